import { coarsenBox } from '../geometry/grid-boxes.ts';
import type { MeshJob } from '../mesh/job.ts';
import type { MemoryOptions } from '../mesh/limits.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { Mesher } from '../mesh/mesher.ts';
import { type Arrangement, meshOfArrangement, remesh, type Wish } from '../mesh/remesh.ts';
import { Tags } from '../mesh/tags.ts';
import type { Solution } from '../operators/solution.ts';
import { adaptiveLevels, pickCells } from './rules.ts';
import { type Pace, Schedule } from './schedule.ts';
import { sideShares } from './waves.ts';

type Given = Pick<MeshJob, 'setup' | 'imports' | 'communicator'>;

/** What a checkpoint keeps. */
export type RemesherMemory = Arrangement & { readonly pace?: Pace };

/** Makes the meshes of a run, as its solution changes and its walls move. Calls are collective. */
export class Remesher {
  /** How many levels above the base follow the solution. */
  readonly depth: number;
  /** The mesh to start from. */
  readonly first: Mesh;
  private readonly given: Given;
  private readonly memory: MemoryOptions;
  private readonly schedule: Schedule;
  private readonly makers = new WeakMap<Mesh, Mesher>();

  /** With `earlier`, the first mesh is one that a run had before. */
  constructor(given: Given, memory: MemoryOptions, earlier?: RemesherMemory) {
    this.given = given;
    this.memory = memory;
    this.depth = adaptiveLevels(given.setup);
    this.schedule = new Schedule(given.setup, this.depth, earlier?.pace);
    const mesher = this.mesherAt(earlier?.time ?? 0);
    this.first = earlier ? meshOfArrangement(mesher, earlier) : mesher.first;
    this.makers.set(this.first, mesher);
  }

  isDueAfter(steps: number): boolean {
    return this.depth > 0 && this.schedule.regridsAfter(steps);
  }

  save({ time, levels }: Mesh): RemesherMemory {
    return {
      time,
      ranks: this.given.communicator.size,
      levels: levels.map(({ boxes, owners }) => ({ boxes, owners })),
      pace: this.schedule.pace,
    };
  }

  /** The mesh that the rules ask for after some steps. It is the solution's own if that still serves. */
  follow(solution: Solution, time: number, steps = 0): Mesh {
    const { setup, communicator } = this.given;
    const mesher = this.makers.get(solution.mesh)!;
    const shares = sideShares(solution);
    const wishes = pickCells(setup, solution, time).map((flags, level): Wish => {
      const tagsWithin = (reach: readonly number[]): Tags => {
        const tags = emptyTags(mesher, level);
        flags.addTo(tags, reach);
        tags.merge(communicator);
        return tags;
      };
      const { needed, wanted } = this.schedule.reachOn(level, shares);
      return { needed: tagsWithin(needed), wanted: () => tagsWithin(wanted) };
    });
    const mesh = remesh(mesher, solution.mesh, wishes, this.schedule.trimsAfter(steps));
    if (mesh !== solution.mesh) this.schedule.noteChangeAfter(steps);
    this.makers.set(mesh, mesher);
    return mesh;
  }

  /** The mesh round the walls at another time. What `present` has refined adaptively stays so. */
  meshAt(time: number, present: Mesh): Mesh {
    const mesher = this.mesherAt(time);
    const wishes = Array.from({ length: this.depth }, (_, level) => {
      const tags = emptyTags(mesher, level);
      for (const box of present.levels.at(level + 1)?.boxes ?? []) {
        tags.add(coarsenBox(box, tags.ratio));
      }
      return { needed: tags, wanted: () => tags };
    });
    const mesh = remesh(mesher, mesher.first, wishes, true);
    this.makers.set(mesh, mesher);
    return mesh;
  }

  private mesherAt(time: number): Mesher {
    return new Mesher(this.given, { ...this.memory, time, adaptiveLevels: this.depth });
  }
}

const emptyTags = ({ tags }: Mesher, level: number): Tags =>
  new Tags(tags[level].grid, tags[level].ratio);
