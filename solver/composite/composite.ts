import { axisOfSide, type Dimension, signOfSide, type Vector, vectorOf } from '../common/vector.ts';
import { faceArea, type Grid } from '../geometry/grid.ts';
import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { axisOfDirection, isLowEnd, linkOfEnd, nodeBeyond, WRAPS } from '../linear/graph.ts';
import { type Copies, Halo } from '../linear/halo.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { centroidInCell, type Faces, findFaces, listingEnd } from './faces.ts';
import { findNarrows } from './narrows.ts';
import { findOriginals, NO_ROW, type Nodes, numberNodes } from './nodes.ts';
import { findPatches, type Patches } from './patches.ts';
import { type LevelRange, NO_NODE, Tiles } from './tiles.ts';

export interface CompositeOptions {
  readonly engine: Engine;
  readonly communicator: Communicator;
  /** Where a node's values belong. The centre of a cut cell may lie in the solid. */
  readonly valuesAt: 'centres' | 'centroids';
  /** By default, all levels. */
  readonly range?: LevelRange;
}

/**
 * The control volumes of a mesh that no finer level covers, as one list of nodes with the faces
 * between them and their patches of boundary. It has no ghosts and no solid. See docs/elliptic.md.
 */
export class Composite {
  readonly mesh: Mesh;
  readonly engine: Engine;
  readonly communicator: Communicator;
  readonly valuesAt: CompositeOptions['valuesAt'];
  readonly range: LevelRange;
  readonly dimension: Dimension;
  readonly grids: readonly Grid[];
  /** The domain's size. */
  readonly extent: Vector;
  readonly tiles: Tiles;
  readonly nodes: Nodes;
  readonly faces: Faces;
  readonly patches: Patches;
  readonly copies: Copies;
  /** Fills every copy of another rank's node. */
  readonly halo: Halo;
  private narrows?: Uint8Array;

  /** Collective. */
  constructor(mesh: Mesh, { engine, communicator, valuesAt, range }: CompositeOptions) {
    const grids = mesh.levels.map(({ grid }) => grid);
    this.mesh = mesh;
    this.engine = engine;
    this.communicator = communicator;
    this.valuesAt = valuesAt;
    this.range = range ?? { first: 0, last: grids.length - 1 };
    this.dimension = grids[0].dimension;
    this.grids = grids;
    this.extent = vectorOf((axis) => grids[0].cells[axis] * grids[0].spacing[axis]);
    const tiles = (this.tiles = new Tiles(mesh.levels, this.range, communicator));
    const nodes = (this.nodes = numberNodes(grids, tiles, this.range, communicator.rank));
    this.faces = findFaces({ mesh, tiles, nodes });
    this.patches = findPatches(grids, tiles, nodes);
    this.copies = findOriginals(communicator, this, {
      first: nodes.count,
      end: nodes.unknowns,
      owned: tiles,
    });
    this.halo = new Halo(communicator, this.copies);
  }

  /** An array for every node. A value for each patch follows them, where stencils can reach it. */
  nodeValues(components = 1): ValueArray {
    return this.engine.heap.values(this.nodes.total + this.patches.total, components);
  }

  faceValues(components = 1): ValueArray {
    return this.engine.heap.values(this.faces.count, components);
  }

  patchValues(components = 1): ValueArray {
    return this.engine.heap.values(this.patches.total, components);
  }

  /** Own nodes are in order of level. Beyond the last level, this is their count. */
  firstNodeOf(level: number): number {
    let [low, high] = [0, this.nodes.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.nodes.levels[middle] < level) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The sides of the finest level's cells. */
  get finestSpacing(): number[] {
    return this.grids[this.range.last].spacing.slice(0, this.dimension);
  }

  gridOf(node: number): Grid {
    return this.grids[this.nodes.levels[node]];
  }

  isCut(node: number): boolean {
    return this.nodes.rows[node] !== NO_ROW;
  }

  /** Whether a node's values lie anywhere but at the centre of its cell. */
  isOffCentre(node: number): boolean {
    return this.valuesAt === 'centroids' && this.nodes.fractions[node] < 1;
  }

  /** Whether a node lies in a gap that the grid does not resolve. */
  isNarrow(node: number): boolean {
    return (this.narrows ??= findNarrows(this))[node] === 1;
  }

  isNarrowFace(face: number): boolean {
    return this.isNarrow(this.faces.low[face]) || this.isNarrow(this.faces.high[face]);
  }

  centre(node: number, axis: number): number {
    const { origin, spacing } = this.gridOf(node);
    return origin[axis] + (this.nodes.cells[3 * node + axis] + 0.5) * spacing[axis];
  }

  /** One coordinate of the place of a node's values. */
  position(node: number, axis: number): number {
    return this.valuesAt === 'centres'
      ? this.centre(node, axis)
      : this.nodes.centroids[3 * node + axis];
  }

  pointOf(node: number): Vector {
    return [this.position(node, 0), this.position(node, 1), this.position(node, 2)];
  }

  axisOf(face: number): number {
    return axisOfDirection(this.faces.direction[face]);
  }

  /** What to add to a coordinate of a face's high end, along its axis, to see it from the low end. */
  seamOf(face: number): number {
    return this.faces.direction[face] & WRAPS ? this.extent[this.axisOf(face)] : 0;
  }

  /** As the face's low end sees it. */
  faceCentroid(face: number): Vector {
    const { faces } = this;
    const node = listingEnd(this.nodes, faces.low[face], faces.high[face]);
    const offset = centroidInCell(this, faces, face);
    const { spacing } = this.gridOf(node);
    const seam = node === faces.high[face] ? this.seamOf(face) : 0;
    return vectorOf(
      (axis) =>
        this.centre(node, axis) +
        offset[axis] * spacing[axis] +
        (axis === this.axisOf(face) ? seam : 0),
    );
  }

  /** The open share of a face. */
  apertureOf(face: number): number {
    const { faces, nodes } = this;
    if (faces.rows[face] === NO_ROW) return 1;
    const node = listingEnd(nodes, faces.low[face], faces.high[face]);
    return this.tiles.all[nodes.tiles[node]].cut.faces.aperture[faces.rows[face]];
  }

  /** A face's open area, without the revolution of an axisymmetric grid. */
  planarAreaOf(face: number): number {
    const { faces, nodes, grids } = this;
    if (!grids[0].axisymmetric) return faces.areas[face];
    const grid = this.gridOf(listingEnd(nodes, faces.low[face], faces.high[face]));
    return this.apertureOf(face) * faceArea(grid, this.axisOf(face));
  }

  /** The face on one side of a node, if there is just one and it leads to the same level. */
  faceAt(node: number, side: number): number {
    const { adjacency, direction } = this.faces;
    const { levels } = this.nodes;
    const isUpward = signOfSide(side) > 0;
    let found = NO_NODE;
    for (let entry = adjacency.starts[node]; entry < adjacency.starts[node + 1]; entry++) {
      const end = adjacency.ends[entry];
      if (
        isLowEnd(end) !== isUpward ||
        axisOfDirection(direction[linkOfEnd(end)]) !== axisOfSide(side)
      )
        continue;
      if (found !== NO_NODE || levels[nodeBeyond(this.faces, end)] !== levels[node]) return NO_NODE;
      found = linkOfEnd(end);
    }
    return found;
  }

  /** The node beyond `faceAt`. `NO_NODE` leads to `NO_NODE`, so steps can be chained. */
  step(node: number, side: number): number {
    const face = node === NO_NODE ? NO_NODE : this.faceAt(node, side);
    if (face === NO_NODE) return NO_NODE;
    return signOfSide(side) > 0 ? this.faces.high[face] : this.faces.low[face];
  }
}

/** The side of a cell that lies along an axis in the direction of a number's sign. */
export const sideToward = (axis: number, sign: number): number => 2 * axis + Number(sign > 0);
