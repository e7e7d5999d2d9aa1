import { existsSync, globSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { appPath } from '../host/app-files.ts';

/** Where in its folder each build lists the libraries that it holds. */
export const BUNDLED_LICENCES = 'licences.json';

const PREFACE = `Kerf includes, or is installed with, the software below.

occt-import-js and the Open CASCADE Technology in it are under the LGPL. They are loaded unchanged
from node_modules/occt-import-js, and you may replace them there. Their source is at
https://github.com/kovacsv/occt-import-js.

In the desktop app, the licences of Electron and Chromium are separate files that come with Electron.`;

interface Library {
  readonly name: string;
  readonly version: string;
  readonly identifier?: string;
  readonly text?: string;
}

interface Lock {
  readonly packages: Record<string, { version: string; license?: string; dev?: boolean }>;
}

const readJson = (path: string) => JSON.parse(readFileSync(appPath(path), 'utf8'));

/** Some libraries keep the licences of what they compile in beside their build. */
function licenceTextsIn(folder: string): string {
  return [folder, join(folder, 'dist')]
    .filter(existsSync)
    .flatMap((place) => readdirSync(place, { withFileTypes: true }))
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8').trim())
    .join('\n\n');
}

function installedLibraries(): Library[] {
  const { packages }: Lock = readJson('package-lock.json');
  return Object.entries(packages)
    .filter(([path, { dev }]) => path !== '' && !dev && existsSync(appPath(path)))
    .map(([path, { version, license }]) => ({
      name: path.replace(/^.*node_modules\//, ''),
      version,
      identifier: license,
      text: licenceTextsIn(appPath(path)),
    }));
}

/** The `node` package fetches the binary as a further package, which the lock does not list. */
function nodeRuntime(): Library {
  const folders = globSync('node_modules/node/node_modules/node-*', { cwd: appPath('') });
  return {
    name: 'Node.js',
    version: readJson('node_modules/node/package.json').version,
    identifier: 'MIT',
    text: folders.map((folder) => licenceTextsIn(appPath(folder))).join('\n'),
  };
}

/** The licence of everything that an install or an installer holds. It reads the builds. */
export function thirdPartyLicences(): string {
  const bundled: Library[] = ['renderer', 'solver'].flatMap((build) =>
    readJson(`dist/${build}/${BUNDLED_LICENCES}`),
  );
  const notices = [...bundled, ...installedLibraries(), nodeRuntime()].map(
    ({ name, version, identifier = 'see below', text }) =>
      [`${name} ${version}`, `${identifier}\n\n${text || 'It comes with no text.'}`] as const,
  );
  const sections = [...new Map(notices)]
    .sort(([first], [second]) => first.localeCompare(second, 'en'))
    .map(([title, notice]) => `${title}: ${notice}`);
  return [PREFACE, ...sections].join(`\n\n${'='.repeat(100)}\n`) + '\n';
}
