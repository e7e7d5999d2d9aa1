import { vectorAt } from '../../../geometry/volumes.ts';
import type { Expression } from '../../../expression/syntax.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { together } from '../../../parallel/together.ts';
import { dependsOnTime } from '../../shared/case-sampler.ts';
import type { Network } from './network.ts';

/** The case's `heating` at the centroids of a rank's groups. */
export class Heating {
  /** In W/m³. */
  readonly values: ValueArray;
  /** In W, on this rank. */
  power = 0;
  private readonly network: Network;
  private readonly expression?: Expression;
  private isCurrent = false;

  constructor(network: Network, expression?: Expression) {
    const { engine, nodes } = network.composite;
    this.network = network;
    this.expression = expression;
    this.values = engine.heap.values(nodes.count);
  }

  /** Throws an `InputError` if a value then is not finite. Collective. */
  moveTo(time: number): void {
    const { expression, values } = this;
    if (!expression || this.isCurrent) return;
    const { composite, merged, sampler } = this.network;
    const { count, volumes } = composite.nodes;
    const points = { first: 0, count, place: (node: number) => vectorAt(merged.centroids, node) };
    const given = { expression, path: ['physics', 'heating'] };
    together(composite.communicator, () => sampler.sample(given, points, values, time));
    let power = 0;
    for (let node = 0; node < count; node++) power += values.entries[node] * volumes[node];
    this.power = power;
    this.isCurrent = !dependsOnTime(expression);
  }
}
