import { expect, it } from 'vitest';
import { heatFor } from '../models/heat/testing/cases.ts';
import {
  ball,
  box,
  poissonFor,
  refinedIn,
  solve,
  thinShell,
  wave,
} from '../models/shared/testing/scalar-cases.ts';
import { onRanks } from '../parallel/testing/on-ranks.ts';

const PROGRAMS = new URL('../models/shared/testing/scalar-cases.ts', import.meta.url);
const BODY = ball([0.47, 0.52], 0.23, 'body');
/** It is so long that it has two boxes, which meet within the body. */
const domain = { min: [-4, 0], max: [5, 1], cells: [130, 14] };
const SCENE = {
  domain,
  geometry: { solid: [BODY, thinShell([0.85, 0.2], 0.11)] },
  refinement: refinedIn(box([0, 0], [0.5, 0.6])),
};

it('lists volumes and faces that close, across the edges of levels too', () => {
  const { composite, mesh } = solve({ ...SCENE, ...poissonFor(wave(2)) }).model;
  const { nodes, faces, patches } = composite;
  const outward = new Float64Array(3 * nodes.count);
  for (let face = 0; face < faces.count; face++) {
    outward[3 * faces.low[face] + composite.axisOf(face)] += faces.areas[face];
    outward[3 * faces.high[face] + composite.axisOf(face)] -= faces.areas[face];
  }
  patches.normals.forEach((entry, at) => {
    const patch = Math.floor(at / 3);
    outward[3 * patches.nodes[patch] + (at % 3)] += entry * patches.areas[patch];
  });
  expect(Math.max(...outward.map(Math.abs))).toBeLessThan(1e-14);
  expect(nodes.count).toBe(mesh.report.cells);
  expect(nodes.volumes.reduce((sum, volume) => sum + volume)).toBeCloseTo(
    mesh.report.fluidVolume,
    12,
  );
});

it('gives the same solutions on three ranks as on one', async () => {
  const moving = { solid: [{ ...BODY, translate: ['0.5 * t', '-0.4 * t'] }] };
  const cases = [
    { ...SCENE, ...poissonFor(wave(2), 'robin') },
    { ...SCENE, ...poissonFor(wave(2), 'robin', 4) },
    {
      ...heatFor(wave(2), 'neumann', 24),
      domain,
      geometry: moving,
      refinement: { levels: 1, where: [{ walls: ['body'] }] },
      time: { end: 0.1, step: 0.05 },
      numerics: { tolerance: 1e-12 },
    },
  ];
  const [results] = await onRanks(3, PROGRAMS, 'solveOnRank', cases);
  cases.forEach((keys, index) => {
    const { l1, linf, model } = solve(keys);
    expect(results[index]).toEqual({
      l1: expect.closeTo(l1, 9),
      linf: expect.closeTo(linf, 9),
      outflow: expect.closeTo(model.loadOn(new Set([6])).heat, 8),
      ranks: expect.toSatisfy((count) => count > 1),
    });
  });
});
