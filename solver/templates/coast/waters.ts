import { rangeOf } from '../../common/range.ts';
import type { ImportedTerrain } from '../../import/imports.ts';
import type { Place } from '../../import/inspection.ts';
import { placeOf } from '../../import/terrain/survey.ts';

/** Water with less than this share of the greatest depth joins nothing, and opens no side. */
const LEAST_DEPTH = 0.01;

/** The nodes of the body of water that holds `seed`. It marks them as seen. */
function bodyAt(seed: number, isUnseen: Uint8Array, width: number): number[] {
  const body = [seed];
  isUnseen[seed] = 0;
  for (const node of body) {
    const [isFirst, isLast] = [node % width === 0, node % width === width - 1];
    for (const next of [
      isFirst ? -1 : node - 1,
      isLast ? -1 : node + 1,
      node - width,
      node + width,
    ]) {
      if (!isUnseen[next]) continue;
      isUnseen[next] = 0;
      body.push(next);
    }
  }
  return body;
}

/** The largest connected body of water over a terrain, whose surface is at height 0. */
export class Waters {
  /** At the terrain's nodes. They are 0 on land and in other bodies. */
  private readonly depths: Float64Array;
  private readonly terrain: ImportedTerrain;
  readonly deepest: number;
  /** Of the surface. Along a transect, this is a length. */
  readonly area: number;
  readonly meanDepth: number;
  /** Whether there are other bodies. */
  readonly hasPonds: boolean;

  constructor(terrain: ImportedTerrain) {
    const { heights, size, spacing } = terrain;
    const shallowest = Math.max(0, -LEAST_DEPTH * rangeOf(heights).min);
    const isUnseen = Uint8Array.from(heights, (height) => Number(-height > shallowest));
    let largest = { nodes: [] as number[], volume: 0 };
    let bodies = 0;
    for (let seed = isUnseen.indexOf(1); seed >= 0; seed = isUnseen.indexOf(1, seed), bodies++) {
      const nodes = bodyAt(seed, isUnseen, size[0]);
      const volume = nodes.reduce((sum, node) => sum - heights[node], 0);
      if (volume > largest.volume) largest = { nodes, volume };
    }
    this.terrain = terrain;
    this.depths = new Float64Array(heights.length);
    for (const node of largest.nodes) this.depths[node] = -heights[node];
    this.deepest = rangeOf(this.depths).max;
    this.area = largest.nodes.length * spacing[0] * (size[1] > 1 ? spacing[1] : 1);
    this.meanDepth = largest.volume / largest.nodes.length;
    this.hasPonds = bodies > 1;
  }

  /** The wet area of the upright section across an axis, at one of its coordinates. */
  sectionAt(axis: number, coordinate: number): number {
    const { size, spacing, origin } = this.terrain;
    const nearest = Math.round((coordinate - origin[axis]) / spacing[axis]);
    const line = Math.max(0, Math.min(size[axis] - 1, nearest));
    let sum = 0;
    for (let along = 0; along < size[1 - axis]; along++)
      sum += this.depths[axis === 0 ? line + size[0] * along : along + size[0] * line];
    return sum * (size[1] > 1 ? spacing[1 - axis] : 1);
  }

  /** The nearest place with at least this depth, or with the greatest. */
  nearest(wanted: Place, leastDepth: number): { place: Place; depth: number; distance: number } {
    const { size, spacing, origin } = this.terrain;
    const least = Math.min(leastDepth, this.deepest);
    let best = { place: wanted, depth: 0, distance: Infinity };
    this.depths.forEach((depth, node) => {
      if (depth < least) return;
      const index = [node % size[0], Math.floor(node / size[0])];
      const place = placeOf((axis) => origin[axis] + index[axis] * spacing[axis]);
      const distance = Math.hypot(place[0] - wanted[0], size[1] > 1 ? place[1] - wanted[1] : 0);
      if (distance < best.distance) best = { place, depth, distance };
    });
    return best;
  }
}
