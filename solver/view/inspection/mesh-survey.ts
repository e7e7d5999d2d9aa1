import { cellAt } from '../../common/box.ts';
import { type Vector, vectorOf } from '../../common/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { FRACTION_EDGES } from '../../messages/view.ts';
import { uncoveredCells } from '../cover.ts';
import { levelsOf } from '../walls.ts';

const MOST_SPLIT_CELLS = 200;

/** A control volume's centroid as shares of the domain, and its level. */
export interface Spot {
  readonly place: Vector;
  readonly level: number;
}

/** What the window tells of the cut cells that no finer level covers. */
export interface MeshSurvey {
  /** How many have a volume fraction in each bin of `FRACTION_EDGES`. */
  readonly histogram: readonly number[];
  readonly smallest?: Spot;
  /** The first few. */
  readonly splitCells: readonly Spot[];
}

export function surveyMesh(mesh: Mesh): MeshSurvey {
  const levels = levelsOf(mesh);
  const tops = FRACTION_EDGES.slice(1, -1);
  const histogram = FRACTION_EDGES.slice(1).map(() => 0);
  const splitCells: Spot[] = [];
  let smallest: Spot | undefined;
  let least = 1;
  for (const [level, { grid, cuts }] of mesh.levels.entries()) {
    for (const { box, volumes } of cuts.values()) {
      if (volumes.count === 0) continue;
      const shows = uncoveredCells(levels, level, box);
      const spotOf = (row: number): Spot => {
        const cell = cellAt(box, volumes.cell[row]);
        const inCells = (axis: number): number =>
          cell[axis] + 0.5 + volumes.centroid[3 * row + axis];
        return { level, place: vectorOf((axis) => inCells(axis) / grid.cells[axis]) };
      };
      for (let row = 0; row < volumes.count; row++) {
        if (!shows[volumes.cell[row]] || volumes.firstWall[row] === volumes.firstWall[row + 1])
          continue;
        const fraction = volumes.fraction[row];
        histogram[tops.findLastIndex((top) => top <= fraction) + 1]++;
        if (fraction < least) [least, smallest] = [fraction, spotOf(row)];
        if (volumes.piece[row] === 1 && splitCells.length < MOST_SPLIT_CELLS)
          splitCells.push(spotOf(row));
      }
    }
  }
  return { histogram, smallest, splitCells };
}
