import { add, alongAxis, alongSide, length, scale, subtract } from '../../common/vector.ts';
import { cellVolume, type Grid } from '../../geometry/grid.ts';
import { isWall, type Link, type Patch } from './group.ts';

/** The least share of a wall's area that counts as curved, so that flat walls take up round-off. */
const LEAST_CURVED = 1e-9;

const curvedArea = (patch: Patch): number =>
  isWall(patch) ? Math.max(patch.area - length(patch.areaVector), LEAST_CURVED * patch.area) : 0;

/**
 * Pappus's theorem does not give ∫ n dA over the revolution of a curved wall. That follows from the
 * other areas, since round a group's whole surface ∫ n r dA is its planar area, outwards.
 */
export function closeRevolvedWalls(
  grid: Grid,
  fraction: number,
  links: readonly Link[],
  patches: readonly Patch[],
): readonly Patch[] {
  const curved = patches.reduce((sum, patch) => sum + curvedArea(patch), 0);
  if (curved === 0) return patches;
  const missing = [
    ...links.map(({ side, area }) => alongSide(side, area)),
    ...patches.map(({ areaVector }) => areaVector),
  ].reduce(subtract, alongAxis(1, 2 * Math.PI * fraction * cellVolume(grid)));
  return patches.map((patch) => ({
    ...patch,
    areaVector: add(patch.areaVector, scale(missing, curvedArea(patch) / curved)),
  }));
}
