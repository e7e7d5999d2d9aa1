import type { Composite } from '../../../composite/composite.ts';
import { FaceMeans } from '../../../composite/stencils/face-means.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { nodeBeyond } from '../../../linear/graph.ts';
import { rowTimes, type SparseRows, SparseRowsBuilder } from '../../../linear/sparse-rows.ts';
import type { FlowParts } from '../parts.ts';

/** For each small volume, its mean with its neighbours, in which it counts less the smaller it is. */
function smoothingOf({ nodes, faces }: Composite): SparseRows {
  const { starts, ends } = faces.adjacency;
  const rows = new SparseRowsBuilder();
  for (let node = 0; node < nodes.count; node++) {
    const own = nodes.fractions[node];
    if (own === 1) continue;
    const others = Array.from(ends.subarray(starts[node], starts[node + 1]), (end) =>
      nodeBeyond(faces, end),
    );
    const weights = others.map((other) => Math.max(0, nodes.fractions[other] - own) ** 2);
    const sum = weights.reduce((total, weight) => total + weight, own ** 2);
    rows.begin(node);
    rows.push(node, own ** 2 / sum);
    others.forEach((other, index) => rows.push(other, weights[index] / sum));
  }
  return rows.build();
}

/** The acceleration that the pressure and the body forces gave together in the last step. */
export class Drive {
  readonly onFaces: ValueArray;
  /** The mean over each node's faces. */
  readonly means: ValueArray;
  /**
   * What the next step starts from. Viscosity pins a small volume's velocity, so that its own faces'
   * drive would grow unchecked. It takes that of its larger neighbours.
   */
  readonly smooth: ValueArray;
  private readonly parts: FlowParts;
  private readonly faceMeans: FaceMeans;
  private readonly smoothing: SparseRows;

  constructor(parts: FlowParts) {
    const { composite } = parts;
    this.parts = parts;
    this.onFaces = composite.faceValues();
    this.means = composite.nodeValues(composite.dimension);
    this.smooth = composite.nodeValues(composite.dimension);
    this.faceMeans = new FaceMeans(composite);
    this.smoothing = smoothingOf(composite);
  }

  /** An acceleration jumps with the density, so none is extrapolated across an interface. Collective. */
  toNodes(onFaces: ValueArray, inNodes: ValueArray): void {
    this.faceMeans.apply(onFaces, inNodes, this.parts.transport.interfaces.isTouching);
  }

  /** From the forces and the projection's pull as they now are. Collective. */
  renew(): void {
    const { forces, projection, composite, discretisation } = this.parts;
    const { onFaces, means, smooth, smoothing } = this;
    projection.faceVectors.combine(onFaces, [1, forces.onFaces], [-1, projection.pull]);
    this.toNodes(onFaces, means);
    composite.halo.fill(means);
    this.parts.rim?.setDrive(means);
    discretisation.vectors.combine(smooth, [1, means]);
    for (let axis = 0; axis < composite.dimension; axis++) {
      const [from, to] = [means, smooth].map((array) => array.component(axis).entries);
      for (let row = 0; row < smoothing.targets.length; row++)
        to[smoothing.targets[row]] = rowTimes(smoothing, row, from);
    }
  }

  /** The mean in a patch's node, along the patch's normal. */
  outward(patch: number): number {
    const { nodes, normals } = this.parts.composite.patches;
    return this.parts.flowCase.axes.reduce(
      (sum, axis) => sum + this.means.get(nodes[patch], axis) * normals[3 * patch + axis],
      0,
    );
  }
}
