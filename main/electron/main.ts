import { app, type BrowserWindow, dialog, Menu, protocol, session } from 'electron';
import { z } from 'zod';
import { messageOf } from '../../solver/common/errors.ts';
import { pathSchema } from '../../solver/messages/case-text.ts';
import { homeWorkspace } from '../host/app-files.ts';
import { Host } from '../host/host.ts';
import { pageResponse } from '../host/page.ts';
import { bundledNode } from '../launch/runtime.js';
import { CHANNELS } from './bridge.ts';
import { caseArgument } from './case-argument.ts';
import { applicationMenu } from './menu.ts';
import { pickedFolders } from './picked-folders.ts';
import { granted, openWindow, pickedListPath, SCHEME } from './window.ts';

let casePath = caseArgument(process.argv, process.defaultApp);
let opened: { host: Host; window: BrowserWindow } | undefined;

function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, status, headers } = await pageResponse(new URL(url).pathname);
    return new Response(body, { status, headers });
  });
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
}

function start(): void {
  servePage();
  const host = new Host({
    folders: [homeWorkspace(), ...pickedFolders(pickedListPath())],
    casePath,
    // Electron's own Node has another V8, with other flags and memory limits. On the bundled one,
    // a run in the window is the same as one from the command line.
    node: bundledNode(),
    confinesCaseFiles: false,
  });
  granted(host, casePath);
  const window = openWindow(host);
  opened = { host, window };
  Menu.setApplicationMenu(
    applicationMenu((name) => window.webContents.send(CHANNELS.command, name)),
  );
  // Closing the window quits, but only once a run has stopped and written its summary.
  app.on('will-quit', (event) => {
    if (!host.runs.isRunning) return;
    event.preventDefault();
    void host.runs.close().finally(() => app.quit());
  });
}

/** Without a window, Kerf would otherwise stay running unseen, and keep any other from starting. */
function giveUp(error: unknown): void {
  dialog.showErrorBox('Kerf could not start', messageOf(error));
  app.exit(1);
}

/** Brings the window to the front, with the file that the system has named, if any. */
function show(path: string | undefined): void {
  if (!opened) {
    casePath = path ?? casePath;
    return;
  }
  const { host, window } = opened;
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
  if (!path) return;
  const { webContents } = window;
  const send = (): void => webContents.send(CHANNELS.open, granted(host, path));
  if (webContents.isLoading()) webContents.once('did-stop-loading', send);
  else send();
}

app.enableSandbox();
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true } },
]);

// macOS names a file this way, and may do so before the app is ready.
app.on('open-file', (event, path) => {
  event.preventDefault();
  show(path);
});

// Linux and Windows start Kerf again for each file. Chromium reorders the arguments that it passes
// on to the first instance, so the path goes separately.
app.on('second-instance', (_event, _arguments, _folder, data) =>
  show(z.object({ casePath: pathSchema }).safeParse(data).data?.casePath),
);

// Awaiting this at the top level would hang: Electron is ready only once the module has run.
if (app.requestSingleInstanceLock(casePath ? { casePath } : {}))
  app.whenReady().then(start).catch(giveUp);
else app.quit();
