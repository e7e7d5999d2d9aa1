// The speeds that a flow starts with or is driven at, from the case alone.
import type { CaseOf } from '../../case/case-of.ts';
import { type Gas, gasConstantOf } from '../../case/gases.ts';
import type { GasState } from '../../case/schema/models/compressible.ts';
import { length, type Vector } from '../../common/vector.ts';
import type { Expression } from '../../expression/syntax.ts';
import { longWaveFrequency } from '../../models/incompressible/coastal/long-waves.ts';
import { withEddies } from '../../models/incompressible/coastal/mixing.ts';
import { flowCaseOf } from '../../models/incompressible/flow-case.ts';
import { stepLimit } from '../../models/incompressible/step-size.ts';
import { largest, type Sample, type Sampler, valuesOf, vectorsOf } from './samples.ts';

const GAS_CFL = 0.8;

export interface Scales {
  /** The largest speed that the case states or implies. In a liquid, that of its boundaries comes first. */
  readonly speed: number;
  readonly step: number;
  /** Kinematic, where the speed is largest. */
  readonly viscosity: number;
  readonly mach?: number;
}

const crossings = (velocity: Vector, sound: number, spacing: readonly number[]): number =>
  spacing.reduce((sum, width, axis) => sum + (Math.abs(velocity[axis]) + sound) / width, 0);

/** The largest velocity at which a mass flow enters. The cells are taken to be crossed along x. */
function inletVelocity(
  sampler: Sampler,
  place: string,
  massFlow: Expression,
  density: number,
): Vector {
  const flow = largest(valuesOf(massFlow, sampler.on(place)).map(Math.abs));
  return [flow / (density * sampler.areaOf(place) || Infinity), 0, 0];
}

export interface GasPoint {
  readonly velocity: Vector;
  readonly pressure: number;
  readonly density: number;
}

type GivenState = GasState & { readonly velocity?: readonly Expression[] };

/** A state that gives just its density or its temperature is at the pressure inside. */
export function gasPoints(
  gas: Gas,
  state: GivenState,
  samples: readonly Sample[],
  inner = 0,
): GasPoint[] {
  const [densities, pressures, temperatures] = [
    state.density,
    state.pressure,
    state.temperature,
  ].map((given) => valuesOf(given, samples));
  return vectorsOf(state.velocity, samples).map((velocity, index) => {
    const heat = gasConstantOf(gas) * temperatures[index];
    const pressure = pressures[index] || densities[index] * heat || inner;
    return { velocity, pressure, density: densities[index] || pressure / heat };
  });
}

export function gasScales(
  setup: CaseOf<'compressible'>,
  sampler: Sampler,
  spacing: number[],
): Scales {
  const { gas } = setup.physics;
  const initial = gasPoints(gas, setup.initial ?? {}, sampler.inside);
  const inner = largest(initial.map(({ pressure }) => pressure));
  const entering = Object.entries(setup.boundaries).flatMap(([place, boundary]) => {
    if (boundary.type !== 'inflow' && boundary.type !== 'reservoir') return [];
    const states = gasPoints(gas, boundary, sampler.on(place), inner);
    if (boundary.type === 'reservoir' || !boundary.massFlow) return states;
    const { density, pressure } = states[0];
    const [speed] = inletVelocity(sampler, place, boundary.massFlow, density);
    // An inlet that would pass the speed of sound raises its pressure instead.
    const squeeze = Math.max(1, speed / Math.sqrt((gas.gamma * pressure) / density));
    const velocity: Vector = [speed / squeeze, 0, 0];
    return [{ velocity, density: squeeze * density, pressure: squeeze * pressure }];
  });
  const points = [...initial, ...entering].map(({ velocity, pressure, density }) => {
    const sound = Math.sqrt((gas.gamma * pressure) / density);
    const speed = length(velocity);
    return { speed, density, mach: speed / sound, rate: crossings(velocity, sound, spacing) };
  });
  const fastest = points.reduce((best, point) => (point.speed > best.speed ? point : best));
  return {
    speed: fastest.speed,
    viscosity: gas.viscosity / fastest.density,
    mach: largest(points.map(({ mach }) => mach)),
    step: (setup.time?.cfl ?? GAS_CFL) / largest(points.map(({ rate }) => rate)),
  };
}

function initialDensityOf(setup: CaseOf<'incompressible'>): Expression | undefined {
  const { hasVariableDensity, tracers } = flowCaseOf({ ...setup, time: { end: 0 } });
  return hasVariableDensity ? tracers[0].initial.expression : undefined;
}

/** The speed of a lock exchange's fronts, for the densities that the case starts with. */
function buoyantSpeed(setup: CaseOf<'incompressible'>, sampler: Sampler) {
  const { physics, domain } = setup;
  const densities = valuesOf(initialDensityOf(setup), sampler.inside);
  const [most, least] = [largest(densities), Math.min(...densities)];
  const drop = physics.gravity.reduce(
    (sum, pull, axis) => sum + Math.abs(pull) * (domain.max[axis] - domain.min[axis]),
    0,
  );
  return most > 0 ? 0.5 * Math.sqrt((drop * (most - least)) / most) : 0;
}

/** From the steepest change of the initial density between neighbouring cells. */
function buoyancyFrequency(setup: CaseOf<'incompressible'>, sampler: Sampler, spacing: number[]) {
  const initial = initialDensityOf(setup);
  const densities = valuesOf(initial, sampler.inside);
  const slopes = spacing.flatMap((width, axis) => {
    const beside = sampler.inside.map((sample) => sample.with(axis, sample[axis] + width));
    return valuesOf(initial, beside).map(
      (density, index) => Math.abs(density / densities[index] - 1) / width,
    );
  });
  const most = largest(densities);
  return Math.min(
    Math.sqrt(length(setup.physics.gravity) * largest(slopes)),
    longWaveFrequency(setup, [Math.min(most, ...densities), most], spacing),
  );
}

function passageOf({ boundaries }: CaseOf<'incompressible'>, sampler: Sampler): number {
  const places = new Set(['default', ...Object.keys(boundaries)]);
  const area = [...places]
    .filter((place) => (boundaries[place]?.type ?? 'no-slip') === 'no-slip')
    .reduce((sum, place) => sum + sampler.areaOf(place), 0);
  return sampler.fluidVolume / area;
}

export function liquidScales(
  setup: CaseOf<'incompressible'>,
  sampler: Sampler,
  spacing: number[],
): Scales {
  const driven = Object.entries(setup.boundaries).flatMap(([place, boundary]) => {
    if (boundary.type === 'outflow') return [];
    if (boundary.type === 'inflow' && boundary.discharge)
      return [inletVelocity(sampler, place, boundary.discharge, 1)];
    return boundary.type === 'inflow' && boundary.massFlow
      ? [inletVelocity(sampler, place, boundary.massFlow, setup.physics.density)]
      : vectorsOf(boundary.velocity, sampler.on(place));
  });
  const given = [...vectorsOf(setup.initial?.velocity, sampler.inside), ...driven];
  const isStill = given.every((velocity) => length(velocity) === 0);
  const velocities: Vector[] = isStill ? [[buoyantSpeed(setup, sampler), 0, 0]] : given;
  return {
    speed: largest(driven.map(length)) || largest(velocities.map(length)),
    viscosity: withEddies(setup.physics.viscosity, setup.physics.eddyViscosity).horizontal,
    step: stepLimit(setup, {
      widest: Math.max(...spacing),
      buoyancyFrequency: buoyancyFrequency(setup, sampler, spacing),
      speed: largest(velocities.map((velocity) => crossings(velocity, 0, spacing))),
      acceleration: 0,
      passage: Math.max(passageOf(setup, sampler), Math.min(...spacing)),
    }),
  };
}
