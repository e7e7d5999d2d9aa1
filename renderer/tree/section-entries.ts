// The sections of the tree that hold entries of their own.
import * as icons from 'lucide-react';
import { conditionOf, wallType } from '../case/conditions.ts';
import { listAt, modelOf, namesAt, textAt, unusedName } from '../case/plain-values.ts';
import { entryNaming, takenNames } from '../case/references.ts';
import { boundaryPlaces } from '../case/shapes.ts';
import { monitorTemplates, ruleTemplates, type Site } from '../case/templates.ts';
import { boundariesOverview, boundaryGroups } from '../forms/boundary-fields.ts';
import { releaseGroup } from '../forms/coastal-fields.ts';
import {
  type FieldGroup,
  nameField,
  note,
  parameter,
  path,
  under,
  vector,
} from '../forms/field.ts';
import { REFINEMENT_GROUP, RULE_LABELS, ruleGroup } from '../forms/mesh-fields.ts';
import { physicsGroups, SCALAR_FIELDS } from '../forms/physics-fields.ts';
import { monitorGroup } from '../forms/run-fields.ts';
import { CONDITION_COLOURS } from '../handles/condition-colours.ts';
import type { Entry } from './entry.ts';
import { shapeEntry } from './shape-entries.ts';

const CONDITION_ICONS = new Map([
  ['inflow', icons.LogIn],
  ['outflow', icons.LogOut],
  ['reservoir', icons.Container],
  ['dirichlet', icons.Equal],
  ['neumann', icons.TrendingUp],
  ['robin', icons.Blend],
]);

const TABLE_FIELDS = [
  path('file', 'File', { help: 'A CSV file. Expressions call the table as a function: tide(t).' }),
  vector('columns', 'Columns', { entries: ['argument', 'value'] }),
  vector('units', 'Units', { entries: ['of the argument', 'of the value'] }),
];

/** An entry whose form's keys lie inside its own. */
export const entryAt = (look: Entry, groups: readonly FieldGroup[]): Entry => ({
  ...look,
  groups: under(look.key, groups),
});

/** The entries of a map whose names expressions may use. */
function namedEntries(
  data: unknown,
  map: string[],
  look: Pick<Entry, 'icon' | 'detail'>,
  { fields }: FieldGroup,
  moreGroups: (name: string) => FieldGroup[] = () => [],
) {
  return namesAt(data, map).map((name) =>
    entryAt({ key: [...map, name], label: name, isRemovable: true, ...look }, [
      { fields: [nameField('name', entryNaming(data, map, name)), ...fields] },
      ...moreGroups(name),
    ]),
  );
}

export function parametersEntry(data: unknown): Entry {
  const names = namesAt(data, ['parameters']);
  const unused = (stem: string): string => unusedName(stem, takenNames(data));
  const added = { label: 'parameter', key: ['parameters', unused('p')], value: 1 };
  const group = {
    fields: names.map((name) => ({ ...parameter(name), isRemovable: true })),
    additions: [{ ...added, label: 'Add a parameter' }],
    help: 'Any expression of the case may use these. Renaming one renames its uses.',
  };
  return {
    key: ['parameters'],
    label: 'Parameters',
    detail: names.length > 0 ? String(names.length) : undefined,
    icon: icons.SlidersHorizontal,
    groups: [group],
    children: namedEntries(
      data,
      ['tables'],
      { icon: icons.Table, detail: 'table' },
      { fields: TABLE_FIELDS },
    ),
    additions: [
      added,
      { label: 'table', key: ['tables', unused('table')], value: { file: 'table.csv' } },
    ],
  };
}

export function refinementEntry(data: unknown, site: Site): Entry {
  const list = ['refinement', 'where'];
  const levels = textAt(data, ['refinement', 'levels']);
  const children = listAt(data, list).map((rule, index) => {
    const key = [...list, index];
    const kind = namesAt(rule, []).find((name) => Object.hasOwn(RULE_LABELS, name)) ?? '';
    const isRegion = kind === 'region';
    const look = {
      key,
      label: RULE_LABELS[kind] ?? 'Rule',
      detail: isRegion ? undefined : textAt(rule, [kind]),
      icon: icons.ScanSearch,
      isRemovable: true,
      children: isRegion ? [shapeEntry(data, [...key, 'region'], site)] : [],
    };
    return entryAt(look, [ruleGroup(data, kind)]);
  });
  const additions = Object.entries(ruleTemplates(data, site)).map(([kind, value]) => ({
    label: RULE_LABELS[kind],
    key: [...list, children.length],
    value,
  }));
  const look = { label: 'Refinement', icon: icons.Layers, detail: levels && `+${levels}` };
  const isRemovable = namesAt(data, ['refinement']).length > 0;
  return entryAt({ key: ['refinement'], ...look, isRemovable, children, additions }, [
    REFINEMENT_GROUP,
  ]);
}

export function physicsEntry(data: unknown): Entry {
  const map = ['physics', 'scalars'];
  const scalar = { label: 'scalar', key: [...map, unusedName('dye', takenNames(data))], value: {} };
  const look = {
    key: ['physics'],
    label: 'Physics',
    icon: icons.Wind,
    detail: textAt(data, ['physics', 'model']),
    children: namedEntries(
      data,
      map,
      { icon: icons.Pipette, detail: 'scalar' },
      { fields: SCALAR_FIELDS },
      (name) => [releaseGroup(data, name)],
    ),
    additions: modelOf(data) === 'incompressible' ? [scalar] : [],
  };
  return entryAt(look, physicsGroups(data));
}

export function boundariesEntry(data: unknown): Entry {
  const given = namesAt(data, ['boundaries']);
  const children = given.map((place) => {
    const key = ['boundaries', place];
    const type = textAt(data, [...key, 'type']);
    const icon = CONDITION_ICONS.get(type) ?? icons.BrickWall;
    const look = { key, label: place, detail: type, icon, colour: CONDITION_COLOURS.get(type) };
    return entryAt({ ...look, isRemovable: true }, boundaryGroups(data, place));
  });
  const additions = boundaryPlaces(data)
    .filter((place) => !given.includes(place))
    .map((place) => ({
      label: place,
      key: ['boundaries', place],
      value: conditionOf(data, place, wallType(data)),
    }));
  const detail = given.length === 0 ? 'all walls' : undefined;
  const groups = [boundariesOverview(data)];
  const look = { label: 'Boundaries', icon: icons.SquareDashed, detail };
  return { key: ['boundaries'], ...look, groups, children, additions };
}

export function monitorsEntry(data: unknown, site: Site): Entry {
  const monitors = listAt(data, ['monitors']);
  const names = monitors.map((monitor) => textAt(monitor, ['name']));
  const children = monitors.map((monitor, index) => {
    const type = textAt(monitor, ['type']);
    const look = { label: names[index] || 'monitor', detail: type, icon: icons.Crosshair };
    return entryAt({ key: ['monitors', index], ...look, isRemovable: true }, [
      monitorGroup(data, type),
    ]);
  });
  const additions = Object.entries(monitorTemplates(data, site)).map(([type, keys]) => ({
    label: type,
    key: ['monitors', monitors.length],
    value: { name: unusedName(type, names), type, ...keys },
  }));
  const groups = [note('Each monitor is recorded at every step, and plotted below the view.')];
  return {
    key: ['monitors'],
    label: 'Monitors',
    icon: icons.Activity,
    groups,
    children,
    additions,
  };
}
