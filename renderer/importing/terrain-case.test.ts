import { expect, test } from 'vitest';
import { parseCase } from '../../solver/case/parse-case.ts';
import { compileExpression } from '../../solver/expression/evaluate.ts';
import { terrainCase } from './terrain-case.ts';

const shape = { type: 'terrain', name: 'ground', file: 'bed.asc' };
const read = (domain) =>
  parseCase(terrainCase('a', { role: 'solid', shape, domain }), { file: 'a.yaml', folder: '.' });

test('a sea bed gets dense water beside light, under a free-slip lid', () => {
  const { physics, initial, boundaries } = read({ min: [500, -40], max: [2500, 0], cells: [8, 8] });
  const density = compileExpression(initial.density, ['x']);
  expect(physics).toMatchObject({ model: 'incompressible', gravity: [0, -9.81, 0] });
  expect(density([500]) - density([2500])).toBeCloseTo(1, 6);
  expect(Object.keys(boundaries)).toEqual(['ymax']);
});

test('land gets a wind, which sticks to the ground alone', () => {
  const { boundaries } = read({ min: [0, 0, 100], max: [900, 900, 400], cells: [8, 8, 8] });
  expect(boundaries).toMatchObject({
    xmin: { type: 'inflow' },
    xmax: { type: 'outflow' },
    ground: { type: 'no-slip' },
    default: { type: 'slip' },
  });
});
