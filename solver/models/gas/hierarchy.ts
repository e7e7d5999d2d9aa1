import { transfer } from '../../adapt/transfer.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { GasLevel, type LevelContext } from './gas-level.ts';
import type { Survey } from './survey.ts';

/** Whether a conserved state has a positive density and pressure. */
function isAdmissible(state: Float64Array): boolean {
  const last = state.length - 1;
  let momentumSquared = 0;
  for (let axis = 1; axis < last; axis++) momentumSquared += state[axis] * state[axis];
  return state[0] > 0 && state[last] > (0.5 * momentumSquared) / state[0];
}

/** The levels of a mesh, and the gas on them between base steps. Methods are collective. */
export class Hierarchy {
  levels: readonly GasLevel[] = [];
  /** The conserved state of each level. Under a finer level it holds the means of that. */
  states: readonly ValueArray[];
  /** Of `states`, as they were when last stepped or settled. */
  surveys: readonly Survey[] = [];
  private readonly context: LevelContext;

  constructor(context: LevelContext, mesh: Mesh) {
    this.context = context;
    this.buildLevels(mesh);
    this.states = this.levels.map((level) => level.spareArray());
  }

  /**
   * Comes after `states` have been changed on the composite mesh. It gives each merged group one
   * state, and makes the levels agree. If the change kept groups whole, a lone level needs neither.
   */
  settle({ isGrouped = false } = {}): void {
    if (isGrouped && this.levels.length === 1) return this.survey();
    this.averageDown();
    this.regroup();
  }

  /** Copies each coarse group's state to the finer volumes that are tied to it. */
  tie(states: readonly ValueArray[]): void {
    this.levels.forEach(({ coupling }, depth) =>
      coupling?.ties.apply(states[depth - 1], states[depth]),
    );
  }

  survey(): void {
    this.surveys = this.levels.map((level, depth) => level.survey(this.states[depth]));
  }

  regrid(mesh: Mesh): void {
    const old = this.levels.map(({ space }, depth) => ({ space, values: this.states[depth] }));
    const kept = this.buildLevels(mesh);
    this.states = this.levels.map((level, depth) =>
      depth < kept ? old[depth].values : level.spareArray(),
    );
    const fresh = this.levels.map(({ space }, depth) => ({ space, values: this.states[depth] }));
    transfer(old, fresh, { isLimited: this.levels[0].settings.isLimited, isAdmissible });
    for (const { space } of old.slice(kept)) space.engine.release();
    this.regroup();
  }

  private averageDown(): void {
    const { levels, states } = this;
    for (let depth = levels.length - 1; depth > 0; depth--) {
      levels[depth].coupling?.averaging.apply(states[depth], states[depth - 1]);
    }
  }

  /** Gives each group one state, when every level already holds the means of the finer one. */
  private regroup(): void {
    this.levels.forEach((level, depth) => level.mergeValues(this.states[depth]));
    this.tie(this.states);
    // Under a finer level a group's members must hold their own means, as a regrid may uncover some.
    this.averageDown();
    this.survey();
  }

  /** Keeps the coarsest levels as far as they are unchanged, and returns how many those are. */
  private buildLevels(mesh: Mesh): number {
    const changed = this.levels.findIndex(
      ({ space }, depth) => space.layout.level !== mesh.levels[depth],
    );
    const levels = changed < 0 ? [...this.levels] : this.levels.slice(0, changed);
    const kept = levels.length;
    for (const level of mesh.levels.slice(kept))
      levels.push(new GasLevel(this.context, level, levels.at(-1)));
    levels.forEach((level, depth) => (level.finer = levels[depth + 1]));
    this.levels = levels;
    return kept;
  }
}
