import { cellIndex, containsCell } from '../../common/box.ts';
import { length, scale, type Vector } from '../../common/vector.ts';
import type { CutCells } from '../../geometry/cut-cells.ts';
import { pointInCell } from '../../geometry/grid.ts';
import { boxOfCell } from '../../geometry/grid-boxes.ts';
import { type ControlVolume, volumesIn } from '../../geometry/volumes.ts';
import type { DrawnCase } from '../drawn-case.ts';
import { cellHolding } from '../fields/field.ts';
import type { LevelView } from '../scene.ts';
import { levelsOf } from '../walls.ts';

export interface VolumeFacts {
  readonly fraction: number;
  /** The open share of each side, from xmin on. */
  readonly apertures: readonly number[];
  /** Each normal is the mean one, out of the fluid. It is zero where opposite walls cancel. */
  readonly walls: readonly { name?: string; area: number; normal: Vector }[];
}

export interface CellFacts {
  readonly level: number;
  /** The cells of its level along each axis. */
  readonly cells: Vector;
  readonly cell: Vector;
  readonly centre: Vector;
  readonly volumes: readonly VolumeFacts[];
  /** Each field, for a cell of a run. */
  readonly values?: Readonly<Record<string, number>>;
}

function factsOf({ fraction, faces, walls }: ControlVolume, drawn: DrawnCase): VolumeFacts {
  const apertures = Array.from({ length: 2 * drawn.outline.dimension }, () => 0);
  for (const { side, aperture } of faces) apertures[side] += aperture;
  return {
    fraction,
    apertures,
    walls: walls.map(({ surface, area, areaVector }) => ({
      name: drawn.fluid.surfaces[surface].at(0),
      area,
      normal: scale(areaVector, length(areaVector) > 1e-9 * area ? 1 / length(areaVector) : 0),
    })),
  };
}

type CutFinder = (level: number, box: number) => CutCells | undefined;

/** The finest cell at a place, if it has fluid. It is cut anew unless `knownCut` has its box. */
export function cellFacts(
  drawn: DrawnCase,
  levels: readonly LevelView[],
  place: Vector,
  knownCut?: CutFinder,
): CellFacts | undefined {
  for (const [level, { cells, boxes }] of [...levels.entries()].reverse()) {
    const cell = cellHolding(cells, ...place);
    const box = boxes.findIndex((other) => containsCell(other, cell));
    if (box < 0) continue;
    const cut = knownCut?.(level, box) ?? drawn.cutterOn(cells).cut(boxOfCell(cell));
    const volumes = volumesIn(cut, cellIndex(cut.box, ...cell), drawn.outline.dimension).map(
      (volume) => factsOf(volume, drawn),
    );
    const centre = pointInCell(drawn.gridOf(cells), cell);
    return volumes.length > 0 ? { level, cells, cell, centre, volumes } : undefined;
  }
  return undefined;
}

export function meshCellFacts(drawn: DrawnCase, place: Vector): CellFacts | undefined {
  const { mesh } = drawn;
  return cellFacts(drawn, levelsOf(mesh), place, (level, box) => mesh.levels[level].cuts.get(box));
}
