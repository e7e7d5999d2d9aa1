import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainData, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { MODEL_NAMES } from '../../solver/case/schema/fields.ts';
import { blankCase } from '../case/blank-case.ts';
import { withAddition } from '../case/case-actions.ts';
import { conditionLabels, withCondition } from '../case/conditions.ts';
import { withSpace } from '../case/convert-space.ts';
import { dimensionOf, isFlow } from '../case/plain-values.ts';
import { shapeNames } from '../case/shapes.ts';
import { faultsOf, patternOf, schemaPatterns } from '../case/testing/schema.ts';
import { caseEntries } from './entries.ts';
import { fieldsIn, withDescendants } from './entry.ts';

const entriesOf = (data) => withDescendants(caseEntries(data));

const CASES = MODEL_NAMES.flatMap((model) =>
  ['planar', 'solid'].map((space) => [model, space, withSpace(plainData(blankCase(model)), space)]),
);

/** A case with one of everything that the tree and the forms offer, or that a file can bring. */
function withEverything(blank) {
  const add = (data, label, choice) => {
    const { additions } = entriesOf(data).find((entry) => entry.label === label);
    return withAddition(data, additions[choice]);
  };
  let data = withValue(
    blank,
    ['geometry', 'fluid'],
    [
      { type: 'surface', file: 'a', caps: [{ name: 'end', near: [0, 0, 0] }] },
      { type: 'image', file: 'a', threshold: 0 },
      { type: 'terrain', file: 'a' },
    ],
  );
  for (const label of ['Parameters', 'Solid', 'Refinement', 'Physics', 'Monitors']) {
    const { additions } = entriesOf(data).find((entry) => entry.label === label);
    data = additions.reduce((grown, _addition, choice) => add(grown, label, choice), data);
  }
  const places = shapeNames(data);
  data = add(data, 'Boundaries', 0);
  data = Object.keys(conditionLabels(data)).reduce(
    (grown, type, index) => withCondition(grown, places[index], type),
    data,
  );
  return entriesOf(data)
    .flatMap(({ groups = [] }) => groups.flatMap(({ additions = [] }) => additions))
    .filter(({ label }) => /^Add a (tide|release)$/.test(label))
    .reduce(withAddition, data);
}

/** A case, and each that one choice in a form of its physics or its boundaries leads to. */
function withVariants(data) {
  const variants = entriesOf(data)
    .filter(({ key }) => key[0] === 'physics' || (key[0] === 'boundaries' && key.length > 1))
    .flatMap(fieldsIn)
    .filter(({ kind, label }) => kind === 'variant' && label !== 'Model');
  return [data, ...variants.flatMap(({ labels, convert }) => Object.keys(labels).map(convert))];
}

test.each(CASES)(
  'the forms of a %s case, %s, are valid and have every key',
  (model, _space, blank) => {
    const full = withEverything(blank);
    const cases = withVariants(full);
    for (const data of cases) expect(faultsOf(data)).toBe('');
    const offered = new Set(
      cases.flatMap((data) =>
        entriesOf(data)
          .flatMap(fieldsIn)
          .filter(({ kind, key }) => kind !== 'name' || key[0] === 'geometry')
          .map(({ key }) => patternOf(data, key)),
      ),
    );
    const known = schemaPatterns(full);
    const withoutField = [
      /^kerf$|\.type$/,
      dimensionOf(blank) === 2 ? /axis$|extrude|revolve/ : /section|transect/,
      ...(model === 'compressible' ? [] : [/\((profile|core)\)/]),
      ...(model === 'poisson' ? [] : [/numerics.order/]),
      ...(isFlow(model) ? [] : [/vorticity|force|transect|output.fields/]),
    ];
    const isMissing = (key) => !offered.has(key) && !withoutField.some((rule) => rule.test(key));
    expect(known).toContain(`physics(${String(model)}).model`);
    expect(known.filter(isMissing)).toEqual([]);
    expect([...offered].filter((key) => !known.includes(key))).toEqual(['boundaries.*']);
  },
);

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
