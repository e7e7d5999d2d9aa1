import { createHash } from 'node:crypto';
import { binary } from '../expression/syntax.ts';
import type { Model } from '../models/model.ts';
import { type Block, forEachVolumeSite } from '../operators/layout.ts';
import { gatherInOrder } from '../parallel/together.ts';
import type { MonitorContext } from './monitors.ts';
import type { ErrorNorms } from './summary.ts';

// All of these are collective.

export function conservedTotals(
  { model, measure }: MonitorContext,
  time: number,
): Record<string, number> {
  return Object.fromEntries(
    Object.entries(model.conserved).map(([name, density]) => [
      name,
      measure(density, time, model.state).integral,
    ]),
  );
}

export function errorNorms(
  { setup, model, measure }: MonitorContext,
  time: number,
): Record<string, ErrorNorms> {
  return Object.fromEntries(
    Object.entries(setup.exact).flatMap(([name, exact]) => {
      if (!exact) return [];
      const error = measure(binary('-', model.fields[name], exact), time, model.state);
      const linf = Number.isNaN(error.meanAbsolute) ? NaN : Math.max(-error.min, error.max);
      return [[name, { l1: error.meanAbsolute, l2: error.rootMeanSquare, linf }]];
    }),
  );
}

function blockHash({ state: { values } }: Model, block: Block): string {
  const own = new Float64Array(block.sites * values.components);
  let count = 0;
  forEachVolumeSite(block, (site) => {
    for (let component = 0; component < values.components; component++) {
      // Adding zero makes -0 and 0 the same.
      own[count++] = values.get(block.base + site, component) + 0;
    }
  });
  return createHash('sha256').update(own.subarray(0, count)).digest('hex');
}

/** It depends on the state alone, not on the number of ranks. */
export function stateHash(model: Model): string {
  const { layout, communicator } = model.space;
  const own = Array.from(layout.blocks, ([box, block]) => [box, blockHash(model, block)] as const);
  return createHash('sha256').update(gatherInOrder(communicator, own).join('')).digest('hex');
}
