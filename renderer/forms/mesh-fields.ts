import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import { constantOf } from '../case/constants.ts';
import { SPACE_LABELS, spaceOf, withSpace } from '../case/convert-space.ts';
import { dimensionOf, fieldNamesOf } from '../case/plain-values.ts';
import { shapeNames } from '../case/shapes.ts';
import { formatQuantity } from '../controls/format.ts';
import { choice, type Field, type FieldGroup, formula, perAxis } from './field.ts';
import { set, value, variant, yaml } from './field.ts';

function describeCell(data: unknown): string | undefined {
  const widths = AXIS_NAMES.slice(0, dimensionOf(data)).map((_name, axis) => {
    const [min, max, cells] = ['min', 'max', 'cells'].map(
      (name) => constantOf(data, valueAt(data, ['domain', name, axis])) ?? NaN,
    );
    return (max - min) / cells;
  });
  if (!widths.every((width) => width > 0 && width < Infinity)) return undefined;
  return `Each is ${widths.map((width) => formatQuantity(width, 'm', 3)).join(' × ')}.`;
}

export function domainGroups(data: unknown): FieldGroup[] {
  const dimension = dimensionOf(data);
  const point = perAxis(dimension, 'm');
  const space = spaceOf(data);
  const fields = [
    variant('axisymmetric', 'Space', {
      chosen: space,
      labels: SPACE_LABELS,
      convert: (chosen) => withSpace(data, chosen),
      help: space === 'axisymmetric' ? 'x is along the axis, and y is the radius.' : undefined,
    }),
    point('min', 'Low corner'),
    point('max', 'High corner'),
    perAxis(dimension)('cells', 'Cells', { help: describeCell(data) }),
    set('periodic', 'Periodic', { options: AXIS_NAMES.slice(0, dimension) }),
  ];
  return [{ fields, help: 'Any number may be an expression with a unit, such as 200 um.' }];
}

export const REFINEMENT_GROUP: FieldGroup = {
  fields: [
    value('levels', 'Levels', { placeholder: '0', help: 'Above the base grid.' }),
    yaml('ratio', 'Ratio', { placeholder: '2', help: '2, 4 or 8, or one a level: [4, 2].' }),
    value('every', 'Regrid every', { unit: 'steps', placeholder: 'automatic' }),
    choice('subcycle', 'Subcycle', {
      options: [true, false],
      placeholder: 'for a gas only',
      help: 'Whether finer levels take shorter steps.',
    }),
  ],
  help: 'Finer levels lie only where a rule asks for them. Add rules with +.',
};

export const RULE_LABELS: Readonly<Record<string, string>> = {
  walls: 'Walls',
  region: 'Region',
  when: 'Condition',
  jump: 'Jumps in a field',
  vorticity: 'Vorticity',
  richardson: 'Error estimate',
};

function ruleFields(data: unknown, kind: string): Field[] {
  switch (kind) {
    case 'walls': {
      const help = 'With none ticked, all walls are refined.';
      return [set('walls', 'Walls', { options: shapeNames(data), whenEmpty: 'all', help })];
    }
    case 'when': {
      const help = `Refines where this holds. It may use ${fieldNamesOf(data).join(', ')}.`;
      return [formula('when', 'When', { help })];
    }
    case 'jump':
      return [
        choice('jump', 'Jump in', { options: fieldNamesOf(data) }),
        value('above', 'Above', { help: "A share of the field's range, between neighbours." }),
      ];
    case 'vorticity':
      return [value('vorticity', 'Above', { help: 'A share of the largest vorticity.' })];
    case 'richardson':
      return [value('richardson', 'Tolerance', { help: "Of Richardson's estimate of the error." })];
    default:
      return [];
  }
}

export const ruleGroup = (data: unknown, kind: string): FieldGroup => ({
  fields: [
    ...ruleFields(data, kind),
    value('levels', 'Up to level', { placeholder: 'the finest' }),
  ],
  help: kind === 'region' ? 'The region is the shape under this rule in the tree.' : undefined,
});
