import { dirname } from 'node:path';
import { BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, nativeTheme } from 'electron';
import { pathSchema } from '../../solver/messages/case-text.ts';
import { appPath } from '../host/app-files.ts';
import type { Host } from '../host/host.ts';
import { CHANNELS } from './bridge.ts';
import { choosePath, confirmsClosing, pathChoiceSchema } from './dialogs.ts';

export const SCHEME = 'kerf';
const PAGE = `${SCHEME}://workbench/`;

const isFromPage = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
  senderFrame?.url === PAGE;

/** Brings a file that the user picked, and those beside it, within the host's reach. */
export function granted(host: Host, path: string | undefined): string | undefined {
  if (path) host.folders.grant(dirname(path));
  return path;
}

function serveHost({ webContents }: BrowserWindow, host: Host): () => void {
  return host.attach({
    send(frame) {
      if (!webContents.isDestroyed()) webContents.send(CHANNELS.frame, frame);
    },
    onFrame: (listener) =>
      webContents.ipc.on(CHANNELS.frame, (event, frame: unknown) => {
        if (isFromPage(event) && frame instanceof Uint8Array) listener(frame);
      }),
  });
}

function serveDialogs(window: BrowserWindow, host: Host): void {
  const { ipc } = window.webContents;
  ipc.handle(CHANNELS.choose, async (event, choice: unknown) => {
    if (!isFromPage(event)) return undefined;
    return granted(host, await choosePath(window, pathChoiceSchema.parse(choice)));
  });
  ipc.handle(CHANNELS.drop, (event, path: unknown) =>
    isFromPage(event) ? granted(host, pathSchema.safeParse(path).data) : undefined,
  );
}

export function openWindow(host: Host): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    title: 'Kerf',
    icon: appPath('assets/icons/kerf.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1e24' : '#ffffff',
    webPreferences: {
      preload: appPath('dist/preload/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  // Preventing this event overrules the page, which has asked to stay open.
  webContents.on('will-prevent-unload', (event) => {
    if (confirmsClosing(window)) event.preventDefault();
  });
  // A run belongs to the host, so the page finds it again.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') webContents.reload();
  });
  serveDialogs(window, host);
  window.on('closed', serveHost(window, host));
  void window.loadURL(PAGE);
  return window;
}
