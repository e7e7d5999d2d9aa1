import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { canMove, duplicateItem, moveItem } from './case-actions.ts';
import { beginGesture, showCase, undo, useCase } from './case-store.ts';
import { listAt } from './plain-values.ts';
import { shapeKeys, shapeNames } from './shapes.ts';

const ball = (name) => `{ type: sphere, name: ${name}, center: [0, 0], radius: 1 }`;
const CASE = `kerf: 1
domain: { min: [0, 0], max: [1, 1], cells: [4, 4] }
geometry:
  fluid: [${ball('a')}]
  solid:
    - ${ball('b')}
    - type: union
      name: pair
      of:
        - ${ball('c1')}
        - ${ball('c2')}
`;

const state = () => useCase.getState();
const open = () =>
  showCase({ source: { text: CASE, file: 'a', folder: '.' }, cleanText: CASE, isOnDisk: false });

beforeEach(open);

test('moves lose no shape, keep the case sound and select what was moved', () => {
  const move = fc.tuple(fc.nat(), fc.nat(), fc.boolean());
  const property = fc.property(fc.array(move, { minLength: 4, maxLength: 4 }), (moves) => {
    open();
    for (const [first, second, isLast] of moves) {
      const { data } = state();
      const keys = shapeKeys(data);
      const [from, beside] = [first, second].map((index) => keys[index % keys.length]);
      const to = isLast ? beside.with(-1, listAt(data, beside.slice(0, -1)).length) : beside;
      if (!canMove(data, from, to)) continue;
      moveItem(from, to);
      expect(valueAt(state().data, state().selection)).toEqual(valueAt(data, from));
    }
    expect(shapeNames(state().data).sort()).toEqual(['a', 'b', 'c1', 'c2', 'pair']);
    expect(state().problems).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a copy has new names throughout', () => {
  duplicateItem(['geometry', 'solid', 1]);
  expect(shapeNames(state().data).slice(-3)).toEqual(['pair2', 'c', 'c3']);
});

test('a drag is one step, and stops short of a fault', () => {
  const { data } = state();
  const drag = beginGesture();
  for (const high of [0.8, 0.3, -1]) drag(withValue(data, ['domain', 'max', 0], high));
  expect(state().setup.domain.max[0]).toBe(0.3);
  undo();
  expect(state().source.text).toBe(CASE);
});
