import {
  constant,
  type Expression,
  substitute,
  times,
  variablesOf,
} from '../../../expression/syntax.ts';
import { vectorAt } from '../../../geometry/volumes.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { Vectors } from '../../../linear/vectors.ts';
import { together } from '../../../parallel/together.ts';
import { dependsOnTime } from '../../shared/case-sampler.ts';
import type { Network } from './network/network.ts';

const factorsOf = (expression: Expression): Expression[] =>
  expression.kind === 'binary' && expression.operator === '*'
    ? [expression.left, expression.right].flatMap(factorsOf)
    : [expression];

const isOfTimeAlone = (factor: Expression): boolean =>
  [...variablesOf(factor)].every((name) => name === 't');

/**
 * The case's `heating` at the centroids of a rank's groups. It is usually a pulse times a fixed shape,
 * which is then evaluated only once.
 */
export class Heating {
  /** In W/m³. */
  readonly values: ValueArray;
  /** In W, on this rank. */
  power = 0;
  private readonly network: Network;
  private readonly expression?: Expression;
  private readonly pulse: Expression;
  private readonly shape: Expression;
  private readonly vectors: Vectors;
  private sampled?: { readonly values: ValueArray; readonly power: number };
  private strength = 0;

  constructor(network: Network, expression?: Expression) {
    const { engine, communicator, nodes } = network.composite;
    const factors = expression ? factorsOf(expression) : [];
    this.network = network;
    this.expression = expression;
    this.pulse = factors.filter(isOfTimeAlone).reduce(times, constant(1));
    this.shape = factors.filter((factor) => !isOfTimeAlone(factor)).reduce(times, constant(1));
    this.vectors = new Vectors(engine, communicator, nodes.count);
    this.values = engine.heap.values(nodes.count);
  }

  /** Throws an `InputError` if a value then is not finite. Collective. */
  moveTo(time: number): void {
    if (!this.expression) return;
    const pulse = substitute(this.pulse, { t: constant(time) });
    const strength = pulse.kind === 'constant' ? pulse.value : NaN;
    // The whole expression's refusal gives the time and a place.
    if (!Number.isFinite(strength)) this.sample(this.expression, time);
    const isFixed = this.sampled !== undefined && !dependsOnTime(this.shape);
    if (isFixed && strength === this.strength) return;
    const { values, power } = isFixed ? this.sampled! : this.sample(this.shape, time);
    this.vectors.combine(this.values, [strength, values]);
    this.power = strength * power;
    this.strength = strength;
  }

  private sample(expression: Expression, time: number): NonNullable<Heating['sampled']> {
    const { composite, merged, sampler } = this.network;
    const { count, volumes } = composite.nodes;
    const values = this.sampled?.values ?? composite.engine.heap.values(count);
    const points = { first: 0, count, place: (node: number) => vectorAt(merged.centroids, node) };
    const given = { expression, path: ['physics', 'heating'] };
    together(composite.communicator, () => sampler.sample(given, points, values, time));
    let power = 0;
    for (let node = 0; node < count; node++) power += values.entries[node] * volumes[node];
    return (this.sampled = { values, power });
  }
}
