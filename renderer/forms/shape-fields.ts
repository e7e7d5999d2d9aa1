import { type Key, valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import { dimensionOf, listAt, mappingAt, textAt } from '../case/plain-values.ts';
import { shapeNaming } from '../case/references.ts';
import { BOOLEAN_TYPES } from '../case/shapes.ts';
import { shapeTemplates, type Site } from '../case/templates.ts';
import { type Field, type FieldGroup, flag, formula, nameField, perAxis } from './field.ts';
import { value, variant, vector, yaml } from './field.ts';
import { imageGroups, surfaceGroups, terrainGroups } from './file-fields.ts';

/** A longer outline is edited as text. */
export const MOST_LISTED_POINTS = 40;

const FILE_TYPES = ['surface', 'image', 'terrain'];

function analyticFields(type: string, dimension: number): Field[] {
  const point = perAxis(dimension, 'm');
  const radius = value('radius', 'Radius', { unit: 'm' });
  const ends = [point('from', 'From'), point('to', 'To')];
  const help = 'Negative inside the shape. It may use x, y, z, parameters and units.';
  const byType = new Map([
    ['sphere', [point('center', 'Centre'), radius]],
    ['ellipsoid', [point('center', 'Centre'), point('radii', 'Radii')]],
    ['box', [point('min', 'Low corner'), point('max', 'High corner')]],
    ['cylinder', [...ends, radius]],
    ['cone', [...ends, vector('radii', 'Radii', { entries: ['at from', 'at to'], unit: 'm' })]],
    ['halfspace', [point('point', 'Point'), perAxis(dimension)('normal', 'Outward normal')]],
    ['implicit', [formula('function', 'Function', { help })]],
  ]);
  return byType.get(type) ?? [];
}

/** A point between the last and the first, where those are plain numbers. */
function closingPoint(points: readonly unknown[]): unknown[] {
  return [0, 1].map((axis) => {
    const [first, last] = [points[0], points.at(-1)].map((point) => valueAt(point, [axis]));
    return typeof first === 'number' && typeof last === 'number' ? (first + last) / 2 : (last ?? 0);
  });
}

function polygonGroups(shape: unknown, dimension: number): FieldGroup[] {
  const points = listAt(shape, ['points']);
  const solid = [
    vector('extrude', 'Extrude', { entries: ['from z', 'to z'], unit: 'm' }),
    flag('revolve', 'Revolve about x'),
  ];
  const rows = points.map((_point, index) =>
    perAxis(2)(['points', index], `Point ${index + 1}`, { isRemovable: points.length > 3 }),
  );
  const outline = {
    title: 'Outline, in m',
    fields: points.length > MOST_LISTED_POINTS ? [yaml('points', 'Points')] : rows,
    additions: [
      { label: 'Add a point', key: ['points', points.length], value: closingPoint(points) },
    ],
  };
  return [{ fields: dimension === 3 ? solid : [] }, outline];
}

function ownGroups(shape: unknown, type: string, dimension: number): FieldGroup[] {
  if (type === 'surface') return surfaceGroups(shape, dimension);
  if (type === 'image') return imageGroups(dimension);
  if (type === 'terrain') return terrainGroups(dimension);
  if (type === 'polygon') return polygonGroups(shape, dimension);
  const help = type === 'difference' ? 'The first of its shapes, less the others.' : undefined;
  return [{ fields: analyticFields(type, dimension), help }];
}

/** A boolean can become another, and a simple shape any other simple one. */
function typeField(data: unknown, key: Key, site: Site): Field {
  const { type: chosen, name, of, scale, rotate, translate } = mappingAt(data, key);
  const templates = shapeTemplates(site);
  const isBoolean = (type: unknown): boolean => BOOLEAN_TYPES.includes(String(type));
  const types = Object.keys(templates).filter((type) => isBoolean(type) === isBoolean(chosen));
  return variant('type', 'Type', {
    chosen: textAt(chosen, []),
    labels: Object.fromEntries(types.map((type) => [type, type])),
    convert(type) {
      const own = isBoolean(type) ? { of } : templates[type];
      return withValue(data, key, { type, name, ...own, scale, rotate, translate });
    },
  });
}

export function shapeGroups(data: unknown, key: Key, site: Site): FieldGroup[] {
  const dimension = dimensionOf(data);
  const point = perAxis(dimension, 'm');
  const type = textAt(data, [...key, 'type']).toLowerCase();
  const [main, ...others] = ownGroups(valueAt(data, key), type, dimension);
  const head = [
    nameField('name', shapeNaming(data, key)),
    ...(FILE_TYPES.includes(type) ? [] : [typeField(data, key, site)]),
  ];
  const placement = [
    yaml('scale', 'Scale', { placeholder: '1, or one for each axis' }),
    value('rotate.degrees', 'Rotate', { unit: 'degrees', placeholder: '0' }),
    ...(dimension === 3 ? [vector('rotate.axis', 'Rotation axis', { entries: AXIS_NAMES })] : []),
    point('rotate.about', 'Rotation centre', { placeholder: '0' }),
    point('translate', 'Translate', {
      placeholder: '0',
      help: 'An expression of t, such as 0.1 * sin(t), makes the shape move.',
    }),
  ];
  return [
    { ...main, fields: [...head, ...main.fields] },
    ...others,
    { title: 'Scale, rotate, translate', isOptional: true, fields: placement },
  ];
}
