import { type Expression, variablesOf } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { FlowParts } from './parts.ts';

/** A share of a scalar's size. It is large, so that a source with a threshold does not stop time. */
const NUDGE = 0.01;

/** Tells how fast the scalars' sources answer to the scalars. Collective. */
export class Reactions {
  private readonly parts: FlowParts;
  private readonly names: readonly string[];
  /** Each source that uses scalars, with their indices. */
  private readonly sources;
  private readonly nudged: ValueArray;
  private readonly rates: ValueArray;

  constructor(parts: FlowParts) {
    const { composite, flowCase } = parts;
    const names = flowCase.tracers.map(({ name }) => name);
    this.parts = parts;
    this.names = names;
    this.sources = flowCase.tracers.flatMap(({ source }, index) => {
      const used = [...names.keys()].filter(
        (index) => source && variablesOf(source.expression).has(names[index]),
      );
      return source && used.length > 0 ? [{ expression: source.expression, used, index }] : [];
    });
    const isAny = Number(this.sources.length > 0);
    this.nudged = composite.nodeValues(isAny * names.length);
    this.rates = composite.nodeValues(isAny * 2);
  }

  /** In 1/s. Of a chain between scalars in different units, only a loop through it counts. */
  fastestRate(time: number): number {
    const slopes = this.names.map(() => this.names.map(() => 0));
    for (const { expression, used, index } of this.sources)
      for (const other of used) slopes[index][other] = this.slopeOf(expression, other, time);
    return Math.max(
      0,
      ...slopes.map((row, index) =>
        row.reduce((sum, slope, other) => sum + Math.sqrt(slope * slopes[other][index]), 0),
      ),
    );
  }

  private slopeOf(expression: Expression, index: number, time: number): number {
    const { sampler, state, discretisation, history } = this.parts;
    const { vectors } = discretisation;
    const { nudged, names } = this;
    const [before, after] = [this.rates.component(0), this.rates.component(1)];
    const sample = (result: ValueArray): void =>
      sampler.evaluate(expression, sampler.centroids, result, {
        time,
        state: { values: nudged, names },
      });
    const nudge = NUDGE * (Math.max(...history.ranges[names[index]].map(Math.abs)) || 1);
    vectors.combine(nudged, [1, state.tracers]);
    sample(before);
    const { entries } = nudged.component(index);
    for (let node = 0; node < sampler.centroids.count; node++) entries[node] += nudge;
    sample(after);
    vectors.combine(after, [1, after], [-1, before]);
    const slope = vectors.largest(after) / nudge;
    return Number.isFinite(slope) ? slope : 0;
  }
}
