import { alongSide, axisOfSide, signOfSide } from '../../../common/vector.ts';
import type { Points } from '../../../composite/sampler.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { sequence } from '../../../common/number-lists.ts';
import { sumAll } from '../../../parallel/communicator.ts';
import { together } from '../../../parallel/together.ts';
import { dependsOnTime, type Given } from '../../shared/case-sampler.ts';
import { type FlowBoundary, type FlowCase, outsideValueOf } from '../flow-case.ts';
import type { Currents } from '../transport/currents.ts';
import type { PatchContext } from './patch-values.ts';

type Context = PatchContext & { readonly flowCase: FlowCase; readonly currents: Currents };

export const spongeOf = (condition: FlowBoundary) =>
  'sponge' in condition ? condition.sponge : undefined;

/** A field in a step, with its other rates of change. */
export interface Relaxed {
  /** Its place among the tracers and then the velocity's components. */
  readonly index: number;
  readonly values: ValueArray;
  readonly others: ValueArray;
  readonly time: number;
  readonly dt: number;
}

/**
 * A layer along an open side, in which all fields relax to what lies beyond. Damping the velocity and
 * the density at one rate leaves the waves' impedance as it is, so they enter without reflection.
 */
export class Sponge {
  private readonly context: Context;
  private readonly side: number;
  private readonly nodes: Int32Array;
  /** It grows as the square of the way into the layer. */
  private readonly rates: Float64Array;
  private readonly points: Points;
  /** For each field. The velocity has none unless the side gives it. */
  private readonly givens: readonly Given[];
  private readonly targets: ValueArray;
  private readonly isSampled: boolean[] = [];

  /** One for each side that asks for it. */
  static allOf(context: Context): Sponge[] {
    const { boundaries, composite } = context;
    return [...sequence(2 * composite.dimension)]
      .filter((side) => !composite.grids[0].periodic[axisOfSide(side)])
      .filter((side) => spongeOf(boundaries.conditionOf(side)))
      .map((side) => new Sponge(context, side));
  }

  private constructor(context: Context, side: number) {
    const { composite, boundaries, flowCase } = context;
    const condition = boundaries.conditionOf(side);
    const { width, time } = spongeOf(condition)!;
    const { min, max } = flowCase.setup.domain;
    const axis = axisOfSide(side);
    const edge = (signOfSide(side) < 0 ? min : max)[axis];
    const wayIn = (node: number): number =>
      1 - Math.abs(composite.position(node, axis) - edge) / width;
    const nodes = sequence(composite.nodes.count).filter((node) => wayIn(node) > 0);
    const path = ['boundaries', boundaries.keyOf(side)];
    const velocity = (condition.type === 'inflow' && condition.velocity) || [];
    this.context = context;
    this.side = side;
    this.nodes = nodes;
    this.rates = Float64Array.from(nodes, (node) => wayIn(node) ** 2 / time);
    this.points = {
      first: 0,
      count: nodes.length,
      place: (row) => composite.pointOf(nodes[row]),
      normal: () => alongSide(side, 1),
    };
    this.givens = [
      ...flowCase.tracers.map((tracer) => outsideValueOf(tracer, condition, path)),
      ...velocity.map((expression, part) => ({ expression, path: [...path, 'velocity', part] })),
    ];
    const fields = flowCase.tracers.length + composite.dimension;
    this.targets = composite.engine.heap.values(nodes.length, fields);
  }

  /** Adds to `rate` what relaxes the field over the step, which never overshoots. Collective. */
  relax({ index, values, others, time, dt }: Relaxed, { entries: rate }: ValueArray): void {
    const targets = this.targetsOf(index, time + dt);
    // The mean current is that of the middle of the step.
    const lead = index < this.givens.length ? dt : dt / 2;
    for (let row = 0; targets && row < this.nodes.length; row++) {
      const node = this.nodes[row];
      const unrelaxed = values.entries[node] + lead * others.entries[node];
      rate[node] += (Math.expm1(-this.rates[row] * dt) * (unrelaxed - targets[row])) / dt;
    }
  }

  private targetsOf(index: number, time: number): Float64Array | undefined {
    const { composite, sampler, flowCase } = this.context;
    const targets = this.targets.component(index);
    const given = this.givens.at(index);
    if (!given) {
      const isAcross = index - flowCase.tracers.length === axisOfSide(this.side);
      const speed = isAcross ? this.meanCurrent() : 0;
      return Number.isNaN(speed) ? undefined : targets.entries.fill(speed, 0, this.nodes.length);
    }
    if (!this.isSampled[index] || dependsOnTime(given.expression))
      together(composite.communicator, () => sampler.sample(given, this.points, targets, time));
    this.isSampled[index] = true;
    return targets.entries;
  }

  /** Through the side, along its axis. NaN on a level of its own that does not reach the side. */
  private meanCurrent(): number {
    const { composite, currents } = this.context;
    const { areas, boundaries } = composite.patches;
    const own = [0, 0];
    for (const patch of currents.openPatches) {
      if (boundaries[patch] !== this.side) continue;
      own[0] += currents.discharges[patch];
      own[1] += areas[patch];
    }
    const [discharge, area] = sumAll(composite.communicator, own);
    return (signOfSide(this.side) * discharge) / area;
  }
}
