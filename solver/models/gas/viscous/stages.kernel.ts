import type { Gas } from '../../../case/gases.ts';
import { each, max, sqrt } from '../../../kernel/math.ts';
import type { Links, Totals, Values } from '../../../kernel/ports.ts';
import { dot } from '../../../operators/slopes.kernel.ts';
import { readAll, writeAll } from '../state.kernel.ts';
import { WALL } from './flux.kernel.ts';
import { transportAt } from './transport.kernel.ts';

// A step of Alexander's two-stage L-stable method, whose first stage ends at the share EARLY of the
// step. The second is solved for the mean (1 − w) x₁ + w x₂, whose fluxes are those of the whole
// step. w is EARLY, or in a volume that has lost trust 1, which is the backward Euler method.

export const EARLY = 1 - Math.SQRT1_2;
/** Diffusion that takes more than this share of a volume's heat in one step is not trusted. */
const MOST_LOSS = 0.5;

export interface StageSettings {
  readonly dimension: number;
  readonly gas: Gas;
}

/** The arrays of one field's system. */
interface Unknown {
  readonly values: Values;
  readonly mass: Values;
  readonly rightSide: Values;
}

export interface StageInputs extends Unknown {
  /** The conserved state at the start of the step. */
  readonly state: Values;
  /** The temperature and the speed of sound then. */
  readonly start: Values;
  /** The velocity and the temperature after the first stage. */
  readonly early: Values;
  readonly velocity: Values;
  /** The viscous force and its work, the conducted heat, and the heating, for each unit of volume. */
  readonly stresses: Values;
  readonly conduction: Values;
  readonly heating: Values;
  readonly trust: Values;
  readonly totals: Totals;
  readonly dt: number;
}

function storeTransport(transport: Values, gas: Gas, temperature: number): void {
  const { viscosity, conductivity } = transportAt(gas, temperature);
  writeAll(transport, [viscosity, conductivity]);
}

/** Sets the velocity's first stage up, and all that the step keeps from its start. */
export function beginStep(
  inputs: StageInputs & { transport: Values; firstTrust: number },
  { dimension, gas }: StageSettings,
): void {
  const { state } = inputs;
  const momentum = readAll(state, dimension, 1);
  const specificVolume = 1 / state.at(0);
  const velocity = momentum.map((entry) => entry * specificVolume);
  const energy = (state.at(dimension + 1) - 0.5 * dot(momentum, velocity)) * specificVolume;
  const temperature = energy * (1 / gas.cv);
  writeAll(inputs.start, [temperature, sqrt(gas.gamma * (gas.gamma - 1) * energy)]);
  storeTransport(inputs.transport, gas, temperature);
  inputs.trust.set(0, inputs.firstTrust);
  writeAll(inputs.values, velocity);
  inputs.mass.set(0, state.at(0) * (1 / EARLY));
  momentum.forEach((entry, axis) => inputs.rightSide.set(axis, entry * (1 / EARLY)));
}

/** The temperature's first stage. Its source needs no more than first order, nor to conserve. */
export function beginConduction(inputs: StageInputs, { dimension, gas }: StageSettings): void {
  const { stresses, dt } = inputs;
  const power = dot(readAll(stresses, dimension), readAll(inputs.velocity, dimension));
  const source = max(stresses.at(dimension) - power, 0) + inputs.heating.at(0);
  const mass = inputs.state.at(0) * (gas.cv / EARLY);
  const rightSide = mass * inputs.start.at(0) + dt * source;
  inputs.values.set(0, gas.conductivity > 0 ? inputs.start.at(0) : rightSide / mass);
  inputs.mass.set(0, mass);
  inputs.rightSide.set(0, rightSide);
}

/** Keeps the first stage's values, and guesses the middle of the step, where the properties belong. */
export function guessMiddle(
  inputs: StageInputs & { temperature: Values; transport: Values },
  { dimension, gas }: StageSettings,
): void {
  const { state, velocity, temperature } = inputs;
  const specificVolume = 1 / state.at(0);
  const starts = [
    ...readAll(state, dimension, 1).map((entry) => entry * specificVolume),
    inputs.start.at(0),
  ];
  const early = [...readAll(velocity, dimension), temperature.at(0)];
  const middle = early.map((value, part) => value + (0.5 / EARLY - 1) * (value - starts[part]));
  writeAll(inputs.early, early);
  writeAll(velocity, middle.slice(0, dimension));
  temperature.set(0, middle[dimension]);
  storeTransport(inputs.transport, gas, max(middle[dimension], MOST_LOSS * starts[dimension]));
}

const perWeightOf = ({ trust }: StageInputs): number => (trust.at(0) > 0 ? 1 / EARLY : 1);

export function poseMeanVelocity(inputs: StageInputs, { dimension }: StageSettings): void {
  const { state, early } = inputs;
  const perWeight = perWeightOf(inputs);
  inputs.mass.set(0, perWeight * state.at(0));
  for (let axis = 0; axis < dimension; axis++) {
    const carried = (perWeight - 1) * state.at(0) * early.at(axis);
    inputs.rightSide.set(axis, state.at(1 + axis) + carried);
  }
}

/** The internal energy that the stresses leave, for each unit of volume. */
function heatAfterStresses({ state, stresses, dt }: StageInputs, dimension: number): number {
  const momentum = each(dimension, (axis) => state.at(1 + axis) + dt * stresses.at(axis));
  const energy = state.at(dimension + 1) + dt * stresses.at(dimension);
  return energy - (0.5 * dot(momentum, momentum)) / state.at(0);
}

/** Takes trust from a volume that keeps too little heat, and counts it if it had any. */
function review({ state, start, trust, totals }: StageInputs, heat: number, gas: Gas): void {
  const isSound = heat > (1 - MOST_LOSS) * gas.cv * state.at(0) * start.at(0);
  totals.add(0, isSound ? 0 : trust.at(0));
  trust.set(0, isSound ? trust.at(0) : 0);
}

export function reviewStresses(inputs: StageInputs, { dimension, gas }: StageSettings): void {
  review(inputs, heatAfterStresses(inputs, dimension), gas);
}

export function poseMeanTemperature(inputs: StageInputs, { dimension, gas }: StageSettings): void {
  const perWeight = perWeightOf(inputs);
  const capacity = gas.cv * inputs.state.at(0);
  const heat = heatAfterStresses(inputs, dimension) + inputs.dt * inputs.heating.at(0);
  inputs.mass.set(0, perWeight * capacity);
  inputs.rightSide.set(0, heat + (perWeight - 1) * capacity * inputs.early.at(dimension));
}

const gainOf = ({ conduction, heating, dt }: StageInputs): number =>
  dt * (conduction.at(0) + heating.at(0));

export function reviewConduction(inputs: StageInputs, { dimension, gas }: StageSettings): void {
  review(inputs, heatAfterStresses(inputs, dimension) + gainOf(inputs), gas);
}

/** Adds the sums of fluxes to the state, which conserves whatever the solves have left undone. */
export function finishStep(inputs: StageInputs, { dimension }: StageSettings): void {
  const { state, stresses, dt } = inputs;
  const changed = each(dimension + 1, (part) => state.at(1 + part) + dt * stresses.at(part));
  writeAll(state, changed.with(dimension, changed[dimension] + gainOf(inputs)), 1);
}

/** The properties between each boundary patch and its volume's centroid. */
export function setWallTransport(
  inputs: {
    nodes: Links;
    geometry: Values;
    prescribed: Values;
    temperature: Values;
    start: Values;
    transport: Values;
  },
  { dimension, gas }: StageSettings,
): void {
  const node = inputs.nodes.site(0);
  const own = max(inputs.temperature.gather(node, 0), MOST_LOSS * inputs.start.gather(node, 0));
  const isHeld = inputs.geometry.at(WALL.holdsTemperature) > 0;
  storeTransport(
    inputs.transport,
    gas,
    isHeld ? 0.5 * (own + inputs.prescribed.at(dimension)) : own,
  );
}
