import { resolve } from 'node:path';
import { app, type BrowserWindow, Menu, protocol, session } from 'electron';
import { homeWorkspace } from '../host/app-files.ts';
import { Host } from '../host/host.ts';
import { pageResponse } from '../host/page.ts';
import { bundledNode } from '../launch/runtime.js';
import { CHANNELS } from './bridge.ts';
import { applicationMenu } from './menu.ts';
import { pickedFolders } from './picked-folders.ts';
import { granted, openWindow, pickedListPath, SCHEME } from './window.ts';

/** Run from a checkout, Electron's first plain argument is the app's own folder. */
function caseArgument(): string | undefined {
  const plain = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const file = plain.at(process.defaultApp ? 1 : 0);
  return file && resolve(file);
}

let casePath = caseArgument();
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

app.enableSandbox();
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true } },
]);

// macOS names a file this way, and may do so before the app is ready.
app.on('open-file', (event, path) => {
  event.preventDefault();
  if (opened) opened.window.webContents.send(CHANNELS.open, granted(opened.host, path));
  else casePath = path;
});

// Awaiting this at the top level would hang: Electron is ready only once the module has run.
void app.whenReady().then(start);
