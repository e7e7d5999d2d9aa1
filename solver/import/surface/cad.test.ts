import { expect, it } from 'vitest';
import { stepOfTubes } from '../samples/step.ts';
import { closeTo, imported, inspected, saved } from '../testing/files.ts';
import { iges } from '../testing/mesh-formats.ts';
import { measureSurface } from './measure.ts';

const TUBES = [
  { name: 'flange', radii: [1, 4], heights: [0, 1] },
  { name: 'sleeve', radii: [1, 2], heights: [1, 5] },
];

/** The sides of a unit cube, facing any way. The top is in two halves, which end mid-edge. */
const LOOSE_FACES = [
  ...[0, 1].flatMap((at) => [
    [
      [at, 0, 0],
      [at, 1, 0],
      [at, 1, 1],
      [at, 0, 1],
    ],
    [
      [0, at, 0],
      [1, at, 0],
      [1, at, 1],
      [0, at, 1],
    ],
    [
      [at / 2, 0, 1],
      [at / 2 + 0.5, 0, 1],
      [at / 2 + 0.5, 1, 1],
      [at / 2, 1, 1],
    ],
  ]),
  [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
  ],
];

it('reads the parts of a STEP file in inches, in millimetres', async () => {
  const facts = await inspected(stepOfTubes(TUBES, 'inch'));
  expect(facts).toMatchObject({
    unit: 'mm',
    closed: true,
    parts: ['flange', 'sleeve'],
    warnings: [],
  });
  expect(facts.volume / (27 * Math.PI * 25.4 ** 3)).toBeCloseTo(1, 3);
});

it('sews loose IGES faces into a solid', async () => {
  expect(await inspected(iges(LOOSE_FACES))).toMatchObject({
    closed: true,
    flippedTriangles: 0,
    bounds: closeTo([
      [0, 0, 0],
      [25.4, 25.4, 25.4],
    ]),
    volume: expect.closeTo(25.4 ** 3, 6),
  });
});

it('tessellates one part finely enough for small cells', async () => {
  const shape = {
    type: 'surface',
    file: saved({ 'a.step': stepOfTubes(TUBES) }),
    parts: ['sleeve'],
  };
  const cell = 2e-6;
  const domain = { min: [0, 0, 0], max: [8 * cell, 8 * cell, 8 * cell], cells: [8, 8, 8] };
  const { volume, area } = measureSurface(await imported(shape, { domain }));
  expect(Math.abs(volume - 12e-9 * Math.PI) / area).toBeLessThan(0.02 * cell);
});

it.each([
  ['a cut-off STEP file', stepOfTubes(TUBES).slice(0, 3000), /cut off/],
  ['a STEP file without shapes', stepOfTubes([]), /holds no s/],
  ['a cut-off IGES file', iges(LOOSE_FACES).slice(0, 3000), /cut off/],
  [
    'an IGES file that has lost a line',
    iges(LOOSE_FACES).replace(/^0,1,0,1;.*\n/m, ''),
    /promises 56 records/,
  ],
])('refuses %s', async (_, content, message) => {
  await expect(inspected(content)).rejects.toThrow(message);
});
