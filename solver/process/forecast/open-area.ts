import { cellAt, cellIndex, forEachCell, withRange } from '../../common/box.ts';
import { axisOfSide, SIDE_NAMES } from '../../common/vector.ts';
import { type CutCells, kindAt, OUTSIDE, REGULAR } from '../../geometry/cut-cells.ts';
import { faceArea, type Grid } from '../../geometry/grid.ts';
import { revolution } from '../../mesh/measures.ts';
import type { Mesh } from '../../mesh/mesh.ts';

type Boundaries = ReadonlySet<number>;

function areaInWholeCells(grid: Grid, cut: CutCells, side: number): number {
  const axis = axisOfSide(side);
  const layer = side & 1 ? grid.cells[axis] - 1 : 0;
  const { low, high } = cut.box;
  if (layer < low[axis] || layer >= high[axis]) return 0;
  let area = 0;
  forEachCell(withRange(cut.box, axis, layer, layer + 1), (i, j, k) => {
    if (kindAt(cut, cellIndex(cut.box, i, j, k)) !== REGULAR) return;
    area += faceArea(grid, axis) * revolution(grid, j + (axis === 1 ? side & 1 : 0.5));
  });
  return area;
}

function areaInCutCells(grid: Grid, { box, volumes, faces, walls }: CutCells, wanted: Boundaries) {
  let area = 0;
  for (let row = 0; row < volumes.count; row++) {
    const y = cellAt(box, volumes.cell[row])[1] + 0.5;
    for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
      if (faces.neighbour[face] !== OUTSIDE || !wanted.has(faces.side[face])) continue;
      const open = faces.aperture[face] * faceArea(grid, axisOfSide(faces.side[face]));
      area += open * revolution(grid, y + faces.centroid[3 * face + 1]);
    }
    for (let wall = volumes.firstWall[row]; wall < volumes.firstWall[row + 1]; wall++) {
      if (!wanted.has(SIDE_NAMES.length + walls.surface[wall])) continue;
      area += walls.area[wall] * revolution(grid, y + walls.centroid[3 * wall + 1]);
    }
  }
  return area;
}

/** The area that the fluid has on some boundaries, numbered as `BoundaryNames` numbers them. */
export function openArea({ levels: [{ grid, cuts }] }: Mesh, wanted: Boundaries): number {
  const sides = [...wanted].filter(
    (boundary) => boundary < 2 * grid.dimension && !grid.periodic[axisOfSide(boundary)],
  );
  const areas = [...cuts.values()].flatMap((cut) => [
    areaInCutCells(grid, cut, wanted),
    ...sides.map((side) => areaInWholeCells(grid, cut, side)),
  ]);
  return areas.reduce((sum, area) => sum + area, 0);
}
