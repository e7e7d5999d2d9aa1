import * as icons from 'lucide-react';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import { dimensionOf, listAt, textAt, unusedName } from '../case/plain-values.ts';
import { under, yaml } from '../forms/field.ts';
import { shapeGroups } from '../forms/shape-fields.ts';
import type { Addition, Entry } from './entry.ts';
import { shapeTemplates, type Site } from './templates.ts';

const SHAPE_ICONS = new Map<string, icons.LucideIcon>([
  ['sphere', icons.Circle],
  ['ellipsoid', icons.Egg],
  ['cylinder', icons.Cylinder],
  ['cone', icons.Cone],
  ['halfspace', icons.PanelBottom],
  ['polygon', icons.Pentagon],
  ['implicit', icons.SquareFunction],
  ['union', icons.SquaresUnite],
  ['intersection', icons.SquaresIntersect],
  ['difference', icons.SquaresSubtract],
  ['surface', icons.FileBox],
  ['image', icons.ScanLine],
  ['terrain', icons.Mountain],
]);

const ROLES = [
  {
    name: 'fluid',
    label: 'Fluid',
    icon: icons.Droplet,
    whenEmpty: 'whole domain',
    help: 'The fluid fills these shapes. With none, it fills the whole domain.',
  },
  {
    name: 'solid',
    label: 'Solid',
    icon: icons.Shapes,
    whenEmpty: 'none',
    help: 'These shapes are taken out of the fluid.',
  },
];

const KEEP = yaml('geometry.keep', 'Keep regions', { placeholder: 'all, largest or a point' });

function namesIn(data: unknown, list: Key): string[] {
  return listAt(data, list).flatMap((_shape, index) => [
    textAt(data, [...list, index, 'name']),
    ...listAt(data, [...list, index, 'caps']).map((cap) => textAt(cap, ['name'])),
    ...namesIn(data, [...list, index, 'of']),
  ]);
}

/** The names that the case gives to its shapes and their caps. */
export function shapeNames(data: unknown): string[] {
  const names = ROLES.flatMap(({ name }) => namesIn(data, ['geometry', name]));
  return [...new Set(names)].filter(Boolean);
}

export function geometryEntries(data: unknown, site: Site): Entry[] {
  const taken = shapeNames(data);
  const additionsTo = (list: Key): Addition[] =>
    Object.entries(shapeTemplates(site)).map(([type, keys]) => ({
      label: type,
      key: [...list, listAt(data, list).length],
      value: { type, name: unusedName(type, taken), ...keys },
    }));
  const shapesIn = (list: Key): Entry[] =>
    listAt(data, list).map((shape, index) => {
      const key = [...list, index];
      const [type, name] = [textAt(shape, ['type']), textAt(shape, ['name'])];
      const isBoolean = ['union', 'intersection', 'difference'].includes(type);
      return {
        key,
        label: name || type || 'shape',
        detail: name && name !== type ? type : undefined,
        icon: SHAPE_ICONS.get(type) ?? icons.Box,
        groups: under(key, shapeGroups(type, dimensionOf(data))),
        children: shapesIn([...key, 'of']),
        additions: isBoolean ? additionsTo([...key, 'of']) : undefined,
        isRemovable: true,
      };
    });
  return ROLES.map(({ name, label, icon, whenEmpty, help }) => {
    const key = ['geometry', name];
    const children = shapesIn(key);
    const detail = children.length === 0 ? whenEmpty : undefined;
    const groups = [{ fields: [], help }, { fields: name === 'fluid' ? [KEEP] : [] }];
    return { key, label, icon, detail, groups, children, additions: additionsTo(key) };
  });
}
