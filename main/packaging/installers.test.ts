import { existsSync, globSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { matchesGlob, posix } from 'node:path';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import manifest from '../../package.json' with { type: 'json' };
import { appPath } from '../host/app-files.ts';

const configuration = parse(readFileSync(appPath('electron-builder.yml'), 'utf8'));
const validate = (keys) => validateConfiguration(keys, { isEnabled: false });

test("electron-builder accepts the project's configuration, and not a misspelt one", async () => {
  await expect(validate(configuration)).resolves.toBeUndefined();
  await expect(validate({ ...configuration, asarr: false })).rejects.toThrow('asarr');
});

test('the icon is large enough for every system', () => {
  const icon = appPath(configuration.icon);
  expect(existsSync(icon)).toBe(true);
  expect(readFileSync(icon).readUInt32BE(16)).toBeGreaterThanOrEqual(512);
});

test("the Windows installer's script is where the configuration says", () => {
  expect(readFileSync(appPath(configuration.nsis.include), 'utf8')).toContain('customInstall');
});

test('the lock names no registry, so that it installs from any', () => {
  expect(readFileSync(appPath('package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

test('the built programs import only what is installed with them', () => {
  const imported = globSync('dist/{main,solver}/*.js').flatMap((file) =>
    Array.from(
      readFileSync(file, 'utf8').matchAll(/(?:^import (?:.* from )?|\bimport\()"([^".][^":]*)"/gm),
      ([, specifier]) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0],
    ),
  );
  const provided = [...Object.keys(manifest.dependencies), ...builtinModules, 'electron'];
  expect(imported).toContain('occt-import-js');
  expect(imported.filter((name) => !provided.includes(name))).toEqual([]);
});

test('the npm package holds what its manifest points to', () => {
  const { exports, bin, main, types, files } = manifest;
  const targets = [...Object.values(exports['.']), exports['./case.schema.json'], bin.kerf];
  const isListed = (path) =>
    files.some((entry) => matchesGlob(path, entry) || path.startsWith(`${entry}/`));
  const paths = [...targets, main, types].map((path) => posix.normalize(path));
  expect(paths.filter((path) => !existsSync(appPath(path)) || !isListed(path))).toEqual([]);
});
