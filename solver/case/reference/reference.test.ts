import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { withValue } from '../editing/edit-yaml.ts';
import { caseOfKeys } from '../parse-case.ts';
import { MODEL_NAMES } from '../schema/fields.ts';
import { caseJsonSchema, modelJsonSchema } from './json-schema.ts';
import { entryFor, MEANINGS } from './meanings.ts';
import { referencePage } from './page.ts';

const EXAMPLES = 'assets/examples/';
const validate = new Ajv({ strictTypes: false }).compile(caseJsonSchema());
const faultsOf = (data) => (validate(data) ? [] : validate.errors);

test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith('.yaml')))(
  'the JSON Schema accepts %s',
  (file) => expect(faultsOf(parse(readFileSync(EXAMPLES + file, 'utf8')))).toEqual([]),
);

const disc = { type: 'sphere', center: [0, '1 mm'], radius: 'pi / 10' };
const DYED = {
  kerf: 1,
  domain: { min: [0, 0], max: [1, '2 * 0.5'], cells: [8, 8] },
  geometry: { solid: [{ type: 'union', of: [{ type: 'difference', of: [disc] }] }] },
  physics: { model: 'incompressible', viscosity: 0, scalars: { dye: null } },
  initial: { dye: 'x < 0.5' },
  boundaries: { xmin: { type: 'inflow', velocity: [1, 0], dye: 1 } },
  refinement: { levels: 1, where: [{ jump: 'dye', above: 0.1 }, { region: disc }] },
};

test('it accepts expressions, nested shapes and scalars, and a case with no model', () => {
  expect(() => caseOfKeys(DYED)).not.toThrow();
  expect(faultsOf(DYED)).toEqual([]);
  expect(faultsOf({ kerf: 1, domain: DYED.domain })).toEqual([]);
});

test.each([
  ['kerf', 2],
  ['domian', {}],
  ['domain.cells', undefined],
  ['domain.min', [true, 0]],
  ['geometry.keep', 'biggest'],
  ['geometry.solid', [{ type: 'union', of: [{ ...disc, radios: 1 }] }]],
  ['refinement.where', [{ region: { type: 'torus' } }]],
  ['physics.gas', 'air'],
  ['physics.model', 'plasma'],
  ['boundaries.xmin', { type: 'dirichlet', value: 0 }],
  ['output.fields', ['mach']],
  ['monitors', [{ name: 'a', type: 'probe' }]],
])('it refuses a bad %s, as Kerf does', (key, value) => {
  const data = withValue(DYED, key.split('.'), value);
  expect(() => caseOfKeys(data)).toThrow(key.split('.')[0]);
  expect(faultsOf(data)).not.toEqual([]);
});

test('meanings.yaml describes every key, and nothing else', () => {
  const asked = MODEL_NAMES.flatMap((model) => {
    const paths = ['shape'];
    modelJsonSchema(model, (path) => void paths.push(path));
    return paths.map((path) => ({ path, entry: entryFor(path, model) }));
  });
  const used = new Set(asked.map(({ entry }) => entry));
  expect(asked.filter(({ entry }) => !entry).map(({ path }) => path)).toEqual([]);
  expect(Object.keys(MEANINGS).filter((entry) => !used.has(entry))).toEqual([]);
});

test('the reference is current: "npm run reference" makes it so', async () => {
  await expect(referencePage()).toMatchFileSnapshot('../../../docs/case-keys.md');
});
