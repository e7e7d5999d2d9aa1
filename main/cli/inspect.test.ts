import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeSamples } from '../../solver/import/samples/write-samples.ts';
import { kerf, scratchFolder } from './testing/command.ts';

it('prints the facts of a CAD file, and nothing else, as JSON', () => {
  const { path, volume } = writeSamples(scratchFolder()).bushing;
  const facts = JSON.parse(kerf('inspect', path, '--json').stdout);
  expect(facts).toMatchObject({ kind: 'surface', unit: 'mm', closed: true });
  expect(facts.volume / (1e9 * volume)).toBeCloseTo(1, 3);
});

it('proposes a case that meshes', () => {
  const folder = scratchFolder();
  const { path, volume } = writeSamples(folder).pipe;
  const file = join(folder, 'case.yaml');
  writeFileSync(file, kerf('inspect', path, '--propose', 'fluid', '--set', 'unit=mm').stdout);
  const report = JSON.parse(
    kerf('mesh', file, '--set', 'domain.cells=[16, 8, 8]', '--json').stdout,
  );
  expect(report.fluidVolume / volume).toBeCloseTo(1, 2);
});

it('tells a person about holes, and refuses a misspelt key', () => {
  const { path } = writeSamples(scratchFolder()).pipe;
  expect(kerf('inspect', path).stdout).toMatch(/Hole +at \[40, 0, 0\]/);
  expect(kerf('inspect', path, '--set', 'datatype=uint8')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Did you mean "dataType"/),
  });
});
