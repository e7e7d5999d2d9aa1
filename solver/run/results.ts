import { createHash } from 'node:crypto';
import { binary, variable } from '../expression/syntax.ts';
import type { ErrorNorms, TransientModel } from '../models/model.ts';
import { type Block, forEachVolumeSite } from '../operators/layout.ts';
import type { LevelFields } from '../operators/level-fields.ts';
import type { Solution } from '../operators/solution.ts';
import { measure } from '../operators/statistics.ts';
import { type CellFields, cellFieldsOf } from '../output/cell-fields.ts';
import { type Communicator, gatherToRoot } from '../parallel/communicator.ts';
import { sumOver } from '../parallel/machines.ts';
import { gatherInOrder } from '../parallel/together.ts';
import { peakResidentBytes } from './peak-memory.ts';
import type { Setting } from './setting.ts';
import type { Summary } from './summary.ts';

// All of these are collective.

export function conservedTotals(
  model: TransientModel,
  solution: Solution,
  time: number,
): Record<string, number> {
  return Object.fromEntries(
    Object.entries(model.conserved).map(([name, density]) => [
      name,
      measure(solution.levels(), density, time).integral,
    ]),
  );
}

export function presentRanges(solution: Solution): Summary['ranges'] {
  return Object.fromEntries(
    solution.namesWith().map((name) => {
      const { min, max } = solution.measure(variable(name), 0);
      return [name, [min, max]];
    }),
  );
}

export function errorNorms(
  { setup, model, solution }: Setting,
  time: number,
): Record<string, ErrorNorms> {
  if (model.errorNorms) return model.errorNorms(time);
  return Object.fromEntries(
    Object.entries(setup.exact).flatMap(([name, exact]) => {
      if (!exact) return [];
      const error = solution.measure(binary('-', variable(name), exact), time);
      const linf = Number.isNaN(error.meanAbsolute) ? NaN : Math.max(-error.min, error.max);
      return [[name, { l1: error.meanAbsolute, l2: error.rootMeanSquare, linf }]];
    }),
  );
}

/** Only rank 0 gets them. */
export function baseFields(solution: Solution, time: number): CellFields[] {
  const { levels, fields } = solution.view(solution.namesWith());
  const { layout, communicator } = levels[0].space;
  const own = [...layout.blocks.values()].map((block) =>
    cellFieldsOf(levels[0], block, { fields, time }),
  );
  return gatherToRoot(communicator, own).flat();
}

export const peakMemory = (communicator: Communicator): number =>
  sumOver('processes', communicator, peakResidentBytes());

function blockHash({ space, state: { values } }: LevelFields, block: Block): string {
  const own = new Float64Array(block.sites * values.components);
  let count = 0;
  forEachVolumeSite(block, (site) => {
    if (space.fractions.get(block.base + site) === 0) return;
    for (let component = 0; component < values.components; component++) {
      // Adding zero makes -0 and 0 the same.
      own[count++] = values.get(block.base + site, component) + 0;
    }
  });
  return createHash('sha256').update(own.subarray(0, count)).digest('hex');
}

/** It depends on the state alone, not on the number of ranks. */
export function stateHash(solution: Solution): string {
  const hashes = solution.levels().flatMap((level) => {
    const { layout, communicator } = level.space;
    const own = Array.from(
      layout.blocks,
      ([box, block]) => [box, blockHash(level, block)] as const,
    );
    return gatherInOrder(communicator, own);
  });
  return createHash('sha256').update(hashes.join('')).digest('hex');
}
