import { Averaging } from '../../adapt/averaging.ts';
import type { LevelValues } from '../../adapt/transfer.ts';
import type { Composite } from '../../composite/composite.ts';
import { LevelSites } from '../../composite/level-sites.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { Evaluator } from '../../operators/evaluator.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import { createSpace, type Space } from '../../operators/space.ts';

/** A composite mesh's values as arrays over its levels, which frames, monitors and regrids read. */
export class LevelMirror {
  readonly spaces: readonly Space[];
  private readonly sites: LevelSites;
  private readonly evaluators: readonly Evaluator[];
  private readonly averagings: readonly Averaging[];
  private readonly copies = new Map<ValueArray, ValueArray[]>();

  /** Collective. */
  constructor(composite: Composite) {
    const { engine, communicator, valuesAt, mesh } = composite;
    const spaces = mesh.levels.map((level) =>
      createSpace(level, { engine, communicator, valuesAt, ghostWidth: 1 }),
    );
    this.spaces = spaces;
    this.sites = new LevelSites(composite, spaces);
    this.evaluators = spaces.map((space) => new Evaluator(space));
    this.averagings = spaces.slice(1).map((fine, below) => new Averaging(fine, spaces[below]));
  }

  /** The arrays that mirror one of the composite's, whatever they hold now. */
  arraysOf(values: ValueArray): ValueArray[] {
    const arrays =
      this.copies.get(values) ??
      this.spaces.map(({ engine, layout }) => engine.heap.values(layout.sites, values.components));
    this.copies.set(values, arrays);
    return arrays;
  }

  /** Brings the mirror of an array up to date, under finer levels too. Collective. */
  show(values: ValueArray): ValueArray[] {
    const arrays = this.arraysOf(values);
    this.sites.toLevels(values, arrays);
    for (let level = arrays.length - 2; level >= 0; level--) this.averageDown(arrays, level);
    return arrays;
  }

  /** Gives a level the means of the next finer one. Collective. */
  averageDown(arrays: readonly ValueArray[], level: number): void {
    this.averagings[level].apply(arrays[level + 1], arrays[level]);
  }

  /** Sets an array's own nodes from its mirror. */
  adopt(values: ValueArray): void {
    this.sites.fromLevels(this.arraysOf(values), values);
  }

  fieldsOf(values: ValueArray, names: readonly string[]): LevelFields[] {
    return this.show(values).map((array, level) => ({
      space: this.spaces[level],
      evaluator: this.evaluators[level],
      state: { values: array, names },
    }));
  }

  withSpaces(arrays: readonly ValueArray[]): LevelValues[] {
    return arrays.map((values, level) => ({ space: this.spaces[level], values }));
  }
}
