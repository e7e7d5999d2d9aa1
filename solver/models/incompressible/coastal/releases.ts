import { caseError } from '../../../case/source.ts';
import { formatPoint, type Vector } from '../../../common/vector.ts';
import type { Composite } from '../../../composite/composite.ts';
import { compileExpression } from '../../../expression/evaluate.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { sequence } from '../../../common/number-lists.ts';
import { sumAll } from '../../../parallel/communicator.ts';
import type { FlowSetup } from '../flow-case.ts';

/** A release reaches at least this many of the base grid's cells along each axis. */
const LEAST_REACH = 1.25;
const SAMPLES = 64;

/** For each own node. They fall smoothly from 1 at the point to 0 at the end of its reach. */
function weightsRound(point: Vector, radius: number, composite: Composite): Float64Array {
  const reach = composite.grids[0].spacing.map((step) => Math.max(radius, LEAST_REACH * step));
  return Float64Array.from({ length: composite.nodes.count }, (_, node) => {
    let square = 0;
    for (let axis = 0; axis < composite.dimension; axis++)
      square += ((composite.position(node, axis) - point[axis]) / reach[axis]) ** 2;
    return Math.max(0, 1 - square) ** 2;
  });
}

/**
 * A scalar that is let in round a point. It fades with the distance, and its total is the rate
 * however much of its reach is solid. `whole` is the mesh of which the composite may be one level.
 */
export class Release {
  private readonly nodes: Int32Array;
  /** What each of them gains for each unit that is let in. */
  private readonly gains: Float64Array;
  private readonly rateAt: (time: number) => number;

  /** Collective. */
  constructor(
    setup: FlowSetup,
    { name, index }: { name: string; index: number },
    composite: Composite,
    whole: Composite,
  ) {
    const { at, radius = 0, rate } = setup.physics.scalars[name].releases[index];
    const refuse = (key: string, cause: string): Error =>
      caseError(setup.source, ['physics', 'scalars', name, 'releases', index, key], cause);
    const { volumes } = whole.nodes;
    const held = weightsRound(at, radius, whole).reduce(
      (sum, weight, node) => sum + weight * volumes[node],
      0,
    );
    const [total] = sumAll(whole.communicator, [held]);
    if (total === 0 || !whole.mesh.locate(at))
      throw refuse('at', `${formatPoint(at, whole.dimension)} is not in the fluid`);
    const weights = weightsRound(at, radius, composite);
    const evaluate = compileExpression(rate, ['t']);
    this.nodes = sequence(weights.length).filter((node) => weights[node] > 0);
    this.gains = Float64Array.from(this.nodes, (node) => weights[node] / total);
    this.rateAt = (time) => {
      const amount = evaluate([time]);
      if (Number.isFinite(amount)) return amount;
      throw refuse('rate', `must be a finite number, but is ${amount} at t = ${time} s`);
    };
  }

  /** The rate is averaged over the step, so that a pulse need not begin and end with one. */
  addTo({ entries }: ValueArray, time: number, dt: number): void {
    let mean = 0;
    for (let sample = 0; sample < SAMPLES; sample++)
      mean += this.rateAt(time + ((sample + 0.5) * dt) / SAMPLES) / SAMPLES;
    this.nodes.forEach((node, row) => (entries[node] += mean * this.gains[row]));
  }
}
