import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { plainData, withValue } from './edit-yaml.ts';
import { withItemMoved } from './move-item.ts';
import { withData } from './reconcile.ts';

const CASE = `parameters:
  bore: 2 mm # measured
  wall: 1 mm
geometry:
  solid:
    # the first
    - { type: box } # beside it
    - type: union
      of:
        - { type: cone }
    # the last
    - type: sphere
      radius: bore
`;

test('a renamed key keeps its place and its comment', () => {
  const data = withValue(plainData(CASE), ['parameters'], { width: '2 mm', wall: '1 mm' });
  expect(withData(CASE, data)).toBe(CASE.replace('bore:', 'width:'));
});

test('a removed item leaves the others as they were written', () => {
  const data = withValue(plainData(CASE), ['geometry', 'solid', 1], undefined);
  expect(withData(CASE, data)).toBe(CASE.replace(/ {4}- type: union.*cone }\n/s, ''));
});

test('an anchor can change while its alias does not', () => {
  const wanted = { a: { type: 'outflow' }, b: { type: 'slip' } };
  expect(plainData(withData('a: &wall { type: slip }\nb: *wall\n', wanted))).toEqual(wanted);
});

test('a moved item takes its comments along', () => {
  const moved = withItemMoved(CASE, ['geometry', 'solid', 0], ['geometry', 'solid', 1, 'of', 1]);
  expect(moved).toContain('{ type: cone }\n        # the first\n        - { type: box } # beside');
  expect(withItemMoved(moved, ['geometry', 'solid', 0, 'of', 1], ['geometry', 'solid', 0])).toBe(
    CASE,
  );
});

test('any text can be brought to any data', () => {
  const name = fc.constantFrom('a', 'b', 'c d', '1');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.string(), fc.integer(), fc.boolean()),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(name, tie('value'), { noNullPrototype: true }),
    ),
  }));
  const data = fc.dictionary(fc.constantFrom('a', 'b', 'c'), value, { minKeys: 1 });
  const style = fc.constantFrom('block', 'flow');
  const property = fc.property(data, data, style, (old, wanted, collectionStyle) => {
    const text = `# top\n${stringify(old, { collectionStyle })}`;
    expect(plainData(withData(text, wanted))).toEqual(wanted);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
