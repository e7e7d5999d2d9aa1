import * as icons from 'lucide-react';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import { listAt, textAt, unusedName } from '../case/plain-values.ts';
import { BOOLEAN_TYPES, ROLES, shapeNames } from '../case/shapes.ts';
import { shapeTemplates, type Site } from '../case/templates.ts';
import { type Addition, note, under, yaml } from '../forms/field.ts';
import { shapeGroups } from '../forms/shape-fields.ts';
import type { Entry } from './entry.ts';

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

const KEEP = yaml('geometry.keep', 'Keep regions', {
  placeholder: 'all',
  help: 'Of the connected regions: all, largest, or the one round a point such as [0, 0].',
});

const ROLE_LOOKS = {
  fluid: {
    label: 'Fluid',
    icon: icons.Droplet,
    whenEmpty: 'whole domain',
    groups: [
      note('The fluid fills these shapes, or with none, the whole domain.'),
      { fields: [KEEP] },
    ],
  },
  solid: {
    label: 'Solid',
    icon: icons.Shapes,
    whenEmpty: 'none',
    groups: [note('These shapes are taken out of the fluid. Add one with +, or import a file.')],
  },
};

function listEntries(data: unknown, list: Key, site: Site) {
  const taken = shapeNames(data);
  const shapes = listAt(data, list);
  const additions = Object.entries(shapeTemplates(site)).map(([type, keys]): Addition => ({
    label: type,
    key: [...list, shapes.length],
    value: { type, name: unusedName(type, taken), ...keys },
  }));
  const children = shapes.map((_shape, index) => shapeEntry(data, [...list, index], site));
  return { children, additions, shapeList: list };
}

export function shapeEntry(data: unknown, key: Key, site: Site): Entry {
  const [type, name] = ['type', 'name'].map((part) => textAt(data, [...key, part]));
  const moves = /\bt\b/.test(textAt(data, [...key, 'translate']));
  const kind = name && name !== type ? type : undefined;
  return {
    key,
    label: name || type || 'shape',
    detail: moves ? 'moving' : kind,
    icon: SHAPE_ICONS.get(type) ?? icons.Box,
    groups: under(key, shapeGroups(data, key, site)),
    isRemovable: typeof key.at(-1) === 'number',
    wallName: key[0] === 'geometry' ? name : undefined,
    ...(BOOLEAN_TYPES.includes(type) ? listEntries(data, [...key, 'of'], site) : {}),
  };
}

export function geometryEntries(data: unknown, site: Site): Entry[] {
  return ROLES.map((role) => {
    const { whenEmpty, ...look } = ROLE_LOOKS[role];
    const key = ['geometry', role];
    const detail = listAt(data, key).length === 0 ? whenEmpty : undefined;
    return { key, detail, ...look, ...listEntries(data, key, site) };
  });
}
