import { each, max, min, sqrt } from '../../kernel/math.ts';
import type { Links, Totals, Values } from '../../kernel/ports.ts';
import { PATCH, TENSOR_ENTRY } from '../../operators/band/columns.ts';
import { dot } from '../../operators/slopes.kernel.ts';
import { linkedProfileAt } from './profile.kernel.ts';
import { riemannFlux } from './riemann.kernel.ts';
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
} from './state.kernel.ts';

const TINY = 1e-300;

/** Which component of the prescribed values holds each quantity that an open boundary gives. */
export interface Given {
  readonly density?: number;
  readonly pressure?: number;
  readonly temperature?: number;
  /** The first of `dimension`. */
  readonly velocity?: number;
}

export interface OpenSettings extends GasSettings {
  readonly given: Given;
  readonly gasConstant: number;
}

export interface PatchInputs {
  readonly owners: Links;
  readonly geometry: Values;
  readonly profiles: Values;
  readonly prescribed: Values;
  readonly fluxes: Values;
  readonly dt: number;
}

function stateAtPatch({ profiles, owners, geometry }: PatchInputs, dimension: number): Primitive {
  return linkedProfileAt(profiles, owners.site(0), readAll(geometry, dimension, PATCH.offset));
}

/**
 * The pressure on a slip wall is p + Z u·n (Modiano and Colella, equation 34). Integrating with the
 * normal tensor keeps both walls of a gap, and both sides of a corner, in force.
 */
function wallFlux(
  state: Primitive,
  { geometry, dt }: PatchInputs,
  { dimension, gamma }: GasSettings,
): Conserved {
  const { density, velocity, pressure } = state;
  const areaVector = readAll(geometry, dimension, PATCH.areaVector);
  const tensor = each(dimension, (row) =>
    each(dimension, (column) => geometry.at(PATCH.normalTensor + TENSOR_ENTRY[row][column])),
  );
  const area = tensor.reduce((sum, row, axis) => sum + row[axis], TINY);
  const approach = dot(velocity, areaVector) / area;
  const shock = 0.25 * (gamma + 1) * max(approach, 0);
  const sound = soundSpeed(state, gamma);
  const ofWave = density * (shock + sqrt(shock * shock + sound * sound));
  // A wall cannot pull, and in one step it can do no more than stop the gas behind it.
  const ofVacuum = pressure / max(-approach, TINY);
  const ofStop = (density * geometry.at(PATCH.depth)) / dt;
  const impedance = min(ofWave, min(ofVacuum, ofStop));
  return [
    0,
    ...tensor.map((row, axis) => pressure * areaVector[axis] + impedance * dot(row, velocity)),
    0,
  ];
}

export function solveWallPatches(inputs: PatchInputs, settings: GasSettings): void {
  writeAll(inputs.fluxes, wallFlux(stateAtPatch(inputs, settings.dimension), inputs, settings));
}

/** The state beyond an open boundary: what it prescribes, and otherwise the state inside. */
function stateBeyond(inside: Primitive, prescribed: Values, settings: OpenSettings): Primitive {
  const { given, gasConstant, dimension } = settings;
  const read = (component?: number): number | undefined =>
    component === undefined ? undefined : prescribed.at(component);
  const [density, pressure, temperature] = [given.density, given.pressure, given.temperature].map(
    read,
  );
  const velocity =
    given.velocity === undefined ? inside.velocity : readAll(prescribed, dimension, given.velocity);
  if (temperature === undefined) {
    return { density: density ?? inside.density, velocity, pressure: pressure ?? inside.pressure };
  }
  if (density !== undefined)
    return { density, velocity, pressure: density * gasConstant * temperature };
  const actual = pressure ?? inside.pressure;
  return { density: actual / (gasConstant * temperature), velocity, pressure: actual };
}

export function solveOpenPatches(inputs: PatchInputs, settings: OpenSettings): void {
  const { geometry, prescribed } = inputs;
  const inside = stateAtPatch(inputs, settings.dimension);
  const areaVector = readAll(geometry, settings.dimension, PATCH.areaVector);
  const area = sqrt(dot(areaVector, areaVector));
  const normal = areaVector.map((entry) => entry / (area + TINY));
  const open = riemannFlux(
    inside,
    stateBeyond(inside, prescribed, settings),
    normal,
    settings.gamma,
  );
  const closed = wallFlux(inside, inputs, settings);
  const share = geometry.at(PATCH.openShare);
  writeAll(
    inputs.fluxes,
    open.map((entry, component) => share * area * entry + (1 - share) * closed[component]),
  );
}

export function surveyOpenPatches(
  inputs: { conserved: Values; sites: Links; prescribed: Values; rate: Totals },
  settings: OpenSettings,
): void {
  const { conserved, sites, prescribed, rate } = inputs;
  const state = each(componentCount(settings), (component) =>
    conserved.gather(sites.site(0), component),
  );
  const beyond = stateBeyond(toPrimitive(state, settings.gamma), prescribed, settings);
  rate.keepGreatest(0, crossingRate(beyond, settings));
}
