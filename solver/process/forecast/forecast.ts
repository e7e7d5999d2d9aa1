import { isSubcycled, refinementOf } from '../../adapt/schedule.ts';
import { hasModel } from '../../case/case-of.ts';
import type { Case } from '../../case/schema/case.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { BoundaryNames } from '../../models/boundary-names.ts';
import { modelKindOf } from '../../models/models.ts';
import { type Sampler, samplerOf } from './samples.ts';
import { gasScales, liquidScales, type Scales } from './scales.ts';
import { thinGasWarnings } from './thin-gas.ts';

/** The peak memory of the examples' runs: the process itself, and the set-up of walls and levels. */
const PEAK = { idleBytes: 160e6, bytesPerCutCell: 10e3, overModel: 1.5 };

/** What a run of a case will be like, as far as its start tells. */
export interface Forecast {
  /** On all levels. */
  readonly cells: number;
  readonly bytes: number;
  /** The first base step, in seconds. */
  readonly step?: number;
  readonly flow?: Scales;
  readonly warnings: readonly string[];
}

/** Throws what a run would refuse in the names and places that a case gives. */
function checkPlaces(setup: Case, mesh: Mesh): void {
  const names = new BoundaryNames(setup, mesh);
  setup.monitors.forEach((monitor, index) => {
    if ('on' in monitor) names.numbersOf(monitor.on, ['monitors', index, 'on']);
  });
}

/** The widths of the cells that set the base step. */
function steppedSpacing(setup: Case): number[] {
  const ratio = isSubcycled(setup) ? 1 : refinementOf(setup, setup.refinement.ratios.length);
  const { min, max, cells, dimension } = setup.domain;
  return cells.slice(0, dimension).map((count, axis) => (max[axis] - min[axis]) / (count * ratio));
}

function scalesOf(setup: Case, sampler: Sampler): Scales | undefined {
  const spacing = steppedSpacing(setup);
  if (hasModel(setup, 'compressible')) return gasScales(setup, sampler, spacing);
  return hasModel(setup, 'incompressible') ? liquidScales(setup, sampler, spacing) : undefined;
}

function stepOf({ time, physics, domain }: Case, scales: Scales | undefined): number | undefined {
  if (!time || physics?.model === 'poisson') return undefined;
  return time.step ?? scales?.step ?? ((time.cfl ?? 1) * time.end) / Math.max(...domain.cells);
}

/** Checks a case as a run does before it sets anything up, and estimates the run. */
export function forecastOf(setup: Case, mesh: Mesh): Forecast {
  const kind = modelKindOf(setup);
  kind.check(setup);
  checkPlaces(setup, mesh);
  const cells = mesh.report.levels.reduce((sum, level) => sum + level.cells, 0);
  const sampler = samplerOf(setup, mesh);
  const flow = scalesOf(setup, sampler);
  const warnings = hasModel(setup, 'compressible')
    ? thinGasWarnings(setup, sampler, mesh.report)
    : [];
  const bytes =
    PEAK.idleBytes +
    PEAK.overModel * kind.bytesPerCell * cells +
    PEAK.bytesPerCutCell * mesh.report.cutCells;
  return { cells, bytes, step: stepOf(setup, flow), flow, warnings };
}
