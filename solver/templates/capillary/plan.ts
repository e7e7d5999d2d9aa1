// What follows from a capillary's options: its tubes, its dimension and its mirrors.
import { InputError } from '../../common/errors.ts';
import { rounded } from '../../common/numbers.ts';
import { AXIS_NAMES } from '../../common/vector.ts';
import type { Cad } from './cad.ts';
import type { CapillaryOptions, Written } from './options.ts';

const DEFAULT_LENGTH: Written = { text: '6 mm', value: 6e-3 };
const DEFAULT_PRESSURE: Written = { text: '100 mbar', value: 1e4 };
const CELLS_ACROSS = { 2: 12, 3: 8 };

export interface Tube {
  readonly x: Written;
  /** Its parts along y and z. */
  readonly direction: readonly [number, number];
  /** Its place among the supplies. */
  readonly supply: number;
}

export interface Plan {
  readonly options: CapillaryOptions;
  readonly cad?: Cad;
  readonly dimension: 2 | 3;
  readonly length: Written;
  /** The bore's greatest and least width. */
  readonly widest: number;
  readonly narrowest: number;
  readonly tubeDiameter: Written;
  readonly inset: Written;
  readonly tubes: readonly Tube[];
  /** Pressures, or flows if the options give those. */
  readonly supplies: readonly Written[];
  /** Whether gas is let in, or else is there at the start. */
  readonly isFed: boolean;
  /** For each axis, whether only the half above 0 is computed. */
  readonly mirrors: readonly boolean[];
  readonly cellsAcross: number;
}

const refusal = (key: string, cause: string): InputError =>
  new InputError({ file: 'capillary', key, cause });

function checkChoices({ fill, cad, ...shape }: CapillaryOptions): void {
  const rivals = [
    ['fill.flow', fill.flow, 'fill.pressure', fill.pressure],
    ['fill.file', fill.file, 'fill.valve', fill.valve],
    ['fill.inset', fill.inset, 'fill.at', fill.at],
    ['length', shape.length, 'cad.file', cad],
    ['taper', shape.taper, 'cad.file', cad],
    ['fill.at', fill.at, 'cad.file', cad],
  ] as const;
  for (const [key, value, rival, other] of rivals) {
    if (value && other) throw refusal(key, `give this or ${rival}, not both`);
  }
  if (shape.dimension === 2 && (cad || shape.section === 'square'))
    throw refusal('dimension', "only the template's round bore can be axisymmetric");
  if (fill.at && fill.at.length !== (fill.tubes ?? fill.at.length))
    throw refusal('fill.at', `list a place for each of the ${fill.tubes} tubes`);
}

/** Evenly spaced from one inset to the other. */
function evenPlaces(count: number, length: number, inset: number): Written[] {
  const span = '(length / 2 - inset)';
  return Array.from({ length: count }, (_, tube): Written => {
    const [over, under] = [2 * tube + 1 - count, count - 1];
    if (over === 0) return { text: 0, value: 0 };
    const outermost = over < 0 ? 'inset - length / 2' : 'length / 2 - inset';
    const text = Math.abs(over) === under ? outermost : `${over} / ${under} * ${span}`;
    return { text, value: (over / under) * (length / 2 - inset) };
  });
}

function tubesAt(
  places: readonly Written[],
  { fill }: CapillaryOptions,
  dimension: number,
): Tube[] {
  const entryOf = (key: 'angles' | 'pressure' | 'flow', tube: number): number => {
    const { length } = fill[key] ?? [0];
    if (length === 1 || length === places.length) return length === 1 ? 0 : tube;
    throw refusal(`fill.${key}`, `give one value, or one for each of the ${places.length} tubes`);
  };
  return places.map((x, tube) => {
    const angle = dimension === 2 ? 0 : (fill.angles[entryOf('angles', tube)] * Math.PI) / 180;
    const [y, z] = [Math.cos(angle), Math.sin(angle)].map((part) => Number(part.toFixed(9)) || 0);
    return { x, direction: [y, z], supply: entryOf(fill.flow ? 'flow' : 'pressure', tube) };
  });
}

function hasMirror(tubes: readonly Tube[], axis: number): boolean {
  const traits = ({ x, direction, supply }: Tube, mirrored = -1): string =>
    [x.value, ...direction, supply].map((part, at) => (at === mirrored ? -part : part)).join();
  const all = new Set(tubes.map((tube) => traits(tube)));
  return tubes.every((tube) => all.has(traits(tube, axis)));
}

/** Tubes that are placed one by one get no mirror along x unasked, since a sweep may move one. */
function mirrorsOf(options: CapillaryOptions, tubes: readonly Tube[], dimension: number) {
  const { symmetry, cad, taper, fill } = options;
  return AXIS_NAMES.map((name, axis) => {
    const isStraight = axis > 0 || (taper?.value ?? 1) === 1;
    const isPossible = isStraight && hasMirror(tubes, axis);
    if (symmetry?.includes(name) && !isPossible)
      throw refusal('symmetry', `this capillary is not its own mirror image along ${name}`);
    const isWanted = symmetry?.includes(name) ?? !(cad || (axis === 0 && (fill.at ?? taper)));
    return isWanted && isPossible && (dimension === 3 || axis === 0);
  });
}

function checkFit({ options, tubes, tubeDiameter, length, supplies, isFed, widest }: Plan): void {
  const { fill, vacuum, cad } = options;
  if (tubes.some(({ x }) => Math.abs(x.value) + tubeDiameter.value / 2 >= length.value / 2)) {
    const key = fill.at ? 'fill.at' : fill.inset ? 'fill.inset' : 'length';
    const [wide, long] = [tubeDiameter, length].map(({ value }) => rounded(1e3 * value, 3));
    throw refusal(
      key,
      `a tube would reach beyond an end of the capillary. The tubes are ${wide} mm wide, and it is ${long} mm long.`,
    );
  }
  if (fill.inset && fill.inset.value > length.value / 2)
    throw refusal('fill.inset', 'must be at most half the length');
  if (!isFed && (fill.flow ?? fill.valve ?? fill.file))
    throw refusal('fill.tubes', 'a flow or a valve needs a tube');
  if ((cad || !isFed) && supplies.length > 1)
    throw refusal(fill.flow ? 'fill.flow' : 'fill.pressure', 'give one value');
  if (!fill.flow && supplies.every(({ value }) => value <= vacuum.pressure.value))
    throw refusal('vacuum.pressure', "must be below the supply's");
  if (vacuum.radius && vacuum.radius.value < widest)
    throw refusal('vacuum.radius', 'must be at least the width of the bore');
}

export function planOf(options: CapillaryOptions, cad?: Cad): Plan {
  checkChoices(options);
  const { bore, fill, section } = options;
  const length = cad?.length ?? options.length ?? DEFAULT_LENGTH;
  const inset = fill.inset ?? { text: 'length / 6', value: length.value / 6 };
  const count = fill.at?.length ?? fill.tubes ?? 2;
  const places = cad ? [] : (fill.at ?? evenPlaces(count, length.value, inset.value));
  const dimension = options.dimension ?? (count === 0 && !cad && section === 'round' ? 2 : 3);
  const tubes = tubesAt(places, options, dimension);
  const widths = [bore.value, bore.value * (options.taper?.value ?? 1)];
  const plan = {
    options,
    cad,
    dimension,
    length,
    widest: Math.max(...widths),
    narrowest: Math.min(...widths),
    tubeDiameter: fill.diameter ?? { text: '2 * bore / 3', value: (2 * bore.value) / 3 },
    inset,
    tubes,
    supplies: fill.flow ?? fill.pressure ?? [DEFAULT_PRESSURE],
    isFed: count > 0,
    mirrors: mirrorsOf(options, tubes, dimension),
    cellsAcross: options.cells ?? CELLS_ACROSS[dimension],
  };
  checkFit(plan);
  return plan;
}

/** The tubes that are not wholly beyond a mirror, each with its number from 1. */
export function computedTubes({ tubes, mirrors }: Plan): (Tube & { number: number })[] {
  return tubes
    .map((tube, index) => ({ ...tube, number: index + 1 }))
    .filter(({ x, direction }) =>
      [x.value, ...direction].every((part, axis) => !mirrors[axis] || part >= 0),
    );
}

/** What tells one supply's names from the others'. */
export const suffixOf = ({ supplies }: Plan, supply: number): string =>
  supplies.length > 1 ? String(supply + 1) : '';
