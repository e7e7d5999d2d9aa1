import { fieldsOf } from '../../solver/case/schema/fields.ts';
import type { Choice } from '../controls/choices.tsx';

/** A gas in 3D has every field that has a unit. */
const FIELDS = fieldsOf({ domain: { dimension: 3 }, physics: { model: 'compressible' } });

export const unitOfField = (field: string): string =>
  FIELDS.find(({ name }) => name === field)?.unit ?? '';

const LABELS = new Map([
  ['qCriterion', 'Q-criterion'],
  ['mach', 'Mach number'],
  ['wallShearStress', 'wall shear stress'],
  ['numberDensity', 'number density'],
  ['meanFreePath', 'mean free path'],
]);

export const labelOf = (field: string): string => LABELS.get(field) ?? field;

export const fieldChoices = (fields: readonly string[]): Choice<string>[] =>
  fields.map((value) => ({ value, label: labelOf(value) }));

export const withUnit = (label: string, unit: string): string =>
  unit ? `${label} (${unit})` : label;

export const titleOf = (field: string): string => withUnit(labelOf(field), unitOfField(field));

/** The units of what is summed over a wall: a force or a part of one, or a flow of mass. */
const TOTAL_UNITS: readonly (readonly [RegExp, string])[] = [
  [/^([xyz]|(pressure|viscous)[XYZ])$/, 'N'],
  [/^mass$/, 'kg/s'],
  [/^transport$/, 'm³/s'],
];

const OTHER_UNITS = new Map([
  ['across', 'm/s'],
  ...['depth', 'plateauLength', 'entryRamp', 'exitRamp', 'fwhm'].map(
    (name) => [name, 'm'] as const,
  ),
  ['peak', '1/m³'],
  ['plateauDensity', '1/m³'],
]);

/** The unit of a column such as `drag.x`. In a planar case, totals are per metre of depth. */
export function unitOfMonitor(column: string, isPlanar: boolean): string {
  const quantity = column.slice(column.lastIndexOf('.') + 1);
  const total = TOTAL_UNITS.find(([names]) => names.test(quantity))?.[1];
  if (!total) return OTHER_UNITS.get(quantity) ?? unitOfField(quantity);
  return isPlanar ? `${total}/m` : total;
}
