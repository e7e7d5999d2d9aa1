import { call, max, min, sqrt } from '../../../kernel/math.ts';
import { dot } from '../../../operators/slopes.kernel.ts';
import { type Conserved, type Primitive, soundSpeed, totalEnergy } from '../state.kernel.ts';

// The state on an inlet: what the supply allows, matched to the sound wave that reaches it from
// inside. A normal points out of the fluid.

export interface GasConstants {
  readonly gamma: number;
  readonly gasConstant: number;
}

/** Gas at rest. */
export interface Reservoir {
  readonly pressure: number;
  readonly temperature: number;
}

/** The Euler equations' flux through a unit area. */
export function plainFlux(state: Primitive, normal: readonly number[], gamma: number): Conserved {
  const { density, velocity, pressure } = state;
  const speed = dot(velocity, normal);
  return [
    density * speed,
    ...velocity.map((entry, axis) => density * speed * entry + pressure * normal[axis]),
    (totalEnergy(state, gamma) + pressure) * speed,
  ];
}

/** The speed of sound over that of gas at rest, where an isentropic stream is sonic. */
const sonicShare = (gamma: number): number => Math.sqrt(2 / (gamma + 1));

/**
 * The wave from inside keeps u + 2c / (γ − 1). Gas leaves at the reservoir's pressure, or at the speed
 * of sound. It enters along the reservoir's isentrope, u² = 2 (c₀² − c²) / (γ − 1), at most sonically.
 */
export function stateAtReservoir(
  inside: Primitive,
  normal: readonly number[],
  { pressure, temperature }: Reservoir,
  { gamma, gasConstant }: GasConstants,
): Primitive {
  const freedoms = 2 / (gamma - 1);
  const speed = dot(inside.velocity, normal);
  const sound = soundSpeed(inside, gamma);
  const invariant = speed + freedoms * sound;
  const matched = sound * call(Math.pow, pressure / inside.pressure, 1 / (freedoms * gamma));
  const enters = invariant < freedoms * matched;
  const restSound = sqrt(gamma * gasConstant * temperature);
  const [slope, budget] = [freedoms * matched, freedoms * restSound * restSound];
  const sum = slope * slope + budget;
  const root = sqrt(budget * max(sum - invariant * invariant, 0));
  const entering = max((invariant * slope + root) / sum, sonicShare(gamma));
  const leaving = max(matched, min(invariant / (freedoms + 1), sound));
  const expansion = call(Math.pow, enters ? entering : leaving / sound, freedoms);
  const density = expansion * (enters ? pressure / (gasConstant * temperature) : inside.density);
  const faceSound = enters ? entering * restSound : leaving;
  const inward = max(invariant - slope * entering, -faceSound);
  const gain = invariant - freedoms * leaving - speed;
  return {
    density,
    velocity: normal.map((entry, axis) =>
      enters ? inward * entry : inside.velocity[axis] + gain * entry,
    ),
    pressure: density * faceSound * faceSound * (1 / gamma),
  };
}

/** Mass for each second and unit of area, from gas at rest at this temperature. */
export interface Supply {
  readonly massFlux: number;
  readonly temperature: number;
}

export interface Injection {
  readonly state: Primitive;
  /** What the supply adds to the force on a unit area of closed wall. */
  readonly thrust: number;
}

/** Gas that enters at speed w raises a wall's pressure by ρc w, unless it chokes. */
export function injectionAt(
  inside: Primitive,
  normal: readonly number[],
  { massFlux, temperature }: Supply,
  { gamma, gasConstant }: GasConstants,
): Injection {
  const impedance = inside.density * soundSpeed(inside, gamma);
  const onWall = max(inside.pressure + impedance * dot(inside.velocity, normal), 0);
  const cooling = (gamma - 1) / (2 * gamma);
  const restEnergy = gasConstant * temperature;
  // massFlux = p w / (R T), with p = onWall + impedance w and R T = restEnergy − cooling w².
  const curvature = impedance + cooling * massFlux;
  const root = sqrt(onWall * onWall + 4 * curvature * massFlux * restEnergy);
  const sonic = sonicShare(gamma) * sqrt(gamma * restEnergy);
  const speed = massFlux > 0 ? min((2 * massFlux * restEnergy) / (onWall + root), sonic) : 0;
  const pressure = max(onWall + impedance * speed, massFlux * sonic * (1 / gamma));
  const density = pressure / (restEnergy - cooling * speed * speed);
  const state = { density, velocity: normal.map((entry) => -speed * entry), pressure };
  return { state: pressure > 0 ? state : inside, thrust: pressure - onWall + massFlux * speed };
}
