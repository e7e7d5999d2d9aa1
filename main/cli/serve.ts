import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../solver/common/errors.ts';
import { jsonOption, printResult } from './options.ts';

interface ServeOptions {
  readonly folder?: string[];
  readonly port?: number;
  readonly json?: boolean;
}

const HIGHEST_PORT = 65535;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`A port is a whole number up to ${HIGHEST_PORT}.`);
}

function addFolder(folder: string, earlier: string[] | undefined): string[] {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    return [...(earlier ?? []), folder];
  }
  throw new InvalidArgumentError('There is no such folder.');
}

/** The absolute path of a case to open. Faults in its text are for the window to show. */
export function casePathOf(file: string | undefined): string | undefined {
  if (file === undefined) return undefined;
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return resolve(file);
  throw new InputError({ file, cause: 'there is no such case file. See "kerf --help".' });
}

/** Serves the workbench until the process is told to end, and returns its address. */
export async function serveWorkbench(casePath: string | undefined, options: ServeOptions) {
  // Loaded here, so that the other commands start without them.
  const { Host } = await import('../host/host.ts');
  const { serve } = await import('../web/server.ts');
  const folders = [...(options.folder ?? ['.']), ...(casePath ? [dirname(casePath)] : [])];
  const host = new Host({ folders, casePath, node: process.execPath, confinesCaseFiles: true });
  const server = await serve(host, options.port ?? 0);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => void server.close().finally(() => process.exit()));
  }
  printResult({ url: server.url }, options, ({ url }) =>
    [
      `The workbench is at ${url}`,
      `It can reach ${host.folders.roots.join(' and ')}. Press Ctrl+C to end it.`,
    ].join('\n'),
  );
  return server.url;
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the workbench to a browser, on this machine only')
    .argument('[case]', 'a case file to open')
    .option(
      '--folder <dir>',
      'a folder it may reach (default: this one); may be repeated',
      addFolder,
    )
    .option('--port <number>', 'the port to listen on (default: any that is free)', parsePort)
    .addOption(jsonOption())
    .action(async (file: string | undefined, options: ServeOptions) => {
      await serveWorkbench(casePathOf(file), options);
    });
}
