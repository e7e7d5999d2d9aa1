import { dirname, join } from 'node:path';
import {
  app,
  BrowserWindow,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
  nativeTheme,
} from 'electron';
import { pathSchema } from '../../solver/messages/case-text.ts';
import { appPath } from '../host/app-files.ts';
import type { Host } from '../host/host.ts';
import { CHANNELS } from './bridge.ts';
import { askAboutClosing, choosePath, pathChoiceSchema } from './dialogs.ts';
import { notePicked } from './picked-folders.ts';

export const SCHEME = 'kerf';
const PAGE = `${SCHEME}://workbench/`;

const isFromPage = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
  senderFrame?.url === PAGE && senderFrame.parent === null;

export const pickedListPath = (): string => join(app.getPath('userData'), 'picked-folders.json');

/** Brings a file that the user picked, and those beside it, within the host's reach. */
export function granted(host: Host, path: string | undefined): string | undefined {
  if (!path) return undefined;
  host.folders.grant(dirname(path));
  void notePicked(pickedListPath(), path);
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

function guardClosing(window: BrowserWindow): void {
  const { webContents } = window;
  let isEdited = false;
  webContents.ipc.on(CHANNELS.edited, (event, state: unknown) => {
    if (!isFromPage(event)) return;
    isEdited = state === true;
    if (process.platform === 'darwin') window.setDocumentEdited(isEdited);
  });
  // Preventing this event overrules the page, which has asked to stay open.
  webContents.on('will-prevent-unload', (event) => {
    const answer = askAboutClosing(window, isEdited);
    if (answer === 'close') event.preventDefault();
    else if (answer === 'save') webContents.send(CHANNELS.saveAndClose);
  });
}

export function openWindow(host: Host): BrowserWindow {
  const window = new BrowserWindow({
    name: 'workbench',
    windowStatePersistence: true,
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
      webviewTag: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-frame-navigate', (event) => event.preventDefault());
  // A run belongs to the host, so the page finds it again.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') webContents.reload();
  });
  guardClosing(window);
  serveDialogs(window, host);
  window.on('closed', serveHost(window, host));
  void window.loadURL(PAGE);
  return window;
}
