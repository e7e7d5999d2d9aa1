import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';

const HAS_READERS =
  'import importlib.util as u; assert all(map(u.find_spec, ["h5py", "netCDF4", "yt"]))';

export const PYTHON = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', HAS_READERS]).status === 0,
);

export function readWithPython(...words) {
  const script = join(import.meta.dirname, 'read_exports.py');
  const { status, stdout, stderr } = spawnSync(PYTHON, [script, ...words], {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
