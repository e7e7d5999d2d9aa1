import { describe, expect, it } from 'vitest';
import { createComparingEngine } from '../../kernel/testing/engines.ts';
import { ball, fluid, monitor, probe, runFlow, unitDomain } from './testing/cases.ts';

/** A case that uses every term, and whose refinement moves and crosses a wall. */
function busyCase(cells) {
  const inSpace = (vector) => vector.slice(0, cells.length);
  return {
    domain: unitDomain(...cells),
    geometry: { solid: [ball(inSpace([0.5, 0.45, 0.2]), 0.21, 'ball')] },
    physics: fluid(0.01, { gravity: inSpace([0, -3, 0]), scalars: { dye: { diffusivity: 0.01 } } }),
    initial: { density: '2 - y + 0.3 * sin(7 * x + 3 * z)', dye: 'x < 0.3 && y < 0.4 && z < 0.3' },
    boundaries: {
      xmin: { type: 'inflow', velocity: inSpace(['1 + y + t', 0, 0]) },
      xmax: { type: 'outflow' },
      ymax: { type: 'slip' },
    },
    refinement: { levels: 1, every: 1, where: [{ jump: 'dye', above: 0.3 }] },
    numerics: { tolerance: 1e-3 },
    time: { end: 1, maxSteps: 1 },
    monitors: [probe('lee', inSpace([0.8, 0.6, 0.3])), monitor('force', 'ball')],
  };
}

describe('the kernels of a flow', () => {
  it.each([[[13, 12]], [[6, 6, 5]]])('equal their source on %j cells', async (cells) => {
    const differences = {};
    await runFlow(busyCase(cells), createComparingEngine(differences));
    expect(Object.keys(differences)).toEqual(
      expect.arrayContaining(['addBuoyancy', 'carryUpwind', 'carryWithinBounds', 'takeHalfStep']),
    );
    expect(Object.entries(differences).filter(([, count]) => count > 0)).toEqual([]);
  });
});
