import type { Vector } from '../../../common/vector.ts';
import type { Grid } from '../../grid.ts';
import type { Field } from '../../shapes/field.ts';
import { isCurved, narrow, type Region } from '../../shapes/region.ts';
import type { Extent } from '../block.ts';
import { decide } from './decide.ts';
import { needsDividing } from './detail.ts';
import { CONTACTS, NO_SAMPLES, nodeOf, pinnedLattice } from './lattice.ts';
import type { Setting } from '../setting.ts';

/** What all the cubes of one tree share. */
export interface Tree {
  readonly grid: Grid;
  readonly setting: Setting;
  /** How many cubes one cell may be cut into. */
  readonly budget: number;
  /** The cube of a cell, across periodic sides too, or a larger one that holds no wall. */
  cellAt(i: number, j: number, k: number): Cube | undefined;
}

/** What has been worked out of one field in one cube. */
interface FieldValues {
  readonly field: Field;
  corners: number[] | undefined;
  samples: number[] | undefined;
  lattice: number[] | undefined;
}

const DEEPEST_LEVEL = 18;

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
  private known: FieldValues[] | undefined = undefined;
  private pinned: number | undefined = undefined;
  private divided: boolean | undefined = undefined;
  /** How many children have curved walls. */
  private heirs: number | undefined = undefined;

  constructor(tree: Tree, parent: Cube | Region, level: number, index: Vector) {
    this.tree = tree;
    this.parent = parent instanceof Cube ? parent : undefined;
    this.level = level;
    this.index = index;
    const region = parent instanceof Cube ? parent.region : parent;
    this.region = narrow(region, (primitive) => decide(this, primitive));
  }

  /** The edge, in cells. In 2D a cube always spans the slab. */
  get size(): number {
    return this.level > 0 ? 1 / (1 << this.level) : 1 << -this.level;
  }

  get childCount(): number {
    return 1 << this.tree.grid.dimension;
  }

  /** The corner where the diagonal of the tetrahedra starts, and the cube's place in its parent. */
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
    const mask = (1 << this.level) - 1;
    const x = (index[0] & mask) * size - 0.5;
    const y = (index[1] & mask) * size - 0.5;
    const z = (index[2] & mask) * size - 0.5;
    const depth = this.tree.grid.dimension === 3 ? size : 1;
    return { low: [x, y, z], high: [x + size, y + size, z + depth] };
  }

  /** The cube's share of its cell's budget, which siblings with curved walls split evenly. */
  get share(): number {
    const { parent } = this;
    return parent && this.level > 0 ? parent.share / parent.countHeirs() : 1;
  }

  get isDivided(): boolean {
    return (this.divided ??= isCurved(this.region) && this.canAfford(1) && needsDividing(this));
  }

  child(corner: number): Cube {
    const { index } = this;
    this.children ??= [
      undefined,
      undefined,
      undefined,
      undefined,
      undefined,
      undefined,
      undefined,
      undefined,
    ];
    return (this.children[corner] ??= new Cube(this.tree, this, this.level + 1, [
      2 * index[0] + (corner & 1),
      2 * index[1] + ((corner >> 1) & 1),
      2 * index[2] + (corner >> 2),
    ]));
  }

  /** Whether the budget lets a wall be divided so many more times. It crosses half the children. */
  canAfford(levels: number): boolean {
    const cost = (this.childCount >> 1) ** levels;
    return this.level + levels <= DEEPEST_LEVEL && this.share * this.tree.budget >= cost;
  }

  /** Frees what lies within the cube. It is worked out again when it is needed. */
  forget(): void {
    this.children = undefined;
    this.known = undefined;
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

  /** The values of a field's interpolant at the corners. */
  cornerValues(field: Field): readonly number[] {
    const known = this.valuesOf(field);
    if (known.corners) return known.corners;
    const { childCount, apex, parent } = this;
    const lattice = parent && this.level > 0 ? parent.lattice(field) : known.samples;
    const corners = [0.5, 0, 0, 0, 0, 0, 0, 0];
    if (!lattice) this.sample(field, 1, corners);
    for (let corner = 0; corner < 8; corner++) {
      const own = corner % childCount;
      corners[corner] = lattice ? lattice[nodeOf(this.level > 0 ? apex : own, own)] : corners[own];
    }
    return (known.corners = corners);
  }

  /** The field's true values on the lattice. */
  samples(field: Field): readonly number[] {
    return (this.valuesOf(field).samples ??= this.sample(
      field,
      0.5,
      NO_SAMPLES[this.tree.grid.dimension].slice(),
    ));
  }

  private sample(field: Field, step: number, values: number[]): number[] {
    const { index, size } = this;
    const { spacing, dimension } = this.tree.grid;
    let node = 0;
    for (let w = 0; w <= dimension - 2; w += step) {
      const z = (index[2] + w) * size * spacing[2];
      for (let v = 0; v <= 1; v += step) {
        const y = (index[1] + v) * size * spacing[1];
        for (let u = 0; u <= 1; u += step)
          values[node++] = field.value((index[0] + u) * size * spacing[0], y, z);
      }
    }
    return values;
  }

  private valuesOf(field: Field): FieldValues {
    for (const known of this.known ?? []) if (known.field === field) return known;
    const known = { field, corners: undefined, samples: undefined, lattice: undefined };
    this.known = this.known ? [...this.known, known] : [known];
    return known;
  }

  private lattice(field: Field): number[] {
    const known = this.valuesOf(field);
    if (known.lattice) return known.lattice;
    const pinned = field.isLinear ? 0 : (this.pinned ??= this.pinnedNodes());
    return (known.lattice = pinnedLattice(
      this.samples(field),
      this.cornerValues(field),
      this.apex,
      pinned,
    ));
  }

  /** A bit for each node of the lattice that lies on an undivided cube with a curved wall. */
  private pinnedNodes(): number {
    let pinned = 0;
    for (const { step, nodes } of CONTACTS[this.tree.grid.dimension]) {
      const neighbour = this.neighbour(step[0], step[1], step[2]);
      if (neighbour && !neighbour.isDivided && isCurved(neighbour.region)) pinned |= nodes;
    }
    return pinned;
  }

  /** The next cube of this size, or the undivided one that holds its place. */
  private neighbour(x: number, y: number, z: number): Cube | undefined {
    const { index, parent, apex } = this;
    if (!parent || this.level === 0)
      return this.tree.cellAt(index[0] + x, index[1] + y, index[2] + z);
    const u = (apex & 1) + x;
    const v = ((apex >> 1) & 1) + y;
    const w = (apex >> 2) + z;
    const holder = (u | v | w) >> 1 === 0 ? parent : parent.neighbour(u >> 1, v >> 1, w >> 1);
    if (holder?.level !== parent.level || !holder.isDivided) return holder;
    return holder.child((u & 1) | ((v & 1) << 1) | ((w & 1) << 2));
  }

  private countHeirs(): number {
    if (this.heirs !== undefined) return this.heirs;
    let heirs = 0;
    for (let corner = 0; corner < this.childCount; corner++)
      if (isCurved(this.child(corner).region)) heirs++;
    return (this.heirs = Math.max(heirs, 1));
  }
}
