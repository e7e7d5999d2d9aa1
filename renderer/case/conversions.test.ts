import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { plainData } from '../../solver/case/editing/edit-yaml.ts';
import { withData } from '../../solver/case/editing/reconcile.ts';
import { MODEL_NAMES } from '../../solver/case/schema/fields.ts';
import { withModel } from './convert-model.ts';
import { withSpace } from './convert-space.ts';
import { faultsOf } from './testing/schema.ts';

const EXAMPLES = 'assets/examples/';
const files = readdirSync(EXAMPLES).filter((name) => name.endsWith('.yaml'));

describe.each(files)('the example %s', (file) => {
  const text = readFileSync(EXAMPLES + file, 'utf8');
  const data = plainData(text);

  test('becomes a valid case of every model, and keeps its geometry as it was written', () => {
    const [geometry = ''] = /^geometry:\n( .*\n)+/m.exec(text) ?? [];
    for (const model of MODEL_NAMES) {
      const converted = withData(text, withModel(data, model));
      expect(faultsOf(plainData(converted))).toBe('');
      expect(converted).toContain(geometry);
    }
  });

  test('becomes a valid case in 2D and in 3D', () => {
    for (const space of ['planar', 'solid']) expect(faultsOf(withSpace(data, space))).toBe('');
  });
});

test('a hot wall and a reservoir hold their temperatures in a case of heat', () => {
  const gas = {
    physics: { model: 'compressible', gas: 'air' },
    boundaries: {
      ymin: { type: 'no-slip', temperature: 500 },
      ymax: { type: 'slip' },
      xmin: { type: 'reservoir', pressure: 1, temperature: 280 },
    },
    monitors: [
      { name: 'a', type: 'max', of: 'temperature' },
      { name: 'b', type: 'max', of: 'mach' },
    ],
  };
  expect(withModel(gas, 'heat')).toMatchObject({
    boundaries: {
      ymin: { type: 'dirichlet', value: 500 },
      ymax: { type: 'neumann', value: 0 },
      xmin: { type: 'dirichlet', value: 280 },
    },
    monitors: [{ name: 'a' }],
  });
});

test('a cylinder along z is a disc in the plane', () => {
  const post = { type: 'cylinder', from: [1, 2, -1], to: [1, 2, 1], radius: 3 };
  const data = { domain: { min: [0, 0, 0] }, geometry: { solid: [post] } };
  expect(withSpace(data, 'planar').geometry.solid).toEqual([
    { type: 'sphere', center: [1, 2], radius: 3 },
  ]);
});
