import { InputError } from '../../common/errors.ts';
import { axisOfSide, signOfSide } from '../../common/vector.ts';
import { COMPASS_SIDES, type CoastOptions } from './options.ts';
import type { Site } from './site.ts';

/** A side with less than this share of the widest side's section is taken for a wall. */
const LEAST_OPENING = 0.02;

/** The way of the tide through a site. Sides are numbered as in `SIDE_NAMES`. */
export interface Passage {
  /** Where the current is given. Without two open sides, no tide can pass under a rigid lid. */
  readonly inlet?: number;
  readonly outlet?: number;
  /** The inlet's speed over that in the narrowest section. */
  readonly speedRatio: number;
  /** Where along the inlet's axis that section lies, away from the ends. */
  readonly narrows: number;
}

function sectionOfSide({ waters, domain }: Site, side: number): number {
  const axis = axisOfSide(side);
  return waters.sectionAt(axis, (signOfSide(side) < 0 ? domain.min : domain.max)[axis]);
}

const oppositeOf = (side: number): number => side ^ 1;

/** The narrowest of the sections between some shares of the way along an axis. */
function narrowestOf({ waters, domain }: Site, axis: number, margin: number) {
  const { min, max, cells } = domain;
  return Array.from({ length: cells[axis] + 1 }, (_, face) => face / cells[axis])
    .filter((share) => share >= margin && share <= 1 - margin)
    .map((share) => min[axis] + share * (max[axis] - min[axis]))
    .map((place) => ({ place, area: waters.sectionAt(axis, place) }))
    .filter(({ area }) => area > 0)
    .reduce((least, next) => (next.area < least.area ? next : least), {
      place: NaN,
      area: Infinity,
    });
}

function chosenInlet(open: readonly number[], { tide }: CoastOptions): number | undefined {
  if (!tide.from) return undefined;
  const side = COMPASS_SIDES.indexOf(tide.from);
  if (open.includes(side)) return side;
  const others = open.map((other) => COMPASS_SIDES[other]).join(', ') || 'none';
  const cause = `the ${tide.from} side has no water to speak of. The open sides are: ${others}.`;
  throw new InputError({ file: 'coast', key: 'tide.from', cause });
}

/** By choice, the tide runs between opposite sides, and between the widest. */
export function passageOf(site: Site, options: CoastOptions): Passage {
  const sections = [0, 1, 2, 3]
    .slice(0, 2 * (site.dimension - 1))
    .map((side) => sectionOfSide(site, side));
  const open = [...sections.keys()]
    .filter((side) => sections[side] > LEAST_OPENING * Math.max(...sections))
    .sort((a, b) => sections[b] - sections[a]);
  const through = (side: number): number => Math.min(sections[side], sections[oppositeOf(side)]);
  const [widest] = [0, 2]
    .filter((side) => open.includes(side) && open.includes(oppositeOf(side)))
    .sort((a, b) => through(b) - through(a));
  const inlet: number | undefined = chosenInlet(open, options) ?? widest ?? open.at(0);
  if (inlet === undefined || open.length < 2) return { outlet: inlet, speedRatio: 1, narrows: NaN };
  const isThrough = open.includes(oppositeOf(inlet));
  const outlet = isThrough ? oppositeOf(inlet) : open.find((side) => side !== inlet)!;
  const axis = axisOfSide(inlet);
  const narrowest = isThrough ? narrowestOf(site, axis, 0).area : sections[outlet];
  const [low, high] = [site.domain.min[axis], site.domain.max[axis]];
  const nearInlet = signOfSide(inlet) < 0 ? 0.85 * low + 0.15 * high : 0.15 * low + 0.85 * high;
  return {
    inlet,
    outlet,
    speedRatio: Math.min(1, narrowest / sections[inlet]),
    narrows: isThrough ? narrowestOf(site, axis, 0.15).place : nearInlet,
  };
}
