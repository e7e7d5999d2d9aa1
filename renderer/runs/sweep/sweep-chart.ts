// One monitor of a sweep against one of its keys.
import type { Sweep } from '../../../solver/studies/sweep.ts';
import { literalOf, written } from '../../case/literals.ts';
import type { Axis, Chart, Curve } from '../../plots/chart.ts';

/** About a value, in its own unit. An expression gets none. */
export function valuesAround(value: unknown): string {
  const literal = literalOf(value);
  if (!literal?.number) return '';
  return [0.5, 1, 1.5].map((factor) => written(factor * literal.number, literal.unit)).join(', ');
}

export const columnsOf = ({ runs }: Sweep): string[] => [
  ...new Set(runs.flatMap(({ monitors }) => Object.keys(monitors))),
];

/** Numbers are placed in the unit of the first. Anything else is placed in its order, from 1. */
function placesOf(key: string, values: readonly string[]): { axis: Axis; places: number[] } {
  const literals = values.flatMap((value) => literalOf(value) ?? []);
  const [first] = literals;
  const isAlike = ({ unit }: { unit: string }): boolean =>
    unit === first.unit || ![unit, first.unit].some((each) => each.endsWith('C'));
  if (first && literals.length === values.length && literals.every(isAlike)) {
    const places = literals.map(({ number, factor }) => number * (factor / first.factor));
    return { axis: { label: key, unit: first.unit }, places };
  }
  const distinct = [...new Set(values)];
  const legend = distinct.map((value, index) => `${index + 1} is ${value}`).join(', ');
  const places = values.map((value) => distinct.indexOf(value) + 1);
  return { axis: { label: `${key}: ${legend}`, unit: '' }, places };
}

/** It has a curve for each combination of the other keys. A run that was cut short is left out. */
export function sweepChart({ keys, runs }: Sweep, key: string, y: Axis): Chart {
  const along = keys.indexOf(key);
  const { axis, places } = placesOf(
    key,
    runs.map(({ values }) => values[along]),
  );
  const points = runs.map(({ values, monitors, status }, run) => ({
    name: values.flatMap((value, at) => (at === along ? [] : `${keys[at]} ${value}`)).join(', '),
    x: places[run],
    y: status === 'finished' ? (monitors[y.label] ?? NaN) : NaN,
  }));
  const sorted = points.toSorted((a, b) => a.x - b.x);
  const curves = [...Map.groupBy(sorted, ({ name }) => name)].map(([name, own]): Curve => ({
    name: name || y.label,
    x: own.map((point) => point.x),
    y: own.map((point) => point.y),
    style: 'dots',
  }));
  return { x: axis, y, curves };
}
