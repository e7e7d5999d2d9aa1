import { expect, test } from 'vitest';
import { caseFile, kerf } from './testing/command.ts';

const PARTED = {
  domain: { min: [0, 0], max: [2, 1], cells: [20, 10] },
  geometry: { solid: [{ type: 'box', name: 'baffle', min: [0.51, -1], max: [0.52, 2] }] },
  refinement: { levels: 0, where: [{ walls: ['baffle'] }] },
};

test('kerf mesh --json prints the report alone, with overrides applied', () => {
  const { status, stdout } = kerf(
    'mesh',
    caseFile(PARTED).file,
    '--json',
    '--set',
    'refinement.levels=1',
  );
  const report = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(report).toMatchObject({ cutCells: 40, splitCells: 20, wallArea: expect.closeTo(2, 12) });
  expect(report.regions.map(({ volume }) => volume)).toEqual([
    expect.closeTo(1.48, 12),
    expect.closeTo(0.51, 12),
  ]);
  expect(report.levels).toHaveLength(2);
});

test('kerf mesh lays out the totals, levels, regions and warnings for a person', () => {
  const { stdout } = kerf('mesh', caseFile(PARTED).file);
  expect(stdout).toMatch(/^Fluid volume +1.99 m³ per metre of depth$/m);
  expect(stdout).toMatch(/^0 +20 × 10 +0.1 × 0.1 +1 +210$/m);
  expect(stdout).toMatch(/^2 +0.51 +\[0.05, 0.05\]$/m);
  expect(stdout).toMatch(/^Warning: .* splits 10 cells at "baffle"/m);
});

test('kerf mesh refuses bad input with its key', () => {
  const { status, stdout, stderr } = kerf(
    'mesh',
    caseFile(PARTED).file,
    '--set',
    'geometry.keep=[9, 9]',
  );
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(
    /input.yaml.*geometry.keep \(from --set\): \[9, 9\] is outside the domain/,
  );
});
