import * as icons from 'lucide-react';
import type { Problem } from '../../solver/common/errors.ts';
import { SIDE_NAMES } from '../../solver/common/vector.ts';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import { dimensionOf, isInside, listAt, namesAt } from '../case/plain-values.ts';
import { textAt, textOf, unusedName } from '../case/plain-values.ts';
import { type FieldGroup, paragraph, text, under, value } from '../forms/field.ts';
import * as forms from '../forms/setup-fields.ts';
import { concerns } from '../problems/problems-of.ts';
import { type Entry, withDescendants } from './entry.ts';
import { geometryEntries, shapeNames } from './shape-entries.ts';
import { monitorTemplates, type Site, siteOf } from './templates.ts';

type Look = Pick<Entry, 'label' | 'icon' | 'detail' | 'isRemovable'>;

const section = (name: string, look: Look, groups: readonly FieldGroup[]): Entry => ({
  key: [name],
  groups: under([name], groups),
  ...look,
});

const note = (help: string): FieldGroup[] => [{ fields: [], help }];

function caseEntry(data: unknown): Entry {
  const parameters = namesAt(data, ['parameters']).map((name) => ({
    ...value('', name),
    key: ['parameters', name],
  }));
  return {
    key: [],
    label: textAt(data, ['title']) || 'Case',
    icon: icons.FileText,
    groups: [
      { fields: [text('title', 'Title'), paragraph('description', 'Description')] },
      { title: 'Parameters', fields: parameters, help: 'Add or rename parameters in the YAML.' },
    ],
  };
}

function boundariesEntry(data: unknown): Entry {
  const dimension = dimensionOf(data);
  const given = namesAt(data, ['boundaries']);
  const places = [...SIDE_NAMES.slice(0, 2 * dimension), ...shapeNames(data), 'default'];
  const help = 'Sides and shapes without a condition take "default", which is a wall unless given.';
  return {
    ...section('boundaries', { label: 'Boundaries', icon: icons.SquareDashed }, note(help)),
    detail: given.length === 0 ? 'all walls' : undefined,
    children: given.map((name) => {
      const key = ['boundaries', name];
      const type = textAt(data, [...key, 'type']);
      const icon = { inflow: icons.LogIn, outflow: icons.LogOut }[type] ?? icons.BrickWall;
      const groups = under(key, forms.boundaryGroups(type, dimension));
      return { key, label: name, detail: type, icon, groups, isRemovable: true };
    }),
    additions: places
      .filter((name) => !given.includes(name))
      .map((name) => ({ label: name, key: ['boundaries', name], value: { type: 'slip' } })),
  };
}

function monitorsEntry(data: unknown, site: Site): Entry {
  const monitors = listAt(data, ['monitors']);
  const names = monitors.map((monitor) => textAt(monitor, ['name']));
  const templates = monitorTemplates(site, shapeNames(data).at(0) ?? 'ymin');
  const help = 'Each monitor is recorded at every step, and plotted below the view.';
  return {
    ...section('monitors', { label: 'Monitors', icon: icons.Activity }, note(help)),
    children: monitors.map((monitor, index) => {
      const key = ['monitors', index];
      const type = textAt(monitor, ['type']);
      const groups = under(key, forms.monitorGroups(type, dimensionOf(data)));
      const label = names[index] || 'monitor';
      return { key, label, detail: type, icon: icons.Crosshair, groups, isRemovable: true };
    }),
    additions: Object.entries(templates).map(([type, keys]) => ({
      label: type,
      key: ['monitors', monitors.length],
      value: { name: unusedName(type, names), type, ...keys },
    })),
  };
}

/** The tree of a case. It is read from plain data, so it is there while the case has faults. */
export function caseEntries(data: unknown): Entry[] {
  const dimension = dimensionOf(data);
  const site = siteOf(data);
  const cells = listAt(data, ['domain', 'cells']).map(textOf).join('×');
  const levels = textAt(data, ['refinement', 'levels']);
  const [model, end] = [textAt(data, ['physics', 'model']), textAt(data, ['time', 'end'])];
  return [
    caseEntry(data),
    section(
      'domain',
      { label: 'Domain', icon: icons.Grid3x3, detail: cells },
      forms.domainGroups(dimension),
    ),
    section(
      'refinement',
      {
        label: 'Refinement',
        icon: icons.Layers,
        detail: levels && `+${levels}`,
        isRemovable: namesAt(data, ['refinement']).length > 0,
      },
      forms.REFINEMENT_GROUPS,
    ),
    ...geometryEntries(data, site),
    section('physics', { label: 'Physics', icon: icons.Wind, detail: model }, forms.PHYSICS_GROUPS),
    section(
      'initial',
      { label: 'Initial state', icon: icons.Flag },
      forms.initialGroups(dimension),
    ),
    boundariesEntry(data),
    section('time', { label: 'Time', icon: icons.Timer, detail: end }, forms.TIME_GROUPS),
    monitorsEntry(data, site),
    section('output', { label: 'Output', icon: icons.Film }, forms.OUTPUT_GROUPS),
  ];
}

/** The innermost entry that holds a key. The case itself holds them all. */
export const selectedEntry = (entries: readonly Entry[], key: Key): Entry =>
  withDescendants(entries).findLast((entry) => isInside(key, entry.key)) ?? entries[0];

/** The innermost entry that a problem is about. */
export const entryOf = (entries: readonly Entry[], problem: Problem): Entry | undefined =>
  withDescendants(entries).findLast((entry) => concerns(problem, entry.key));
