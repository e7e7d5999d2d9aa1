import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainData, setValue } from '../../solver/case/editing/edit-yaml.ts';
import { parseCase } from '../../solver/case/parse-case.ts';
import { caseEntries } from './entries.ts';
import { withDescendants } from './entry.ts';

const EXAMPLES = 'assets/examples/';
const files = readdirSync(EXAMPLES).filter((name) => name.endsWith('.yaml'));
const entriesOf = (text) => withDescendants(caseEntries(plainData(text)));

function faultsOf(text) {
  try {
    parseCase(text, { file: 'case.yaml', folder: '.' });
    return '';
  } catch (error) {
    return error.message;
  }
}

test.each(files)('the example %s is a valid case', (file) => {
  expect(faultsOf(readFileSync(EXAMPLES + file, 'utf8'))).toBe('');
});

test.each(['ramp.yaml', 'gyroid.yaml'])('whatever the tree adds to %s is valid', (file) => {
  const text = readFileSync(EXAMPLES + file, 'utf8');
  const additions = entriesOf(text).flatMap((entry) => entry.additions ?? []);
  expect(additions.length).toBeGreaterThan(30);
  for (const { key, value } of additions) expect(faultsOf(setValue(text, key, value))).toBe('');
});

test.each([2, 3])('every field of a %iD form is a key of the schema', (dimension) => {
  const kinds = [
    'sphere',
    'ellipsoid',
    'box',
    'cylinder',
    'cone',
    'halfspace',
    'polygon',
    'implicit',
  ];
  const text = JSON.stringify({
    kerf: 1,
    domain: { min: Array(dimension).fill(0) },
    physics: { model: 'compressible' },
    geometry: { solid: [...kinds, 'surface', 'image', 'terrain'].map((type) => ({ type })) },
    boundaries: { xmin: { type: 'inflow' }, xmax: { type: 'outflow' } },
    monitors: ['probe', 'force', 'max', 'line'].map((type) => ({ type })),
  });
  const fields = entriesOf(text).flatMap(({ groups = [] }) =>
    groups.flatMap((group) => group.fields),
  );
  expect(faultsOf(setValue(text, ['time', 'ending'], 1))).toContain('unknown key');
  for (const { key } of fields)
    expect(faultsOf(setValue(text, key, 1))).not.toContain('unknown key');
});

test('there is a tree for any data at all', () => {
  const name = fc.constantFrom(
    'domain',
    'geometry',
    'boundaries',
    'monitors',
    'solid',
    'of',
    'type',
    'min',
  );
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 5 },
      fc.jsonValue({ maxDepth: 0 }),
      name,
      fc.array(tie('data'), { maxLength: 3 }),
      fc.dictionary(name, tie('data'), { maxKeys: 4 }),
    ),
  }));
  const property = fc.property(fc.dictionary(name, data), (value) => {
    expect(
      withDescendants(caseEntries(value)).every(({ label }) => typeof label === 'string'),
    ).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
