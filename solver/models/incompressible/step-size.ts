import { length } from '../../common/vector.ts';
import type { TotalArray, ValueArray } from '../../kernel/heap.ts';
import { span } from '../../kernel/ports.ts';
import { maxAll, sumAll } from '../../parallel/communicator.ts';
import { dependsOnTime } from '../shared/case-sampler.ts';
import { longWaveFrequency } from './coastal/long-waves.ts';
import { withEddies } from './coastal/mixing.ts';
import type { FlowSetup } from './flow-case.ts';
import { measureCrossing, measureLayering } from './forces/forces.kernel.ts';
import type { FlowParts } from './parts.ts';
import { Reactions } from './reactions.ts';

const DEFAULT_CFL = 0.8;
/** These limits are for a Courant number of 1: N dt, f dt, and ν dt / h² with the widest side of a cell. */
const MOST_BUOYANCY_ANGLE = 0.7;
const MOST_CORIOLIS_ANGLE = 0.15;
const MOST_DIFFUSION_NUMBER = 5;
/** ν dt / ℓ², with ℓ from `passageOf`. The walls take about 0.5 to stop the fluid. */
const MOST_BRAKING_NUMBER = 0.25;
/** The step times the rate at which a source answers to its scalars. */
const MOST_REACTION_NUMBER = 0.5;
/** For Smagorinsky's viscosity, which lags by a step. */
const MOST_EDDY_NUMBER = 0.3;
/** A run from rest cannot know what its forcing will do, so it takes at least this many steps. */
const FEWEST_STEPS = 50;
/** A volume's speed counts in full once its fraction is one over this. */
const TRUST = 4;
const MOST_TRIALS = 8;
/** The last steps before a frame are made equal, from this many on. */
const EVEN_STEPS = 24;
const ROUND_OFF = 1e-9;

/** The time to cross `cfl` of a cell, from a speed and an acceleration in cells. */
const crossingTime = (cfl: number, speed: number, acceleration: number): number =>
  (2 * cfl) / (speed + Math.sqrt(speed ** 2 + 2 * acceleration * cfl));

/** An approximate projection depends on the step, so a short one would show as a blip in the monitors. */
function evenedOut(dt: number, timeLeft: number): number {
  const steps = Math.ceil((timeLeft / dt) * (1 - ROUND_OFF));
  return steps > EVEN_STEPS ? dt : timeLeft / steps;
}

export interface FlowRates {
  /** The widest side of the finest cells. */
  readonly widest: number;
  readonly buoyancyFrequency: number;
  /** In cells, summed over the axes. */
  readonly speed: number;
  readonly acceleration: number;
  /** The fluid's volume over the area of its no-slip walls, or a cell if that is more. */
  readonly passage: number;
}

export function stepLimit({ physics, time }: FlowSetup, rates: FlowRates): number {
  const { end = Infinity, cfl = DEFAULT_CFL } = time ?? {};
  return Math.min(
    end / FEWEST_STEPS,
    (cfl * MOST_BUOYANCY_ANGLE) / rates.buoyancyFrequency,
    (cfl * MOST_CORIOLIS_ANGLE) / Math.abs(physics.coriolis),
    (cfl * MOST_DIFFUSION_NUMBER * rates.widest ** 2) /
      withEddies(physics.viscosity, physics.eddyViscosity).horizontal,
    (cfl * MOST_BRAKING_NUMBER * rates.passage ** 2) / physics.viscosity,
    crossingTime(cfl, rates.speed, rates.acceleration),
  );
}

/** A projection takes no account of no-slip walls, so in a step that outlasts their drag it finds too little pressure. Collective. */
function passageOf({ composite, boundaries }: FlowParts): number {
  const { nodes, patches, communicator } = composite;
  const sumOf = (values: Float64Array, first: number, count: number): number =>
    values.subarray(first, first + count).reduce((sum, value) => sum + value, 0);
  const ownArea = patches.stretches
    .filter(({ boundary }) => boundaries.conditionOf(boundary).type === 'no-slip')
    .reduce((sum, { first, count }) => sum + sumOf(patches.areas, first, count), 0);
  const [volume, area] = sumAll(communicator, [sumOf(nodes.volumes, 0, nodes.count), ownArea]);
  return Math.max(volume / area, Math.min(...composite.finestSpacing));
}

/** Chooses steps that respect the flow's speed, its forcing and its waves. Collective. */
export class StepSize {
  private readonly parts: FlowParts;
  private readonly weights: ValueArray;
  private readonly totals: TotalArray;
  private readonly reactions: Reactions;
  private readonly passage: number;
  private readonly layering;
  private readonly levels;

  constructor(parts: FlowParts) {
    const { composite, faces } = parts;
    const { engine, nodes, grids, dimension } = composite;
    this.parts = parts;
    this.weights = engine.heap.values(nodes.count);
    for (let node = 0; node < nodes.count; node++)
      this.weights.entries[node] = Math.min(1, TRUST * nodes.fractions[node]);
    this.totals = engine.heap.totals(2);
    this.reactions = new Reactions(parts);
    this.passage = passageOf(parts);
    this.layering = faces.loop(measureLayering, {});
    this.levels = grids.map(({ spacing }, level) => ({
      sweep: span(
        composite.firstNodeOf(level),
        composite.firstNodeOf(level + 1) - composite.firstNodeOf(level),
      ),
      loop: engine.loop(measureCrossing, spacing.slice(0, dimension)),
    }));
  }

  from(time: number, limit: number): number {
    const { flowCase, composite } = this.parts;
    const { setup, timing, stepsOn } = flowCase;
    const cfl = timing.cfl ?? DEFAULT_CFL;
    const widest = Math.max(...composite.finestSpacing) * Math.sqrt(stepsOn(composite.range.last));
    const rates = {
      ...this.crossingRates(),
      widest,
      passage: this.passage,
      buoyancyFrequency: this.buoyancyFrequency(),
    };
    const reactionTime = MOST_REACTION_NUMBER / this.reactions.fastestRate(time);
    const ownLimit = Math.min(this.eddyTime(), reactionTime);
    let dt = Math.min(limit, stepLimit(setup, rates), cfl * ownLimit);
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      const allowed = Math.min(
        ...[0.5, 1].map((share) => crossingTime(cfl, ...this.forcingAt(time + share * dt))),
      );
      if (allowed >= dt) break;
      dt = Math.max(allowed, trial + 1 < MOST_TRIALS ? dt / 4 : 0);
    }
    return evenedOut(dt, limit);
  }

  /** As the base step feels them. */
  private crossingRates(): Pick<FlowRates, 'speed' | 'acceleration'> {
    const { state, composite, flowCase } = this.parts;
    const { totals, weights } = this;
    const own = [0, 0];
    this.levels.forEach(({ sweep, loop }, level) => {
      totals.entries.fill(0);
      loop(sweep, { velocity: state.velocity, push: state.velocityPush, weights, totals });
      own[0] = Math.max(own[0], totals.entries[0] / flowCase.stepsOn(level));
      own[1] = Math.max(own[1], totals.entries[1] / flowCase.stepsOn(level) ** 2);
    });
    const [speed, acceleration] = maxAll(composite.communicator, own);
    return { speed, acceleration };
  }

  private eddyTime(): number {
    const { smagorinsky, state, transport, flowCase } = this.parts;
    if (!smagorinsky) return Infinity;
    smagorinsky.renew(state.velocity, transport.slopes);
    return MOST_EDDY_NUMBER / smagorinsky.fastestRate(flowCase.stepsOn);
  }

  private buoyancyFrequency(): number {
    const { flowCase, state, composite, history } = this.parts;
    const gravity = length(flowCase.background.gravity);
    if (!flowCase.hasVariableDensity || gravity === 0) return 0;
    const { totals } = this;
    totals.entries.fill(0);
    composite.halo.fill(state.density);
    for (const axis of flowCase.axes) this.layering(axis, { density: state.density, totals });
    return Math.min(
      Math.sqrt(gravity * maxAll(composite.communicator, totals.entries)[0]),
      longWaveFrequency(flowCase.setup, history.ranges.density, composite.finestSpacing),
    );
  }

  /** The speed of the boundaries and any changing acceleration, in cells, at a time to come. */
  private forcingAt(time: number): [number, number] {
    const { boundaries, composite, flowCase, forces, projection, state } = this.parts;
    let speed = 0;
    boundaries.moveTo(time);
    for (const patch of boundaries.moving) {
      const level = composite.nodes.levels[composite.patches.nodes[patch]];
      const { spacing } = composite.grids[level];
      let crossings = 0;
      for (const axis of flowCase.axes)
        crossings += Math.abs(boundaries.velocity.get(patch, axis)) / spacing[axis];
      speed = Math.max(speed, crossings / flowCase.stepsOn(level));
    }
    const [fastest] = maxAll(composite.communicator, [speed]);
    if (!flowCase.setup.physics.acceleration?.some(dependsOnTime)) return [fastest, 0];
    forces.update(state.density, time);
    const finest = Math.min(...composite.finestSpacing);
    return [fastest, projection.faceVectors.largest(forces.applied) / finest];
  }
}
