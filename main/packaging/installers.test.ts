import { existsSync, readFileSync } from 'node:fs';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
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
