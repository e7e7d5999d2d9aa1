import { add, alongAxis, alongSide, length, scale, subtract } from '../../common/vector.ts';
import { cellVolume, type Grid } from '../../geometry/grid.ts';
import { revolution } from '../../mesh/measures.ts';
import { type Group, isWall, type Patch } from './group.ts';

/** The least share of a wall's area that counts as curved, so that flat walls take up round-off. */
const LEAST_CURVED = 1e-9;

export function scalePatch(patch: Patch, factor: number): Patch {
  return {
    boundary: patch.boundary,
    area: factor * patch.area,
    areaVector: scale(patch.areaVector, factor),
    normalTensor: patch.normalTensor.map((entry) => factor * entry),
    centroid: patch.centroid,
  };
}

const curvedArea = (patch: Patch): number =>
  isWall(patch) ? Math.max(patch.area - length(patch.areaVector), LEAST_CURVED * patch.area) : 0;

/**
 * A single volume of an axisymmetric grid, with the measures of its full revolution. By Pappus's
 * theorem each is 2πr at its centroid times the planar one, except for ∫ n dA over a curved wall.
 * That follows from the others, since round the whole surface ∫ n r dA is the planar area, outwards.
 */
export function revolve(grid: Grid, group: Group): Group {
  const circuitAt = (y: number): number => revolution(grid, group.cell[1] + 0.5 + y);
  const faces = group.faces.map((face) => ({
    ...face,
    area: face.area * circuitAt(face.centroid[1]),
  }));
  const patches = group.patches.map((patch) => scalePatch(patch, circuitAt(patch.centroid[1])));
  const missing = [
    ...faces.map(({ side, area }) => alongSide(side, area)),
    ...patches.map(({ areaVector }) => areaVector),
  ].reduce(subtract, alongAxis(1, 2 * Math.PI * group.fraction * cellVolume(grid)));
  const curved = patches.reduce((sum, patch) => sum + curvedArea(patch), 0);
  const closed = (patch: Patch): Patch => ({
    ...patch,
    areaVector: add(patch.areaVector, scale(missing, curvedArea(patch) / curved)),
  });
  return {
    ...group,
    volume: group.volume * circuitAt(group.centroid[1]),
    faces,
    patches: curved > 0 ? patches.map(closed) : patches,
  };
}
