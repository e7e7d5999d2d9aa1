import { max, min } from '../../../kernel/math.ts';
import { dot } from '../../../operators/slopes.kernel.ts';
import {
  type Conserved,
  type Primitive,
  soundSpeed,
  toConserved,
  totalEnergy,
} from '../state.kernel.ts';

interface Side {
  readonly state: Primitive;
  /** Along the normal. */
  readonly speed: number;
  /** The speed of the acoustic wave that runs into this side. */
  readonly wave: number;
}

/** The flux at the face, which lies on this side of the contact: F + S (U* − U). */
function fluxBeside(
  side: Side,
  contact: number,
  normal: readonly number[],
  gamma: number,
): Conserved {
  const { state, speed, wave } = side;
  const { density, velocity, pressure } = state;
  const energy = totalEnergy(state, gamma);
  // A wave that has been swept past the face leaves the plain flux.
  const reach = contact >= 0 ? min(wave, 0) : max(wave, 0);
  const compression = (reach * (contact - speed)) / (wave - contact);
  const carried = speed + compression;
  const force = pressure + density * (wave - speed) * compression;
  return [
    density * carried,
    ...velocity.map((entry, axis) => density * carried * entry + force * normal[axis]),
    (energy + pressure) * carried + density * (wave - speed) * compression * contact,
  ];
}

/** The states on a face's two sides, each with Davis's bound on the wave that runs into it. */
function sidesOf(low: Primitive, high: Primitive, normal: readonly number[], gamma: number) {
  const lowSpeed = dot(low.velocity, normal);
  const highSpeed = dot(high.velocity, normal);
  const lowSound = soundSpeed(low, gamma);
  const highSound = soundSpeed(high, gamma);
  const slowest = min(lowSpeed - lowSound, highSpeed - highSound);
  const fastest = max(lowSpeed + lowSound, highSpeed + highSound);
  return [
    { state: low, speed: lowSpeed, wave: slowest },
    { state: high, speed: highSpeed, wave: fastest },
  ];
}

function fluxWithContact(
  [low, high]: readonly Side[],
  normal: readonly number[],
  gamma: number,
): Conserved {
  const lowMass = low.state.density * (low.wave - low.speed);
  const highMass = high.state.density * (high.wave - high.speed);
  const push =
    high.state.pressure - low.state.pressure + (lowMass * low.speed - highMass * high.speed);
  const contact = push / (lowMass - highMass);
  return fluxBeside(contact >= 0 ? low : high, contact, normal, gamma);
}

/** The flux of Harten, Lax and van Leer, with one state between the two acoustic waves. */
function fluxWithoutContact(
  [low, high]: readonly Side[],
  normal: readonly number[],
  gamma: number,
): Conserved {
  const [backwards, forwards] = [min(low.wave, 0), max(high.wave, 0)];
  const perSpan = 1 / (forwards - backwards);
  const partOf = ({ state, speed }: Side, own: number, share: number): number[] => {
    const carried = toConserved(state, gamma).map((entry) => entry * (share * (speed - own)));
    const push = share * state.pressure;
    return [0, ...normal, speed].map((entry, component) => carried[component] + entry * push);
  };
  const fromHigh = partOf(high, forwards, -backwards * perSpan);
  return partOf(low, backwards, forwards * perSpan).map(
    (entry, component) => entry + fromHigh[component],
  );
}

/** The HLLC flux through a unit area, from `low` towards `high` along the unit `normal` (Toro 1994). */
export function riemannFlux(
  low: Primitive,
  high: Primitive,
  normal: readonly number[],
  gamma: number,
): Conserved {
  return fluxWithContact(sidesOf(low, high, normal, gamma), normal, gamma);
}

/**
 * `riemannFlux`, with a share of the HLL flux in its place. Within a strong shock, an undamped contact
 * lets the rows of cells drift apart, and the shock grows a kink or a carbuncle (Quirk 1994).
 */
export function dampedFlux(
  low: Primitive,
  high: Primitive,
  { normal, share }: { normal: readonly number[]; share: number },
  gamma: number,
): Conserved {
  const sides = sidesOf(low, high, normal, gamma);
  const damped = fluxWithoutContact(sides, normal, gamma);
  return fluxWithContact(sides, normal, gamma).map(
    (entry, component) => entry + share * (damped[component] - entry),
  );
}
