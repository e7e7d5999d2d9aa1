import { suggestion } from '../../common/suggest.ts';
import { type Reading, refusal } from '../reading.ts';
import { EASTING, HEIGHT, LATITUDE, LONGITUDE, NORTHING } from './names.ts';
import { axesOf, countOf, textOf, type Variable } from './netcdf-file.ts';

/** A variable with its coordinates. */
export interface Located {
  readonly heights: Variable;
  readonly x: Variable;
  readonly y: Variable;
}

/** 0 for a variable that holds x or longitude, 1 for y or latitude, and otherwise -1. */
function directionOf(variable: Variable): number {
  const units = textOf(variable, 'units');
  const names = [variable.name, textOf(variable, 'standard_name'), textOf(variable, 'axis')];
  const isNamed = (...patterns: RegExp[]): boolean =>
    names.some((name) => patterns.some((each) => each.test(name)));
  if (/^degrees?_?e/i.test(units)) return 0;
  if (/^degrees?_?n/i.test(units)) return 1;
  return [isNamed(LONGITUDE, EASTING), isNamed(LATITUDE, NORTHING)].indexOf(true);
}

/** The coordinates of a variable: one along each of its axes, or a pair at each of its points. */
function locate(heights: Variable, variables: readonly Variable[]): Located | undefined {
  const axes = axesOf(heights);
  const over = (wanted: string[], direction: number): Variable | undefined =>
    variables.find(
      (other) =>
        other !== heights &&
        axesOf(other).join() === wanted.join() &&
        directionOf(other) === direction,
    );
  const own = (axis: string) =>
    variables.find((other) => other.name === axis && other.shape.length === 1);
  const pairs =
    axes.length === 2
      ? [
          [over([axes[1]], 0), over([axes[0]], 1)],
          [over([axes[0]], 0), over([axes[1]], 1)],
          [over(axes, 0), over(axes, 1)],
          [own(axes[1]), own(axes[0])],
        ]
      : [[over(axes, 0), over(axes, 1)]];
  const [x, y] = pairs.find((pair) => pair.every(Boolean)) ?? [];
  return x && y && axes.length <= 2 ? { heights, x, y } : undefined;
}

/** The variable that the case names, or the only one that can be the heights. */
export function chooseHeights(
  reading: Reading,
  variables: readonly Variable[],
  wanted?: string,
): Located {
  const located = variables.flatMap(
    (variable) => (countOf(variable) > 1 && locate(variable, variables)) || [],
  );
  const candidates = located.filter(
    ({ heights }) => !located.some(({ x, y }) => heights === x || heights === y),
  );
  const names = candidates.map(({ heights }) => heights.name);
  if (names.length === 0)
    throw refusal(reading, 'it has no variable of heights with x and y, or longitude and latitude');
  if (wanted !== undefined) {
    if (names.includes(wanted)) return candidates[names.indexOf(wanted)];
    throw refusal(reading, `it has no grid "${wanted}". ${suggestion(wanted, names)}`);
  }
  const tests = [
    () => true,
    (heights: Variable) => HEIGHT.test(heights.name) && !heights.name.includes('_'),
    (heights: Variable) => HEIGHT.test(heights.name),
    (heights: Variable) => HEIGHT.test(textOf(heights, 'standard_name', 'long_name')),
  ];
  const clear = tests
    .map((test) => candidates.filter(({ heights }) => test(heights)))
    .find((found) => found.length === 1);
  if (clear) return clear[0];
  throw refusal(
    reading,
    `choose the one that holds the heights with "variable": ${names.join(', ')}`,
  );
}
