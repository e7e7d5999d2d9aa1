import { AXIS_NAMES } from '../../solver/common/vector.ts';
import { type Field, type FieldGroup, flag, formula, text, value, vector, yaml } from './field.ts';
import { imageGroups, surfaceGroups, terrainGroups } from './file-fields.ts';

/** A field for a position or a size, with an entry for each axis of the case. */
export const lengths = (dimension: number) => (key: string, label: string) =>
  vector(key, label, { entries: AXIS_NAMES.slice(0, dimension), unit: 'm' });

function analyticFields(type: string, dimension: number): Field[] {
  const point = lengths(dimension);
  const radius = value('radius', 'Radius', { unit: 'm' });
  const ends = [point('from', 'From'), point('to', 'To')];
  const solidOfOutline = [
    vector('extrude', 'Extrude', { entries: ['from z', 'to z'], unit: 'm' }),
    flag('revolve', 'Revolve about x'),
  ];
  const byType: Partial<Record<string, Field[]>> = {
    sphere: [point('center', 'Centre'), radius],
    ellipsoid: [point('center', 'Centre'), point('radii', 'Radii')],
    box: [point('min', 'Low corner'), point('max', 'High corner')],
    cylinder: [...ends, radius],
    cone: [...ends, vector('radii', 'Radii', { entries: ['at from', 'at to'], unit: 'm' })],
    halfspace: [point('point', 'Point'), { ...point('normal', 'Outward normal'), unit: undefined }],
    polygon: [yaml('points', 'Points', { unit: 'm' }), ...(dimension === 3 ? solidOfOutline : [])],
    implicit: [
      formula('function', 'Function', {
        help: 'Negative inside the shape. It may use x, y, z, parameters and units.',
      }),
    ],
  };
  return Object.hasOwn(byType, type) ? (byType[type] ?? []) : [];
}

function ownGroups(type: string, dimension: number): FieldGroup[] {
  if (type === 'surface') return surfaceGroups(dimension);
  if (type === 'image') return imageGroups(dimension);
  if (type === 'terrain') return terrainGroups(dimension);
  return [{ fields: analyticFields(type, dimension) }];
}

export function shapeGroups(type: string, dimension: number): FieldGroup[] {
  const point = lengths(dimension);
  const [main, ...others] = ownGroups(type, dimension);
  const placement = [
    yaml('scale', 'Scale', { placeholder: '1' }),
    value('rotate.degrees', 'Rotate', { unit: 'degrees', placeholder: '0' }),
    ...(dimension === 3 ? [vector('rotate.axis', 'Rotation axis', { entries: AXIS_NAMES })] : []),
    point('rotate.about', 'Rotation centre'),
    point('translate', 'Translate'),
  ];
  return [
    { fields: [text('name', 'Name'), ...main.fields] },
    ...others,
    { title: 'Scale, rotate, translate', isOptional: true, fields: placement },
  ];
}
