import { Remesher } from '../adapt/remesher.ts';
import type { Case } from '../case/schema/case.ts';
import { Symmetry } from '../case/symmetry.ts';
import { stage } from '../common/stopwatch.ts';
import type { Imports } from '../import/imports.ts';
import type { Engine } from '../kernel/engine.ts';
import { machineMemory } from '../mesh/limits.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { LinearCounts, Model, ModelKind, TransientModel } from '../models/model.ts';
import { modelKindOf } from '../models/models.ts';
import { Solution } from '../operators/solution.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { sumOver } from '../parallel/machines.ts';
import { together } from '../parallel/together.ts';
import { readArrays } from './checkpoint/arrays.ts';
import type { Checkpoint } from './checkpoint/format.ts';

const NO_SOLVES: LinearCounts = { solves: 0, iterations: 0, mostIterations: 0 };

/** A case with its model, which is made anew for each trial of a mesh. Calls are collective. */
export class Setting {
  readonly setup: Case;
  readonly symmetry: Symmetry;
  readonly communicator: Communicator;
  readonly remesher: Remesher;
  model: Model;
  solution: Solution;
  /** Those of the models that were made for trials. */
  trialCounts = NO_SOLVES;
  private readonly kind: ModelKind;
  private readonly engine: Engine;
  private scope?: Engine;

  constructor(
    { setup, imports }: { setup: Case; imports: Imports },
    { engine, communicator }: { engine: Engine; communicator: Communicator },
    checkpoint?: Checkpoint,
  ) {
    this.setup = setup;
    this.symmetry = new Symmetry(setup);
    this.communicator = communicator;
    this.engine = engine;
    this.kind = modelKindOf(setup);
    const memoryBytes = sumOver('machines', communicator, machineMemory());
    const memory = { bytesPerCell: this.kind.bytesPerCell, memoryBytes };
    this.remesher = stage(
      'meshing',
      () => new Remesher({ setup, imports, communicator }, memory, checkpoint?.arrangement),
    );
    this.model = this.create(this.remesher.first);
    this.solution = new Solution(this.model);
    if ('solve' in this.model) return;
    if (checkpoint) this.restore(this.model, checkpoint);
    else this.settle();
  }

  get linearCounts(): LinearCounts {
    const [earlier, own] = [this.trialCounts, this.model.linearCounts?.() ?? NO_SOLVES];
    return {
      solves: earlier.solves + own.solves,
      iterations: earlier.iterations + own.iterations,
      mostIterations: Math.max(earlier.mostIterations, own.mostIterations),
    };
  }

  /** Refines the first mesh by the initial state, or a steady solution. Each trial gains a level. */
  settle(): void {
    const { depth } = this.remesher;
    for (let trial = 0; ; trial++) {
      if ('solve' in this.model) this.model.solve();
      this.solution.forget();
      if (depth === 0 || trial > depth) return;
      const mesh = stage('meshing', () => this.remesher.follow(this.solution, 0));
      if (mesh === this.model.mesh) return;
      this.trialCounts = this.linearCounts;
      this.model = this.create(mesh);
      this.solution = new Solution(this.model);
    }
  }

  private restore(model: TransientModel, checkpoint: Checkpoint): void {
    const arrays = { levels: model.levels(), arrays: model.save(checkpoint.model).arrays };
    together(this.communicator, () => readArrays(checkpoint, arrays));
    this.trialCounts = checkpoint.trialCounts;
    model.restore(checkpoint.model, checkpoint.march.clock.time);
  }

  private create(mesh: Mesh): Model {
    const { setup, communicator } = this;
    this.scope?.release();
    this.scope = this.engine.scope();
    const meshAt = (time: number): Mesh =>
      stage('meshing', () => this.remesher.meshAt(time, this.model?.mesh ?? mesh));
    const context = { setup, mesh, engine: this.scope, communicator, meshAt };
    return stage('operators', () => this.kind.create(context));
  }
}
