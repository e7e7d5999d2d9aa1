import { max, min } from '../../kernel/math.ts';
import { dot } from '../../operators/slopes.kernel.ts';
import { type Conserved, type Primitive, soundSpeed, totalEnergy } from './state.kernel.ts';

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

/** The HLLC flux through a unit area, from `low` towards `high` along the unit `normal` (Toro 1994). */
export function riemannFlux(
  low: Primitive,
  high: Primitive,
  normal: readonly number[],
  gamma: number,
): Conserved {
  const lowSpeed = dot(low.velocity, normal);
  const highSpeed = dot(high.velocity, normal);
  const lowSound = soundSpeed(low, gamma);
  const highSound = soundSpeed(high, gamma);
  const slowest = min(lowSpeed - lowSound, highSpeed - highSound);
  const fastest = max(lowSpeed + lowSound, highSpeed + highSound);
  const lowMass = low.density * (slowest - lowSpeed);
  const highMass = high.density * (fastest - highSpeed);
  const push = high.pressure - low.pressure + (lowMass * lowSpeed - highMass * highSpeed);
  const contact = push / (lowMass - highMass);
  const upwind =
    contact >= 0
      ? { state: low, speed: lowSpeed, wave: slowest }
      : { state: high, speed: highSpeed, wave: fastest };
  return fluxBeside(upwind, contact, normal, gamma);
}
