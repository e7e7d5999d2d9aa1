import { axisOfSide, signOfSide } from '../../common/vector.ts';
import type { Heap, LinkArray, ValueArray } from '../../kernel/heap.ts';
import type { StencilTerms } from '../stencil-terms.ts';
import type { VolumeDirectory } from '../volume-directory.ts';
import { FACE, FACE_COLUMNS } from './columns.ts';
import { isCoarser, type Link, mirrorKey } from './group.ts';
import type { Nodes } from './nodes.ts';

/** A face between one of the level's nodes and a group of the coarser level. */
export interface EdgeFace {
  readonly face: number;
  readonly coarseRoot: number;
  /** 1 if its flux counts towards the coarse group, and otherwise -1. */
  readonly sign: number;
  /** Its place in a sum over faces. */
  readonly order: number;
}

/** The faces of the band. Face `f` has flux `f`, counted from its low node to its high one. */
export interface Faces {
  readonly count: number;
  /** The low node, then the high one. */
  readonly nodes: LinkArray;
  readonly geometry: ValueArray;
  readonly areas: ValueArray;
  readonly onEdge: readonly EdgeFace[];
}

/** A number for a face that is the same from both sides, and on any rank. */
function orderOf(directory: VolumeDirectory, { from, to, side }: Link): number {
  const isUp = signOfSide(side) > 0;
  const highPiece = directory.pieceOf(isUp ? to : from.key);
  return 3 * (isUp ? from.key : to) + axisOfSide(side) + highPiece / (highPiece + 1);
}

/** Lists each face once, or on both ranks where it leads to another's node. */
export class FaceWriter implements Faces {
  count = 0;
  readonly nodes: LinkArray;
  readonly geometry: ValueArray;
  readonly areas: ValueArray;
  readonly onEdge: EdgeFace[] = [];
  private readonly orders: number[] = [];
  private readonly directory: VolumeDirectory;
  private readonly ownCount: number;

  constructor(heap: Heap, directory: VolumeDirectory, { linkCount, roots }: Nodes) {
    this.directory = directory;
    this.ownCount = roots.length;
    this.nodes = heap.links(linkCount, 2);
    this.geometry = heap.values(linkCount, FACE_COLUMNS);
    this.areas = heap.values(linkCount);
  }

  add(near: number, far: number, link: Link): void {
    const { side, offset, offsetBeyond, beyond } = link;
    const sign = signOfSide(side);
    if (sign < 0 && far < this.ownCount) return;
    const { nodes, geometry } = this;
    const face = this.count++;
    nodes.set(face, 0, sign > 0 ? near : far);
    nodes.set(face, 1, sign > 0 ? far : near);
    for (let axis = 0; axis < 3; axis++) {
      geometry.set(face, (sign > 0 ? FACE.lowOffset : FACE.highOffset) + axis, offset[axis]);
      geometry.set(face, (sign > 0 ? FACE.highOffset : FACE.lowOffset) + axis, offsetBeyond[axis]);
    }
    geometry.set(face, FACE.normal + axisOfSide(side), 1);
    this.areas.set(face, 0, link.area);
    const order = orderOf(this.directory, link);
    this.orders.push(order);
    if (isCoarser(beyond.root))
      this.onEdge.push({ face, coarseRoot: mirrorKey(beyond.root), sign, order });
  }

  /** Adds each face to the divergence of its own nodes, given their sites and volumes. */
  addDivergence(terms: StencilTerms, sites: LinkArray, volumes: Float64Array): void {
    for (let face = 0; face < this.count; face++) {
      for (let end = 0; end < 2; end++) {
        const node = this.nodes.get(face, end);
        if (node >= this.ownCount) continue;
        terms.add(sites.get(node), face, (1 - 2 * end) / volumes[node], this.orders[face]);
      }
    }
  }
}
