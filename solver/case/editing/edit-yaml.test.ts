import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { relocatedText } from '../relocate.ts';
import { plainData, setValue, valueAt, withEntry } from './edit-yaml.ts';

const CASE = `# A nozzle
kerf: 1
domain:
  min: [0, 0]        # the inlet's corner
  cells: [64, 32]
geometry:
  solid:
    # the bell
    - { type: implicit, function: "y - 1" }
    - type: sphere   # a probe
      radius: 2 mm
monitors:
`;

describe('an edit changes only its own characters', () => {
  test.each([
    [['domain', 'min', 1], '-1 mm', '[0, 0] ', '[0, -1 mm] '],
    [['geometry', 'solid', 0, 'function'], 'x < 1 ? y : 2', '"y - 1"', '"x < 1 ? y : 2"'],
    [['geometry', 'solid', 0, 'name'], 'bell', '"y - 1" }', '"y - 1", name: bell }'],
    [
      ['geometry', 'solid', 1, 'rotate', 'degrees'],
      5,
      '2 mm\n',
      '2 mm\n      rotate: { degrees: 5 }\n',
    ],
    [['geometry', 'solid', 2], { type: 'box' }, '2 mm\n', '2 mm\n    - { type: box }\n'],
    [['monitors', 0], { name: 'true' }, 'monitors:', 'monitors:\n  - { name: "true" }'],
    [
      ['boundaries', 'xmin', 'type'],
      'slip',
      'monitors:',
      'monitors:\nboundaries:\n  xmin: { type: slip }',
    ],
    [['domain', 'cells'], undefined, '  cells: [64, 32]\n', ''],
    [['geometry', 'solid', 0, 'type'], undefined, 'type: implicit, ', ''],
    [
      ['geometry', 'solid', 1],
      undefined,
      '    - type: sphere   # a probe\n      radius: 2 mm\n',
      '',
    ],
  ])('%j to %j', (key, value, before, after) => {
    expect(setValue(CASE, key, value)).toBe(CASE.replace(before, after));
  });
});

test('a map goes with its last key', () => {
  const key = ['geometry', 'solid', 1, 'rotate', 'degrees'];
  expect(withEntry(withEntry(CASE, key, 5), key, undefined)).toBe(CASE);
});

test('an edit through an alias leaves its anchor alone', () => {
  const edited = setValue('a: &wall { type: slip } # kept\nb: *wall\n', ['b', 'type'], 'outflow');
  expect(plainData(edited)).toEqual({ a: { type: 'slip' }, b: { type: 'outflow' } });
  expect(edited).toContain('# kept');
});

test('a case that is indented with tabs can be edited', () => {
  expect(plainData(setValue('time:\n\tend: 1\n', ['time', 'end'], 2))).toEqual({
    time: { end: 2 },
  });
});

test('any value, set in any layout, reads back and leaves the rest as it was', () => {
  const scalar = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.integer(), fc.boolean());
  const name = fc.constantFrom('a', 'b', 'c d');
  const value = fc.oneof(scalar, fc.array(scalar), fc.dictionary(name, scalar));
  const data = fc.dictionary(name, fc.dictionary(name, value), { minKeys: 1 });
  const style = fc.constantFrom('block', 'flow');
  const property = fc.property(
    data,
    style,
    name,
    name,
    value,
    (old, collectionStyle, outer, inner, entry) => {
      const text = `# top\n${stringify(old, { collectionStyle })}`;
      const edited = setValue(text, [outer, inner], entry);
      expect(plainData(edited)).toEqual({ ...old, [outer]: { ...old[outer], [inner]: entry } });
      expect(edited).toContain('# top');
      expect(
        valueAt(plainData(setValue(edited, [outer, inner], undefined)), [outer, inner]),
      ).toBeUndefined();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a case that is saved elsewhere still leads to its files', () => {
  const text = 'geometry:\n  solid:\n    - { type: surface, file: parts/wing.stl } # the wing\n';
  const moved = relocatedText({ text, folder: '/study' }, '/study/trials');
  expect(moved).toBe(text.replace('parts/', '../parts/'));
});
