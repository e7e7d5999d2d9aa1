import type { Case } from '../case/schema/case.ts';
import { caseError } from '../case/source.ts';
import { formatPoint, type Vector } from '../common/vector.ts';
import { CachedCells } from '../geometry/cached-cells.ts';
import type { CellSource } from '../geometry/cell-source.ts';
import { buildFluid } from '../geometry/fluid.ts';
import { describeUnresolved } from '../geometry/unresolved.ts';
import { gatherAll } from '../parallel/communicator.ts';
import { BoxIndex } from './box-index.ts';
import { type LevelPlan, planLevels } from './hierarchy.ts';
import type { MeshJob } from './job.ts';
import { KeptRegion } from './keep.ts';
import { LevelGeometry } from './level-geometry.ts';
import { checkSize, fillLevel, fitLevel, shareAmong } from './levels.ts';
import { Limits, type MemoryOptions } from './limits.ts';
import type { Level, Location, Mesh, MeshReport, VolumeId } from './mesh.ts';
import type { Region } from './region-parts.ts';
import { findRegions } from './regions.ts';
import { reportOn } from './report.ts';
import type { Tags } from './tags.ts';

export interface MeshOptions extends MemoryOptions {
  /** Where moving shapes are. */
  readonly time?: number;
  /** How many levels above the base may be put anywhere later on. */
  readonly adaptiveLevels?: number;
}

function noFluid({ source, domain }: Case): Error {
  const [from, to] = [domain.min, domain.max].map((corner) =>
    formatPoint(corner, domain.dimension),
  );
  const advice =
    'Check the position and units of the shapes, and which are under "fluid" and which under "solid".';
  return caseError(source, ['geometry'], `there is no fluid between ${from} and ${to}. ${advice}`);
}

/** A case's geometry on every level at one time, and the meshes made of it. Calls are collective. */
export class Mesher {
  readonly job: MeshJob;
  /** The mesh that the geometric rules ask for. */
  readonly first: Mesh;
  /** For each level that there may be, the boxes that those rules ask for. */
  readonly plans: readonly LevelPlan[];
  /** For each level but the last, the cells that they refine. */
  readonly tags: readonly Tags[];
  /** Each level's geometry, less what `geometry.keep` removes. */
  readonly sources: readonly CellSource[];
  private readonly geometry: LevelGeometry;
  private readonly kept?: KeptRegion;
  private regions?: readonly Region[];

  constructor(given: Pick<MeshJob, 'setup' | 'imports' | 'communicator'>, options: MeshOptions) {
    const { setup, imports, communicator } = given;
    const { time = 0, adaptiveLevels = 0 } = options;
    const fluid = buildFluid(setup, imports, time);
    const limits = new Limits(setup.source, options);
    this.job = { setup, imports, communicator, fluid, limits, time, adaptiveLevels };
    ({ plans: this.plans, tags: this.tags } = planLevels(this.job));
    this.geometry = new LevelGeometry(this.job, this.plans);
    this.sources = this.geometry.sources;
    let levels = this.wholeLevels();
    if (levels[0].boxes.length === 0) throw noFluid(setup);
    if (setup.geometry.keep !== 'all') {
      const found = findRegions(levels[0], communicator);
      const kept = (this.kept = new KeptRegion(this.job, this.geometry, levels[0], found));
      this.regions = [found.regions[kept.region]];
      this.sources = this.sources.map((_, level) => new CachedCells(kept.sourceOf(level)));
      levels = kept.levelsOf(levels);
    }
    this.first = this.meshOf(levels);
  }

  /** Levels without boxes are left out. */
  meshOf(all: readonly Level[]): Mesh {
    const levels = all.filter(({ boxes }) => boxes.length > 0);
    let report: MeshReport | undefined;
    let indices: BoxIndex[] | undefined;
    const reportOnce = (): MeshReport => (report ??= this.reportOn(levels));
    return {
      levels,
      surfaces: this.job.fluid.surfaces,
      time: this.job.time,
      movers: this.job.fluid.movers,
      get report() {
        return reportOnce();
      },
      locate: (point) =>
        this.locate(point, (indices ??= levels.map(({ boxes }) => new BoxIndex(boxes)))),
      parentPiece: (level, cell, piece) => this.parentPiece(level, { cell, piece }),
    };
  }

  private wholeLevels(): Level[] {
    const { job, plans, sources } = this;
    const { communicator } = job;
    const fitted = plans.map((plan, level) => fitLevel(communicator, plan, sources[level]));
    checkSize(job, fitted);
    const [base, finest] = [plans[0].grid, plans[job.adaptiveLevels].grid];
    const growth = (finest.cells[0] / base.cells[0]) ** (base.dimension - 1);
    const cutCells = fitted[0].reduce((sum, box) => sum + box.cutCells, 0);
    if (growth > 1) job.limits.checkAdaptiveWalls(growth * cutCells);
    return plans.map((plan, level) =>
      fillLevel(communicator, shareAmong(communicator.size, plan, fitted[level]), (box) =>
        sources[level].cut(box),
      ),
    );
  }

  private locate(point: Vector, indices: readonly BoxIndex[]): Location | undefined {
    const volumes = this.geometry.volumesHolding(point);
    for (let level = Math.min(indices.length, volumes.length) - 1; level >= 0; level--) {
      const { cell } = volumes[level];
      const box = indices[level].holding(cell);
      if (box === undefined) continue;
      const piece = this.kept ? this.kept.pieceOf(level, volumes[level]) : volumes[level].piece;
      return piece === undefined ? undefined : { level, box, cell, piece };
    }
    return undefined;
  }

  private parentPiece(level: number, volume: VolumeId): number {
    const { kept, geometry } = this;
    const parent = geometry.parentOf(level, kept ? kept.originalOf(level, volume) : volume);
    return kept?.pieceOf(level - 1, parent) ?? parent.piece;
  }

  private reportOn(levels: readonly Level[]): MeshReport {
    const { imports, fluid, communicator } = this.job;
    this.regions ??= findRegions(levels[0], communicator).regions;
    const report = reportOn(this.job, levels, this.regions);
    const own = this.geometry.cutters.flatMap((cutter) => cutter.unresolved);
    const unresolved = describeUnresolved(fluid, gatherAll(communicator, own).flat());
    const warnings = [...imports.warnings, ...fluid.warnings, ...unresolved, ...report.warnings];
    return { ...report, warnings };
  }
}
