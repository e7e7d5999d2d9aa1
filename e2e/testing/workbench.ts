import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron, test as base, expect } from '@playwright/test';
import { appPath } from '../../main/host/app-files.ts';
import { electronBinary } from '../../main/launch/electron.js';
import { controlsOn } from './controls.ts';
import { readPng } from './pixels.ts';
import { startServer } from './server.ts';

/** The browser mode, with its own file dialog and the browser's downloads. */
async function browserShell(folder, playwright, { launchOptions, viewport }) {
  const server = await startServer(folder);
  const browser = await playwright.chromium.launch(launchOptions);
  const page = await browser.newPage({ viewport });
  return {
    page,
    server,
    start: () => page.goto(server.url),
    async choose(button, name) {
      await page.getByRole('button', { name: button, exact: true }).click();
      if (button !== 'Save as') return page.getByRole('option', { name }).click();
      await page.getByLabel('File name').fill(name);
      await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    },
    async download(act) {
      const [download] = await Promise.all([page.waitForEvent('download'), act()]);
      return readFileSync(await download.path());
    },
    close: () => Promise.all([browser.close(), server.stop()]),
  };
}

/** The desktop, with the system's dialogs answered from the main process. */
async function desktopShell(folder) {
  const home = join(folder, '..');
  const app = await _electron.launch({
    executablePath: electronBinary(),
    args: [appPath(''), `--user-data-dir=${join(home, 'settings')}`, '--enable-unsafe-swiftshader'],
    env: { ...process.env, HOME: home, USERPROFILE: home },
  });
  const page = await app.firstWindow();
  return {
    page,
    start: () => page.waitForLoadState(),
    async choose(button, name) {
      await app.evaluate(
        ({ dialog }, filePath) => {
          dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
          dialog.showSaveDialog = async () => ({ canceled: false, filePath });
        },
        join(folder, name),
      );
      await page.getByRole('button', { name: button, exact: true }).click();
    },
    async download(act) {
      const path = join(home, 'download');
      const saved = app.evaluate(
        ({ session }, target) =>
          new Promise((resolve) =>
            session.defaultSession.once('will-download', (_event, item) => {
              item.setSavePath(target);
              item.once('done', () => resolve(true));
            }),
          ),
        path,
      );
      await Promise.all([saved, act()]);
      return readFileSync(path);
    },
    async close() {
      await app.evaluate(
        ({ dialog }) =>
          void (dialog.showMessageBoxSync = (_window, { buttons }) => buttons.length - 2),
      );
      await app.close();
    },
  };
}

/** What a user does in either shell. */
function actionsOn(page) {
  const view = page.getByRole('img', { name: /^View of/ });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  return {
    view,
    press,
    status: page.getByLabel('Run status'),
    pick: (name) => page.getByRole('radio', { name, exact: true }).click(),
    openTab: (name) => page.getByRole('tab', { name }).click(),
    /** A figure of the mesh report, once the mesh is that of the case. */
    async reported(label) {
      await expect(view).toHaveAttribute('aria-busy', 'false');
      const fact = page.getByRole('term').filter({ hasText: label }).locator('+ dd');
      return Number.parseFloat((await fact.innerText()).replaceAll(',', ''));
    },
    /** What is on the screen, once the view has caught up. */
    async look() {
      await expect(view).toHaveAttribute('aria-busy', 'false');
      return readPng(await page.screenshot({ clip: await view.boundingBox() }));
    },
  };
}

export const test = base.extend({
  /** Whether a test begins at the start dialog, rather than at the example behind it. */
  staysAtStart: [false, { option: true }],

  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
  async folder({}, use) {
    const home = realpathSync(mkdtempSync(join(tmpdir(), 'kerf-')));
    mkdirSync(join(home, 'Kerf'));
    await use(join(home, 'Kerf'));
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },

  /** The open workbench. A test fails if the page logs an error or asks anything of another host. */
  async workbench({ folder, playwright, staysAtStart }, use, testInfo) {
    const { name, use: settings } = testInfo.project;
    test.skip(name === 'electron' && !electronBinary(), "Electron's binary is not installed.");
    const shell = await (name === 'electron'
      ? desktopShell(folder)
      : browserShell(folder, playwright, settings));
    const { page } = shell;
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('dialog', (dialog) => void dialog.accept());
    await shell.start();
    await page.getByRole('dialog', { name: 'Start' }).waitFor();
    if (!staysAtStart) await page.keyboard.press('Escape');
    await use({ ...shell, ...actionsOn(page), ...controlsOn(page) });
    await shell.close();
    expect(complaints).toEqual([]);
  },
});

export { expect };
