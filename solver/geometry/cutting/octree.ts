import type { Vector } from '../../common/vector.ts';
import type { Grid } from '../grid.ts';
import type { Field } from '../shapes/field.ts';
import { narrow, type Primitive, type Region } from '../shapes/region.ts';
import { touchesBox } from '../surfaces/triangle-tests.ts';
import type { Extent } from './block.ts';
import { COARSE, detailOf, FLAT } from './detail.ts';
import type { Setting } from './setting.ts';

/** What all the cubes of one tree share. */
export interface Tree {
  readonly grid: Grid;
  readonly setting: Setting;
  /** How many cubes one cell may be cut into. */
  readonly budget: number;
  /** The cube of a cell, across periodic sides too, or a larger one that holds no wall. */
  cellAt(i: number, j: number, k: number): Cube | undefined;
}

const DEEPEST_LEVEL = 18;

/** A cube above a cell lists the triangles that touch it only if they are few. */
const MOST_LISTED_TRIANGLES = 400;

/**
 * A cube of the grid: a cell at level 0, a block of cells below that, a part of a cell above it.
 * It knows the fluid's formula with all that its bounds decide taken out.
 *
 * Within an undivided cube a curved field is linear on six tetrahedra round the diagonal from the
 * corner with even indices. Those of its children refine them, and a corner that lies on a larger
 * cube takes that cube's value. So the interpolant is continuous, and depends only on the place.
 */
export class Cube {
  readonly tree: Tree;
  readonly parent: Cube | undefined;
  readonly level: number;
  /** The position among the cubes of its level. */
  readonly index: Vector;
  readonly region: Region;
  private children: (Cube | undefined)[] | undefined = undefined;
  private corners: Map<Field, number[]> | undefined = undefined;
  private lattices: Map<Field, number[]> | undefined = undefined;
  private pinned: number | undefined = undefined;
  private knownDetail: number | undefined = undefined;
  private knownShare: number | undefined = undefined;

  constructor(tree: Tree, parent: Cube | Region, level: number, index: Vector) {
    this.tree = tree;
    this.parent = parent instanceof Cube ? parent : undefined;
    this.level = level;
    this.index = index;
    const margin = 8 * tree.setting.tolerance;
    const low = this.pointAt(0, 0, 0, -margin);
    const high = this.pointAt(1, 1, 1, margin);
    const region = parent instanceof Cube ? parent.region : parent;
    this.region = narrow(region, (primitive) => this.decide(primitive, low, high));
  }

  /** The edge, in cells. In 2D a cube always spans the slab. */
  get size(): number {
    return this.level > 0 ? 1 / (1 << this.level) : 1 << -this.level;
  }

  get childCount(): number {
    return 1 << this.tree.grid.dimension;
  }

  /** The corner where the diagonal of the tetrahedra starts. */
  get apex(): number {
    const { index } = this;
    return (index[0] & 1) | ((index[1] & 1) << 1) | ((index[2] & 1) << 2);
  }

  get cell(): Vector {
    const { index, size } = this;
    return [Math.floor(index[0] * size), Math.floor(index[1] * size), Math.floor(index[2] * size)];
  }

  get extent(): Extent {
    const { index, size } = this;
    const x = ((index[0] * size) % 1) - 0.5;
    const y = ((index[1] * size) % 1) - 0.5;
    const z = ((index[2] * size) % 1) - 0.5;
    const depth = this.tree.grid.dimension === 3 ? size : 1;
    return { low: [x, y, z], high: [x + size, y + size, z + depth] };
  }

  /** The point at the given shares of the edges, moved by `margin` cells, in the fluid's metres. */
  pointAt(u: number, v: number, w: number, margin = 0): Vector {
    const { index, size } = this;
    const { spacing, cells } = this.tree.grid;
    return [
      (Math.min((index[0] + u) * size, cells[0]) + margin) * spacing[0],
      (Math.min((index[1] + v) * size, cells[1]) + margin) * spacing[1],
      (Math.min((index[2] + w) * size, cells[2]) + margin) * spacing[2],
    ];
  }

  valueAt(field: Field, u: number, v: number, w: number): number {
    const { index, size } = this;
    const { spacing } = this.tree.grid;
    const depth = this.tree.grid.dimension === 3 ? size : 1;
    return field.value(
      (index[0] + u) * size * spacing[0],
      (index[1] + v) * size * spacing[1],
      (index[2] + w) * depth * spacing[2],
    );
  }

  child(corner: number): Cube {
    const { index } = this;
    this.children ??= [];
    return (this.children[corner] ??= new Cube(this.tree, this, this.level + 1, [
      2 * index[0] + (corner & 1),
      2 * index[1] + ((corner >> 1) & 1),
      2 * index[2] + (corner >> 2),
    ]));
  }

  /** Frees the cubes within this one. They are made again when they are needed. */
  forget(): void {
    this.children = undefined;
  }

  get detail(): number {
    return (this.knownDetail ??= detailOf(this));
  }

  /** The cube's share of its cell's budget, which siblings that need dividing split evenly. */
  get share(): number {
    const { parent } = this;
    if (!parent || this.level === 0) return 1;
    if (this.knownShare !== undefined) return this.knownShare;
    let claims = 0;
    for (let corner = 0; corner < parent.childCount; corner++) {
      if (parent.child(corner).detail >= COARSE) claims++;
    }
    return (this.knownShare = parent.share / Math.max(claims, 1));
  }

  get isDivided(): boolean {
    if (this.detail < COARSE || this.level === DEEPEST_LEVEL) return false;
    return this.share * this.tree.budget >= this.childCount / 2;
  }

  /** The values of a field's interpolant at the corners. */
  cornerValues(field: Field): readonly number[] {
    this.corners ??= new Map();
    let values = this.corners.get(field);
    if (values) return values;
    values = [];
    const { childCount, apex, parent } = this;
    const lattice = this.level > 0 ? parent?.lattice(field) : undefined;
    for (let corner = 0; corner < 8; corner++) {
      if (corner >= childCount) values.push(values[corner - childCount]);
      else if (lattice) values.push(lattice[LATTICE_STEPS[apex] + LATTICE_STEPS[corner]]);
      else values.push(this.valueAt(field, corner & 1, (corner >> 1) & 1, corner >> 2));
    }
    this.corners.set(field, values);
    return values;
  }

  /** The values at the corners of the children, three along each axis. */
  private lattice(field: Field): number[] {
    this.lattices ??= new Map();
    let values = this.lattices.get(field);
    if (values) return values;
    values = [];
    const corners = this.cornerValues(field);
    const { apex } = this;
    const pinned = field.isLinear ? 0 : (this.pinned ??= this.pinnedNodes());
    for (let node = 0; node < 3 ** this.tree.grid.dimension; node++) {
      const { steps, middles, highs } = NODES[node];
      const isPinned = middles === 0 || (pinned >> node) & 1;
      values.push(
        isPinned
          ? (corners[highs | (apex & middles)] + corners[highs | (~apex & middles)]) / 2
          : this.valueAt(field, steps[0] / 2, steps[1] / 2, steps[2] / 2),
      );
    }
    this.lattices.set(field, values);
    return values;
  }

  /** A bit for each node of the lattice that lies on an undivided cube with a curved wall. */
  private pinnedNodes(): number {
    const isFlat = this.tree.grid.dimension === 2;
    let pinned = 0;
    for (const { steps, middles, touched } of NODES) {
      if (middles === 0 || middles === 7 || (isFlat && steps[2] !== 1)) continue;
      const neighbour = this.neighbour(steps[0] - 1, steps[1] - 1, steps[2] - 1);
      if (neighbour && neighbour.detail !== FLAT && !neighbour.isDivided)
        pinned |= isFlat ? touched >> 9 : touched;
    }
    return pinned;
  }

  /** The next cube of this size, or the undivided one that holds its place. */
  private neighbour(x: number, y: number, z: number): Cube | undefined {
    const { index, parent, apex } = this;
    if (!parent || this.level === 0)
      return this.tree.cellAt(index[0] + x, index[1] + y, index[2] + z);
    const [u, v, w] = [(apex & 1) + x, ((apex >> 1) & 1) + y, (apex >> 2) + z];
    const isSibling = ((u >> 1) | (v >> 1) | (w >> 1)) === 0;
    const holder = isSibling ? parent : parent.neighbour(u >> 1, v >> 1, w >> 1);
    if (holder?.level !== parent.level || !holder.isDivided) return holder;
    return holder.child((u & 1) | ((v & 1) << 1) | ((w & 1) << 2));
  }

  private decide(primitive: Primitive, low: Vector, high: Vector): Region {
    if (primitive.kind === 'mesh') {
      const { tree } = primitive.mesh;
      const triangles =
        primitive.triangles?.filter((triangle) => touchesBox(tree.mesh, triangle, low, high)) ??
        tree.touching(low, high, this.level < 0 ? MOST_LISTED_TRIANGLES : Infinity);
      if (triangles?.length !== 0) return { ...primitive, triangles };
      return (
        (tree.windingNumber(this.pointAt(0.4871, 0.5213, 0.4939)) !== 0) !== primitive.isOutside
      );
    }
    const { field, isOutside, surface, unfold } = primitive;
    const { least, most, variation } = field.bounds(low, high);
    if ((most < 0 || least >= 0) && this.cornersAgree(field, most < 0))
      return most < 0 !== isOutside;
    if (unfold && this.level === 0) {
      return narrow(unfold(low, high), (branch) => this.decide(branch, low, high));
    }
    return field.isLinear || this.level < 0
      ? primitive
      : { kind: 'field', field, isOutside, surface, variation };
  }

  /** A corner on a larger cube has that cube's value, which may differ in sign from the true one. */
  private cornersAgree(field: Field, isNegative: boolean): boolean {
    if (this.level <= 0 || field.isLinear) return true;
    const values = this.cornerValues(field);
    return isNegative ? Math.max(...values) < 0 : Math.min(...values) >= 0;
  }
}

/** The lattice's node at each corner of the first child. */
const LATTICE_STEPS = [0, 1, 3, 4, 9, 10, 12, 13];

const stepsOf = (node: number): Vector => [
  node % 3,
  Math.floor(node / 3) % 3,
  Math.floor(node / 9),
];

const bitsWhere = (flags: boolean[]): number =>
  flags.reduce((bits, flag, place) => bits | (Number(flag) << place), 0);

const ALL_STEPS = Array.from({ length: 27 }, (_, node) => stepsOf(node));

/**
 * The nodes of a cube's lattice: the axes on which each lies at the middle and at the high end, and
 * the nodes that the neighbour in its direction touches.
 */
const NODES = ALL_STEPS.map((steps) => ({
  steps,
  middles: bitsWhere(steps.map((step) => step === 1)),
  highs: bitsWhere(steps.map((step) => step === 2)),
  touched: bitsWhere(
    ALL_STEPS.map((other) => steps.every((step, axis) => step === 1 || other[axis] === step)),
  ),
}));
