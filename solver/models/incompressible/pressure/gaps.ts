import type { Composite } from '../../../composite/composite.ts';
import { addFaceMean } from '../../../composite/stencils/face-means.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import {
  Combination,
  rowTimes,
  type SparseRows,
  SparseRowsBuilder,
} from '../../../linear/sparse-rows.ts';

/** A volume in a gap keeps a velocity of its own once it fills this share of its cell. */
const LEAST_FRACTION = 0.1;

/** For one component: the nodes that keep only a share of it, and where the rest comes from. */
interface Blend {
  readonly kept: Float64Array;
  readonly fromFaces: SparseRows;
}

function blendOf(composite: Composite, axis: number): Blend {
  const { nodes } = composite;
  const [mean, rows] = [new Combination(), new SparseRowsBuilder()];
  const kept: number[] = [];
  for (let node = 0; node < nodes.count; node++) {
    if (!composite.isNarrow(node)) continue;
    const hold = addFaceMean(composite, node, axis, mean.clear());
    const share = Math.min(hold, nodes.fractions[node] / LEAST_FRACTION);
    if (share === 1) continue;
    kept.push(share);
    rows.add(node, mean, 1 - share);
  }
  return { kept: Float64Array.from(kept), fromFaces: rows.build() };
}

/**
 * The faces hardly feel the velocity across a gap, or that of a sliver within it, so no pressure would
 * stop it. It is taken from the faces instead.
 */
export class Gaps {
  private readonly blends: readonly Blend[];

  constructor(composite: Composite) {
    this.blends = [0, 1, 2].slice(0, composite.dimension).map((axis) => blendOf(composite, axis));
  }

  /** The faces' speeds are free of divergence once the pull has acted for the duration. */
  settle(velocity: ValueArray, speeds: ValueArray, pull: ValueArray, duration: number): void {
    this.blends.forEach(({ kept, fromFaces }, axis) => {
      fromFaces.targets.forEach((node, row) => {
        const rest =
          rowTimes(fromFaces, row, speeds.entries) -
          duration * rowTimes(fromFaces, row, pull.entries);
        velocity.set(node, axis, kept[row] * velocity.get(node, axis) + rest);
      });
    });
  }
}
