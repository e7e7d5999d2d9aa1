import type { Expression } from '../expression/syntax.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { volumeSweeps } from './layout.ts';
import { type LevelFields, perSpace } from './level-fields.ts';
import { copyFluid } from './level-values.kernel.ts';
import type { Space } from './space.ts';

/** An array over a level that is NaN until it is written, as in the ghosts beyond the level. */
export function blankValues({ engine, layout }: Space, components = 1): ValueArray {
  const values = engine.heap.values(layout.sites, components);
  values.entries.fill(NaN);
  return values;
}

const copierOf = perSpace(({ engine }) => engine.loop(copyFluid, undefined));

/** Writes an expression's value in each volume of a level, and NaN in the solid. */
export function evaluateInto(
  values: ValueArray,
  { space, evaluator, state }: LevelFields,
  { expression, time }: { expression: Expression; time: number },
): void {
  for (const block of space.layout.blocks.values()) {
    const source = evaluator.evaluate(expression, block, time, state);
    const [fractions, target] = [space.fractions.from(block.base), values.from(block.base)];
    for (const sweep of volumeSweeps(block)) copierOf(space)(sweep, { source, fractions, target });
  }
}
