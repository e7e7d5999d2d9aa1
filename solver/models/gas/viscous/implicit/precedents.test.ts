import { expect, it } from 'vitest';
import { Solution } from '../../../../operators/solution.ts';
import { stateHash } from '../../../../run/results.ts';
import { ball, unitDomain } from '../../testing/cases.ts';
import { modelOf } from '../../testing/on-rank.ts';

const KEYS = {
  domain: unitDomain(12, 12),
  geometry: { solid: [ball([0.6, 0.5], 0.2)] },
  physics: { model: 'compressible', gas: { gamma: 1.4, cv: 2.5, viscosity: 30, conductivity: 30 } },
  initial: { density: 1, pressure: '2 - x' },
  refinement: { levels: 1, where: [{ region: ball([0.3, 0.5], 0.1) }] },
  time: { end: 1 },
};
const DT = 0.005;

it('a stiff gas goes on from what it saved, to the last bit', () => {
  const [whole, resumed] = [modelOf(KEYS).model, modelOf(KEYS).model];
  whole.advance(0, DT);
  const { arrays, data } = whole.save();
  expect(data.stiffFields).toEqual([true, true]);
  const targets = resumed.save(data).arrays.flat();
  arrays.flat().forEach(({ entries }, array) => targets[array].entries.set(entries));
  resumed.restore(data, DT);
  for (const model of [whole, resumed]) model.advance(DT, DT);
  expect(stateHash(new Solution(resumed))).toBe(stateHash(new Solution(whole)));
});
