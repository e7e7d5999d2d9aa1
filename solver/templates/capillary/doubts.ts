// Options that can be run, but were more likely meant otherwise.
import { rounded } from '../../common/numbers.ts';
import { rangeOf } from '../../common/range.ts';
import { givenTable, tableKeysIn } from '../given-table.ts';
import type { CapillaryOptions, Written } from './options.ts';

interface Habit {
  readonly key: string;
  readonly given: readonly (Written | undefined)[];
  /** What a bare number means, and what people have in mind. */
  readonly units: readonly [string, string];
  readonly isUsual: (value: number) => boolean;
}

const below = (most: number) => (value: number) => value < most;
const above = (least: number) => (value: number) => value > least;

function habitsOf({
  bore,
  length,
  temperature,
  fill,
  discharge,
  duration,
}: CapillaryOptions): Habit[] {
  return [
    { key: 'bore', given: [bore], units: ['m', 'um'], isUsual: below(0.1) },
    { key: 'length', given: [length], units: ['m', 'mm'], isUsual: below(1) },
    { key: 'temperature', given: [temperature], units: ['K', 'degC'], isUsual: above(70) },
    {
      key: 'fill.pressure',
      given: fill.pressure ?? [],
      units: ['Pa', 'mbar'],
      isUsual: above(500),
    },
    { key: 'fill.flow', given: fill.flow ?? [], units: ['kg/s', 'sccm'], isUsual: below(0.01) },
    { key: 'discharge.energy', given: [discharge?.energy], units: ['J', 'uJ'], isUsual: below(1) },
    { key: 'duration', given: [duration], units: ['s', 'us'], isUsual: below(0.1) },
  ];
}

export function unitDoubts(options: CapillaryOptions): string[] {
  return habitsOf(options).flatMap(({ key, given, units: [plain, usual], isUsual }) => {
    const odd = given.find(
      (each) => each && Number(each.text) === each.value && !isUsual(each.value),
    );
    if (!odd) return [];
    return `${key} has no unit, so it is ${odd.value} ${plain}. For ${usual}, write "${odd.value} ${usual}".`;
  });
}

export function valveDoubts({ fill }: CapillaryOptions, folder: string): string[] {
  const keys = tableKeysIn(fill);
  if (!keys) return [];
  const { knots, values } = givenTable(keys, folder);
  const [{ max }, end] = [rangeOf(values), knots[knots.length - 1]];
  return [
    max > 1 &&
      `The valve opens to ${rounded(max, 3)} times the supply. For per cent, put (%) in its heading.`,
    end > 0.1 &&
      `The valve's table lasts ${rounded(end, 3)} s. For another unit, put one such as (us) in its heading.`,
  ].filter((doubt) => doubt !== false);
}
