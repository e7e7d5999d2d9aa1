import { describe, expect, it } from 'vitest';
import { createComparingEngine } from '../../kernel/testing/engines.ts';
import { ball, runGas, unitDomain } from './testing/cases.ts';

const KERNELS = [
  'addGathered',
  'addStencil',
  'convertToConserved',
  'convertToPrimitive',
  'evaluateExpressions',
  'fillBeyondSide',
  'fillEdgeGhosts',
  'followCoarseNodes',
  'gatherPrimitives',
  'gatherSites',
  'gatherStatistics',
  'predictCells',
  'predictNodes',
  'solveBandFaces',
  'solveCellFaces',
  'solveOpenPatches',
  'solveWallPatches',
  'surveyCells',
  'surveyOpenPatches',
  'updateCells',
];

describe('every kernel of a gas run equals its scalar source', () => {
  it.each([
    [[17, 14], 'monotone'],
    [[17, 14], 'none'],
    [[11, 10, 9], 'monotone'],
    [[11, 10, 9], 'none'],
  ])('on %j cells, with the limiter %s', async (cells, limiter) => {
    const velocity = ['1 + y', '0.3 * sin(9 * x)', '-0.2'].slice(0, cells.length);
    const differences = {};
    const keys = {
      domain: unitDomain(...cells),
      geometry: { solid: [ball([0.6, 0.45, 0.2].slice(0, cells.length), 0.21)] },
      initial: {
        density: '1 + 0.5 * sin(7 * x + 5 * y + 3 * z)',
        pressure: 'x < 0.4 ? 3 : 1',
        velocity,
      },
      boundaries: {
        xmin: { type: 'inflow', velocity, temperature: '0.004 + t / 100' },
        xmax: { type: 'outflow', pressure: 0.9 },
        ymax: { type: 'outflow' },
      },
      refinement: {
        levels: 1,
        where: [{ region: ball([0.4, 0.4, 0.2].slice(0, cells.length), 0.05) }],
      },
      numerics: { limiter },
      time: { end: 1, maxSteps: 2 },
    };
    await runGas(keys, createComparingEngine(differences));
    expect(differences).toEqual(Object.fromEntries(KERNELS.map((name) => [name, 0])));
  });
});
