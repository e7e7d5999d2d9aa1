import { expect, test } from 'vitest';
import { plainData } from '../../solver/case/editing/edit-yaml.ts';
import { withData } from '../../solver/case/editing/reconcile.ts';
import { entryNaming, shapeNaming, withEntryRemoved } from './references.ts';
import { faultsOf } from './testing/schema.ts';

const CASE = `kerf: 1
title: mm of post
parameters:
  mm: 2 # not the unit
  type: 3 mm * mm
domain: { min: [0, 0], max: [mm, 1], cells: [8, 8] }
geometry:
  solid:
    - { type: sphere, name: post, center: [0, 0], radius: type }
physics:
  model: incompressible
  viscosity: 0
  scalars: { dye: { source: -dye } }
initial: { dye: 1 }
boundaries:
  post: { type: slip, dye: 0 } # inked
refinement:
  levels: 1
  where:
    - { walls: [post] }
    - { jump: dye, above: 0.1 }
monitors:
  - { name: drag, type: force, on: post }
  - { name: most, type: max, of: 2 * dye }
`;
const data = plainData(CASE);
const POST = ['geometry', 'solid', 0];

test("a shape's condition, monitors and rules follow its name", () => {
  expect(withData(CASE, shapeNaming(data, POST).rename('pier'))).toBe(
    CASE.replaceAll(/(?<!of )post/g, 'pier'),
  );
});

test('a parameter is renamed in expressions, and not in units or words', () => {
  expect(withData(CASE, entryNaming(data, ['parameters'], 'mm').rename('n'))).toBe(
    CASE.replace('mm: 2', 'n: 2').replace('* mm', '* n').replace('[mm,', '[n,'),
  );
});

test('a scalar is renamed wherever it has a value or is used', () => {
  const renamed = entryNaming(data, ['physics', 'scalars'], 'dye').rename('salt');
  expect(withData(CASE, renamed)).toBe(CASE.replaceAll('dye', 'salt'));
});

test('names with another meaning are refused', () => {
  const { refusal } = entryNaming(data, ['parameters'], 'mm');
  expect(['x', 'sin', 'dye', 'type', '2a', 'width'].filter(refusal)).toHaveLength(5);
  expect(shapeNaming(data, POST).refusal('xmin')).toContain('already has a meaning');
});

test.each([
  [POST, 'post'],
  [['physics', 'scalars', 'dye'], 'dye'],
])('nothing refers to %j once it is removed', (key, name) => {
  const { title: _title, ...rest } = withEntryRemoved(data, key);
  expect(JSON.stringify(rest)).not.toContain(name);
  expect(rest.monitors).toHaveLength(1);
  expect(faultsOf(rest)).toBe('');
});
