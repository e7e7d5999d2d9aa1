import { spawn } from 'node:child_process';
import type { Command } from 'commander';
import { homeWorkspace } from '../host/app-files.ts';
import { hasDisplay, openDesktop } from './desktop.ts';
import { casePathOf, serveWorkbench } from './serve.ts';

const BROWSER_OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

function openBrowser(url: string): void {
  const [command, ...flags] = BROWSER_OPENERS[process.platform] ?? ['xdg-open'];
  spawn(command, [...flags, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address in one.'))
    .unref();
}

async function openWorkbench(casePath: string | undefined, wantsBrowser: boolean): Promise<void> {
  const obstacle = wantsBrowser ? 'You asked for --browser' : await openDesktop(casePath);
  if (!obstacle) return;
  console.error(`${obstacle}, so Kerf serves the workbench to a browser.`);
  const url = await serveWorkbench(casePath, { folder: [homeWorkspace(), '.'] });
  if (hasDisplay()) openBrowser(url);
}

/** `kerf [CASE]`, which is what runs when no other command is named. */
export function addOpenCommand(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the workbench (the default)')
    .argument('[case]', 'a case file to open')
    .option('--browser', 'use a browser instead of the desktop window')
    .action((file: string | undefined, { browser = false }: { browser?: boolean }) =>
      openWorkbench(casePathOf(file), browser),
    );
}
