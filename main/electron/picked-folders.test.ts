import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { notePicked, pickedFolders } from './picked-folders.ts';

test("the folders of cases are kept, newest first, and a scan's is not", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const list = join(folder, 'folders.json');
  writeFileSync(list, '["damaged');
  for (const path of ['/a/one.yaml', '/b/two.YML', '/patient/slice.dcm', '/a/three.json']) {
    await notePicked(list, path);
  }
  expect(pickedFolders(list)).toEqual(['/a', '/b']);
});
