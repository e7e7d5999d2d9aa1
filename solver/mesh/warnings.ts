import { rulePath, SOLUTION_RULES } from '../case/schema/refinement.ts';
import { formatKey } from '../case/source.ts';
import { counted } from '../common/text.ts';
import { formatPoint, type Vector, vectorOf } from '../common/vector.ts';
import { cellVolume, type Grid } from '../geometry/grid.ts';
import type { MeshJob } from './job.ts';
import { revolution } from './measures.ts';
import type { Region } from './region-parts.ts';
import { addSighting, type Sightings, type Tally } from './tally.ts';

const MOST_NAMES = 4;

function quoted(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => `"${name}"`);
  const more = names.length - shown.length;
  return `${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

/** A point to a tenth of a cell or better, which is all that a message needs. */
export function roundToGrid({ spacing }: Grid, point: Vector): Vector {
  return vectorOf((axis) => {
    const step = 10 ** Math.floor(Math.log10(spacing[axis]) - 1);
    return Math.round(point[axis] / step) * step;
  });
}

const near = (grid: Grid, point: Vector): string =>
  `near ${formatPoint(roundToGrid(grid, point), grid.dimension)}`;

/** Such as: `12 cells at "plate", first near [0, 1]`. */
function describe({ fluid }: MeshJob, grid: Grid, ofBoxes: Sightings[]): string | undefined {
  const merged: Sightings = new Map();
  for (const sightings of ofBoxes) {
    for (const [surface, { point, count }] of sightings) addSighting(merged, surface, point, count);
  }
  const [first] = merged.values();
  if (!first) return undefined;
  const total = [...merged.values()].reduce((sum, { count }) => sum + count, 0);
  const names = new Set(
    [...merged.keys()].flatMap((surface) => fluid.surfaces[surface].slice(0, 1)),
  );
  const at = names.size > 0 ? ` at ${quoted([...names])}` : '';
  return `${counted(total, 'cell')}${at}, ${total > 1 ? 'first ' : ''}${near(grid, first.point)}`;
}

/** What the cells of the mesh are too large for, and the shapes that it does not show. */
export function wallWarnings(job: MeshJob, grid: Grid, tallies: readonly Tally[]): string[] {
  const [splits, narrows] = (['splits', 'narrows'] as const).map((kind) => {
    const ofBoxes = tallies.map((tally) => tally[kind]);
    return describe(job, grid, ofBoxes);
  });
  const seen = new Set(tallies.flatMap((tally) => [...tally.surfaces]));
  const shown = new Set([...seen].flatMap((surface) => job.fluid.surfaces[surface]));
  const hidden = [...new Set(job.fluid.surfaces.flat())].filter((name) => !shown.has(name));
  return [
    splits &&
      `A wall thinner than a cell splits ${splits}. Nothing crosses it, and each side has its own volume.`,
    narrows &&
      `A gap, an edge or a body is narrower than a cell in ${narrows}. It is kept, but the flow there is under-resolved: refine it.`,
    hidden.length > 0 && `No wall of ${quoted(hidden)} touches the fluid within the domain.`,
  ].filter((warning) => typeof warning === 'string');
}

export function pocketWarnings(grid: Grid, regions: readonly Region[]): string[] {
  const pockets = regions.slice(1).filter(({ volume, point }) => {
    const y = (point[1] - grid.origin[1]) / grid.spacing[1];
    return volume < cellVolume(grid) * revolution(grid, y);
  });
  if (pockets.length === 0) return [];
  const first = `${pockets.length > 1 ? 'the largest ' : ''}${near(grid, pockets[0].point)}`;
  return [
    `The fluid has ${counted(pockets.length, 'sealed pocket')} smaller than a cell, ${first}. "geometry.keep: largest" removes all but the main region.`,
  ];
}

/** The rules that had no effect. `levels` is how many the mesh has above the base. */
export function ruleWarnings({ setup, adaptiveLevels }: MeshJob, levels: number): string[] {
  const { where, ratios } = setup.refinement;
  if (ratios.length === 0 || adaptiveLevels > 0) return [];
  const unapplied = where.flatMap((rule, index) =>
    SOLUTION_RULES.filter((key) => rule[key] !== undefined).map((key) =>
      formatKey(rulePath(index, key)),
    ),
  );
  if (unapplied.length > 0) {
    return [`Rules that follow a solution are not applied to this mesh: ${unapplied.join(', ')}.`];
  }
  if (levels === ratios.length) return [];
  return [
    `refinement.levels is ${ratios.length}, but no rule in refinement.where asks for level ${levels + 1} in the fluid.`,
  ];
}
