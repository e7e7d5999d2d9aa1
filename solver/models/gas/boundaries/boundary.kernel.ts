import { TENSOR_ENTRY } from '../../../common/tensor.ts';
import { call, each, max, min, sqrt } from '../../../kernel/math.ts';
import type { Links, Totals, Values } from '../../../kernel/ports.ts';
import { PATCH } from '../../../operators/band/columns.ts';
import { dot } from '../../../operators/slopes.kernel.ts';
import {
  type GasConstants,
  type Injection,
  injectionAt,
  plainFlux,
  stateAtReservoir,
} from './inlet.kernel.ts';
import { linkedProfileAt } from '../scheme/profile.kernel.ts';
import { riemannFlux } from '../scheme/riemann.kernel.ts';
import {
  componentCount,
  type Conserved,
  crossingRate,
  type GasSettings,
  type Primitive,
  readAll,
  soundSpeed,
  toPrimitive,
  writeAll,
} from '../state.kernel.ts';

const TINY = 1e-300;

/** Which component of the prescribed values holds each quantity that an open boundary gives. */
export interface Given {
  /** Whether the pressure and the temperature are those of gas at rest. */
  readonly isReservoir?: boolean;
  readonly massFlow?: number;
  readonly density?: number;
  readonly pressure?: number;
  readonly temperature?: number;
  /** The first of `dimension`. */
  readonly velocity?: number;
}

export interface OpenSettings extends GasSettings, GasConstants {
  readonly given: Given;
}

interface OpenPatch {
  readonly geometry: Values;
  readonly prescribed: Values;
  /** One over the area that a mass flow is spread across. */
  readonly perArea: number;
}

export interface PatchInputs extends OpenPatch {
  readonly owners: Links;
  readonly profiles: Values;
  readonly fluxes: Values;
}

function stateAtPatch({ profiles, owners, geometry }: PatchInputs, dimension: number): Primitive {
  return linkedProfileAt(profiles, owners.site(0), readAll(geometry, dimension, PATCH.offset));
}

/** The size and the direction of a patch's area vector. */
function orientationOf(geometry: Values, dimension: number): { area: number; normal: number[] } {
  const areaVector = readAll(geometry, dimension, PATCH.areaVector);
  const area = sqrt(dot(areaVector, areaVector));
  return { area, normal: areaVector.map((entry) => entry / (area + TINY)) };
}

/**
 * The pressure on a slip wall is p + Z u·n (Modiano and Colella, equation 34). Integrating with the
 * normal tensor keeps both walls of a gap, and both sides of a corner, in force.
 */
function wallFlux(
  state: Primitive,
  { geometry }: PatchInputs,
  { dimension, gamma }: GasSettings,
): Conserved {
  const { density, velocity, pressure } = state;
  const areaVector = readAll(geometry, dimension, PATCH.areaVector);
  const tensor = each(dimension, (row) =>
    each(dimension, (column) => geometry.at(PATCH.normalTensor + TENSOR_ENTRY[row][column])),
  );
  const approach = dot(velocity, areaVector) / (geometry.at(PATCH.area) + TINY);
  const shock = 0.25 * (gamma + 1) * max(approach, 0);
  const sound = soundSpeed(state, gamma);
  const ofWave = density * (shock + sqrt(shock * shock + sound * sound));
  // A wall cannot pull.
  const impedance = min(ofWave, pressure / max(-approach, TINY));
  return [
    0,
    ...tensor.map((row, axis) => pressure * areaVector[axis] + impedance * dot(row, velocity)),
    0,
  ];
}

export function solveWallPatches(inputs: PatchInputs, settings: GasSettings): void {
  writeAll(inputs.fluxes, wallFlux(stateAtPatch(inputs, settings.dimension), inputs, settings));
}

/**
 * Beyond an outflow the gas is as inside, or brought isentropically to the given pressure. It has no
 * speed towards the fluid then, so backflow is drawn from gas at rest and cannot feed on itself.
 */
function beyondOutflow(
  inside: Primitive,
  normal: readonly number[],
  pressure: number,
  gamma: number,
): Primitive {
  const backflow = min(dot(inside.velocity, normal), 0);
  return {
    density: inside.density * call(Math.pow, pressure / inside.pressure, 1 / gamma),
    velocity: inside.velocity.map((speed, axis) => speed - backflow * normal[axis]),
    pressure,
  };
}

function injectionOf(inside: Primitive, patch: OpenPatch, settings: OpenSettings): Injection {
  const { given, dimension } = settings;
  const massFlux = patch.perArea * patch.prescribed.at(given.massFlow!);
  const temperature = patch.prescribed.at(given.temperature!);
  const { normal } = orientationOf(patch.geometry, dimension);
  return injectionAt(inside, normal, { massFlux, temperature }, settings);
}

/** The state beyond an open boundary: what it prescribes, and otherwise the state inside. */
function stateBeyond(inside: Primitive, patch: OpenPatch, settings: OpenSettings): Primitive {
  const { prescribed, geometry } = patch;
  const { given, gasConstant, dimension, gamma } = settings;
  if (given.massFlow !== undefined) return injectionOf(inside, patch, settings).state;
  const pressure = given.pressure === undefined ? inside.pressure : prescribed.at(given.pressure);
  if (given.velocity === undefined) {
    if (given.pressure === undefined) return inside;
    const { normal } = orientationOf(geometry, dimension);
    if (!given.isReservoir) return beyondOutflow(inside, normal, pressure, gamma);
    const temperature = prescribed.at(given.temperature!);
    return stateAtReservoir(inside, normal, { pressure, temperature }, settings);
  }
  const velocity = readAll(prescribed, dimension, given.velocity);
  if (given.temperature === undefined)
    return { density: prescribed.at(given.density!), velocity, pressure };
  const pressurePerDensity = gasConstant * prescribed.at(given.temperature);
  if (given.density === undefined)
    return { density: pressure / pressurePerDensity, velocity, pressure };
  const density = prescribed.at(given.density);
  return { density, velocity, pressure: density * pressurePerDensity };
}

export function solveOpenPatches(inputs: PatchInputs, settings: OpenSettings): void {
  const { geometry } = inputs;
  const inside = stateAtPatch(inputs, settings.dimension);
  const { area, normal } = orientationOf(geometry, settings.dimension);
  const beyond = stateBeyond(inside, inputs, settings);
  const solved = riemannFlux(inside, beyond, normal, settings.gamma);
  // A reservoir's state already answers the wave from inside, and brings exactly its own enthalpy.
  const isSolved = settings.given.isReservoir === true && dot(beyond.velocity, normal) < 0;
  const open = isSolved ? plainFlux(beyond, normal, settings.gamma) : solved;
  const closed = wallFlux(inside, inputs, settings);
  const share = geometry.at(PATCH.openShare);
  writeAll(
    inputs.fluxes,
    open.map((entry, component) => share * area * entry + (1 - share) * closed[component]),
  );
}

/** A mass-flow inlet is a wall that gas is blown through. */
export function solveBlownPatches(inputs: PatchInputs, settings: OpenSettings): void {
  const { geometry, prescribed, perArea } = inputs;
  const { given, dimension, gamma, gasConstant } = settings;
  const inside = stateAtPatch(inputs, dimension);
  const share = geometry.at(PATCH.openShare);
  const mass = share * geometry.at(PATCH.area) * perArea * prescribed.at(given.massFlow!);
  const thrust = share * injectionOf(inside, inputs, settings).thrust;
  const blown = [
    -mass,
    ...readAll(geometry, dimension, PATCH.areaVector).map((area) => thrust * area),
    -mass * ((gamma * gasConstant) / (gamma - 1)) * prescribed.at(given.temperature!),
  ];
  const closed = wallFlux(inside, inputs, settings);
  writeAll(
    inputs.fluxes,
    closed.map((entry, component) => entry + blown[component]),
  );
}

export function surveyOpenPatches(
  inputs: OpenPatch & { conserved: Values; sites: Links; rate: Totals },
  settings: OpenSettings,
): void {
  const { conserved, sites, rate } = inputs;
  const state = each(componentCount(settings), (component) =>
    conserved.gather(sites.site(0), component),
  );
  const beyond = stateBeyond(toPrimitive(state, settings.gamma), inputs, settings);
  rate.keepGreatest(0, crossingRate(beyond, settings));
}
