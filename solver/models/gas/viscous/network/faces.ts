import type { Heap, LinkArray, ValueArray } from '../../../../kernel/heap.ts';
import { type Runs, span, type Sweep } from '../../../../kernel/ports.ts';
import { isLowEnd, linkOfEnd } from '../../../../linear/graph.ts';
import { IntegerList } from '../../../../common/number-lists.ts';
import { RunTableBuilder } from '../../../../linear/run-table.ts';
import { FACE } from '../flux.kernel.ts';
import type { Merged } from './merged.ts';

/** A way this close to one whole cell along an axis, in cells, is taken to be just that. */
const ALIGNED = 1e-6;
/** However nearly abreast two centroids are, they count as this share of their distance apart. */
const LEAST_STRAIGHTNESS = 0.5;

export const NO_FLUX = -1;

/** Faces across one axis. Their fluxes are at the sites of the sweep, counted from `first`. */
export interface FaceSet {
  readonly axis: number;
  readonly isSkew: boolean;
  readonly sweep: Sweep | Runs;
  readonly first: number;
  readonly nodes: LinkArray;
  readonly geometry: ValueArray;
}

/** The faces between groups. Arrays go by the composite mesh's faces, here called links. */
export class Faces {
  /** From the low group's centroid to the high one's, three entries each. */
  readonly ways: Float64Array;
  readonly perDistances: Float64Array;
  readonly isSkew: Uint8Array;
  /** Where each link's flux is kept, or `NO_FLUX` inside a group. */
  readonly fluxes: Int32Array;
  readonly sets: FaceSet[] = [];
  count = 0;
  private readonly merged: Merged;

  constructor(heap: Heap, merged: Merged) {
    const { faces: links, dimension } = merged.composite;
    this.merged = merged;
    this.ways = new Float64Array(3 * links.count);
    this.perDistances = new Float64Array(links.count);
    this.isSkew = new Uint8Array(links.count);
    this.fluxes = new Int32Array(links.count).fill(NO_FLUX);
    for (let link = 0; link < links.count; link++) this.measure(link);
    for (let axis = 0; axis < dimension; axis++) this.tabulate(heap, axis);
  }

  private measure(link: number): void {
    const { ways, merged } = this;
    const { composite, centroids } = merged;
    const low = composite.faces.low[link];
    const high = composite.faces.high[link];
    const axis = composite.axisOf(link);
    const { spacing, dimension } = composite.gridOf(low);
    let squares = 0;
    let misalignment = 0;
    for (let part = 0; part < dimension; part++) {
      const period = part === axis ? composite.seamOf(link) : 0;
      const step = centroids[3 * high + part] - centroids[3 * low + part] + period;
      ways[3 * link + part] = step;
      squares += (step / spacing[part]) ** 2;
      misalignment += Math.abs(step / spacing[part] - Number(part === axis));
    }
    for (let part = 0; misalignment < ALIGNED && part < dimension; part++) {
      ways[3 * link + part] = part === axis ? spacing[axis] : 0;
    }
    this.isSkew[link] = Number(misalignment >= ALIGNED);
    if (squares < ALIGNED ** 2 || low === high) return;
    const least = LEAST_STRAIGHTNESS * Math.sqrt(squares) * spacing[axis];
    this.perDistances[link] = 1 / Math.max(ways[3 * link + axis], least);
  }

  private describe(link: number, row: Float64Array): Float64Array {
    const { centroids, composite } = this.merged;
    const { faces: links, grids } = composite;
    row[FACE.area] = links.areas[link];
    row[FACE.perDistance] = this.perDistances[link];
    if (grids[0].axisymmetric) {
      row[FACE.perRadii] =
        1 / (centroids[3 * links.low[link] + 1] + centroids[3 * links.high[link] + 1]);
    }
    for (let part = FACE.way; part < row.length; part++)
      row[part] = this.ways[3 * link + part - FACE.way];
    return row;
  }

  /** Going by the low nodes puts the faces between whole cells into runs. */
  private tabulate(heap: Heap, axis: number): void {
    const { composite } = this.merged;
    const { faces: links, nodes: all } = composite;
    const { starts, ends } = links.adjacency;
    const aligned = new RunTableBuilder(2, FACE.way);
    const skew = new IntegerList();
    for (let entry = 0; entry < starts[all.total]; entry++) {
      const link = linkOfEnd(ends[entry]);
      if (!isLowEnd(ends[entry]) || composite.axisOf(link) !== axis) continue;
      if (link >= links.count || this.perDistances[link] === 0) continue;
      if (this.isSkew[link]) {
        skew.push(link);
        continue;
      }
      aligned.links[0] = links.low[link];
      aligned.links[1] = links.high[link];
      this.describe(link, aligned.values);
      aligned.add((this.fluxes[link] = this.count++));
    }
    const { runs, links: nodes, values: geometry } = aligned.build(heap);
    this.sets.push({ axis, isSkew: false, sweep: runs, first: 0, nodes, geometry });
    this.sets.push(this.skewSet(heap, axis, skew.toArray()));
  }

  private skewSet(heap: Heap, axis: number, chosen: Int32Array): FaceSet {
    const { faces: links } = this.merged.composite;
    const row = new Float64Array(FACE.way + 3);
    const [nodes, geometry] = [
      heap.links(chosen.length, 2),
      heap.values(chosen.length, row.length),
    ];
    const first = this.count;
    chosen.forEach((link, face) => {
      this.fluxes[link] = this.count++;
      nodes.set(face, 0, links.low[link]);
      nodes.set(face, 1, links.high[link]);
      this.describe(link, row).forEach((entry, column) => geometry.set(face, column, entry));
    });
    return { axis, isSkew: true, sweep: span(0, chosen.length), first, nodes, geometry };
  }
}
