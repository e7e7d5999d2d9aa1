import type { Case } from '../case/schema/case.ts';
import { caseError } from '../case/source.ts';
import { formatPoint, type Vector } from '../common/vector.ts';
import { buildFluid } from '../geometry/fluid.ts';
import { describeUnresolved } from '../geometry/unresolved.ts';
import type { Imports } from '../import/imports.ts';
import { type Communicator, gatherAll } from '../parallel/communicator.ts';
import { BoxIndex } from './box-index.ts';
import { planLevels } from './hierarchy.ts';
import type { MeshJob } from './job.ts';
import { KeptRegion } from './keep.ts';
import { LevelGeometry } from './level-geometry.ts';
import { fillLevel, layOut } from './levels.ts';
import { Limits, type MemoryOptions } from './limits.ts';
import type { Level, Location, Mesh } from './mesh.ts';
import { findRegions } from './regions.ts';
import { reportOn } from './report.ts';

function noFluid({ source, domain }: Case): Error {
  const [from, to] = [domain.min, domain.max].map((corner) =>
    formatPoint(corner, domain.dimension),
  );
  const advice =
    'Check the position and units of the shapes, and which are under "fluid" and which under "solid".';
  return caseError(source, ['geometry'], `there is no fluid between ${from} and ${to}. ${advice}`);
}

function locator(levels: readonly Level[], geometry: LevelGeometry, kept?: KeptRegion) {
  const indices = levels.map(({ boxes }) => new BoxIndex(boxes));
  return (point: Vector): Location | undefined => {
    const volumes = geometry.volumesHolding(point);
    for (let level = Math.min(levels.length, volumes.length) - 1; level >= 0; level--) {
      const { cell } = volumes[level];
      const box = indices[level].holding(cell);
      if (box === undefined) continue;
      const piece = kept ? kept.pieceOf(level, volumes[level]) : volumes[level].piece;
      return piece === undefined ? undefined : { level, box, cell, piece };
    }
    return undefined;
  };
}

function inputWarnings({ imports, fluid, communicator }: MeshJob, { cutters }: LevelGeometry) {
  const own = cutters.flatMap((cutter) => cutter.unresolved);
  const unresolved = gatherAll(communicator, own).flat();
  return [...imports.warnings, ...fluid.warnings, ...describeUnresolved(fluid, unresolved)];
}

/** Builds a case's mesh. Every rank calls it, and each cuts and holds its own boxes. */
export function buildMesh(
  setup: Case,
  imports: Imports,
  communicator: Communicator,
  options: MemoryOptions = {},
): Mesh {
  const fluid = buildFluid(setup, imports);
  const job = { setup, imports, fluid, communicator, limits: new Limits(setup.source, options) };
  const plans = planLevels(job);
  const geometry = new LevelGeometry(job, plans);
  const whole = layOut(job, plans, geometry).map((layout, level) =>
    fillLevel(communicator, layout, (own) => own.map((box) => geometry.sources[level].cut(box))),
  );
  if (whole[0].boxes.length === 0) throw noFluid(setup);

  const found = findRegions(whole[0], communicator);
  const kept =
    setup.geometry.keep === 'all' ? undefined : new KeptRegion(job, geometry, whole[0], found);
  const levels = (kept?.levelsOf(whole) ?? whole).filter(({ boxes }) => boxes.length > 0);
  const report = reportOn(job, levels, kept ? [found.regions[kept.region]] : found.regions);
  return {
    levels,
    surfaces: fluid.surfaces,
    report: { ...report, warnings: [...inputWarnings(job, geometry), ...report.warnings] },
    locate: locator(levels, geometry, kept),
  };
}
