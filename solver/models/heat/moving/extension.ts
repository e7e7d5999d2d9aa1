import { add, type Vector, vectorOf, ZERO } from '../../../common/vector.ts';
import type { Composite } from '../../../composite/composite.ts';
import { Basis, type Frame } from '../../../composite/least-squares/basis.ts';
import { MinimumNorm } from '../../../composite/least-squares/minimum-norm.ts';
import { PatchIndex } from '../../../composite/least-squares/patch-index.ts';
import { Surroundings } from '../../../composite/least-squares/surroundings.ts';
import { vectorAt } from '../../../geometry/volumes.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { anyRank } from '../../../parallel/communicator.ts';
import type { Conduction } from '../../shared/conduction.ts';

/** A fit takes what lies within so many cells along each axis, and so many steps. */
const RADIUS = 3.5;
const STEPS = 4;
/**
 * Each uncovered value feeds the fits for the next ones. Where diffusion is too slow to damp their
 * errors, only wide, evenly weighted fits that amplify little keep those from growing.
 */
const MOST_AMPLIFICATION = 4;
/** A new extremum is cut back by up to this many times the fit's misfit, which is tiny if all is smooth. */
const DOUBT = 5;

/** For a boundary that moves, from where the mesh has it to where it was. */
export type Shifts = (boundary: number) => Vector | undefined;

/**
 * Extends a field from where moving walls were to where they are, by quadratics that are fitted to the
 * values nearby (McCorquodale et al. 2001, section 3).
 */
export class Extension {
  private readonly composite: Composite;
  private readonly weights: Conduction['weights'];
  private readonly field: ValueArray;
  private readonly basis: Basis;
  private readonly members: Surroundings;
  private readonly patchIndex: PatchIndex;
  private readonly system: MinimumNorm;
  private readonly data: number[] = [];
  private readonly wanted: Float64Array;
  private frame!: Frame;

  constructor({ diffusion, weights }: Conduction, field: ValueArray) {
    const { composite } = diffusion.discretisation;
    this.composite = composite;
    this.weights = weights;
    this.field = field;
    this.basis = new Basis(composite.dimension, 2);
    this.members = new Surroundings(composite, () => true);
    this.patchIndex = new PatchIndex(composite);
    this.system = new MinimumNorm(this.basis.count);
    this.wanted = new Float64Array(this.basis.count);
  }

  /**
   * Step 1: fills the uncovered volumes that touch known fluid, and the halo. The fits include
   * the field's boundary data, which hold where the walls were. Collective.
   */
  fillUncovered(shifts: Shifts): void {
    const { composite, field } = this;
    let left: number[] = [];
    for (let node = 0; node < composite.nodes.count; node++)
      if (Number.isNaN(field.entries[node])) left.push(node);
    for (let hasGained = true; hasGained;) {
      composite.halo.fill(field);
      const values = left.map((node) => this.valueIn(node, shifts));
      left.forEach((node, at) => (field.entries[node] = values[at]));
      left = left.filter((node) => Number.isNaN(field.entries[node]));
      hasGained = anyRank(composite.communicator, left.length < values.length);
    }
  }

  /**
   * Step 2, equations 12 to 15: for each own patch, how much larger the left side of its condition is
   * than at the place where it was.
   */
  dataChanges(shifts: Shifts): Float64Array {
    const { patches } = this.composite;
    const changes = new Float64Array(patches.count);
    for (const { boundary, first, count } of patches.stretches) {
      const shift = shifts(boundary);
      for (let patch = first; shift && patch < first + count; patch++)
        changes[patch] = this.changeOn(patch, shift);
    }
    return changes;
  }

  private valueIn(node: number, shifts: Shifts): number {
    if (!this.gather(node)) return NaN;
    const { members, patchIndex, system } = this;
    const { patches, nodes } = this.composite;
    const bounds = this.boundingValues();
    for (let member = 0; member < members.length; member++) {
      for (const patch of patchIndex.of(members.nodes[member])) {
        const shift = shifts(patches.boundaries[patch]);
        if (!shift) continue;
        const [datum, ofValue] = [
          this.field.get(nodes.total + patch),
          this.weights.ofValue.get(patch),
        ];
        if (ofValue !== 0) bounds.push(datum / ofValue);
        this.data[system.length] = datum / this.scaleOf(patch);
        this.addCondition(system.addRow(1).fill(0), member, patch, shift, 1);
      }
    }
    this.wanted.fill(0)[0] = 1;
    const { value, size } = this.answer();
    const bounded = Math.min(Math.max(...bounds), Math.max(Math.min(...bounds), value));
    const doubt = DOUBT * system.misfit(this.data, size);
    return value + Math.min(doubt, Math.max(-doubt, bounded - value));
  }

  /** The known values whose centres lie in the fluid, or else all known values. */
  private boundingValues(): number[] {
    const { members, field, composite } = this;
    const known = members.nodes
      .slice(0, members.length)
      .filter((node) => !Number.isNaN(field.get(node)));
    const inFluid = known.filter((node) => composite.nodes.fractions[node] >= 0.5);
    return (inFluid.length > 0 ? inFluid : known).map((node) => field.get(node));
  }

  private changeOn(patch: number, shift: Vector): number {
    this.gather(this.composite.patches.nodes[patch]);
    this.addCondition(this.wanted.fill(0), 0, patch, ZERO, 1);
    this.addCondition(this.wanted, 0, patch, shift, -1);
    return this.scaleOf(patch) * this.answer().value;
  }

  /** Starts a fit with the known values round a node, and returns whether there are any. */
  private gather(node: number): boolean {
    const { composite, members, system, basis } = this;
    this.frame = {
      centre: vectorOf((axis) => composite.centre(node, axis)),
      spacing: composite.gridOf(node).spacing,
    };
    members.start(this.frame, RADIUS, node);
    for (let step = 0; step < STEPS; step++) members.grow();
    system.clear();
    for (let member = 0; member < members.length; member++) {
      const value = this.field.entries[members.nodes[member]];
      if (Number.isNaN(value)) continue;
      this.data[system.length] = value;
      const row = system.addRow(composite.nodes.fractions[members.nodes[member]] ** 2);
      basis.at(members.offsets, 3 * member).addValue(row.fill(0), 1);
    }
    return system.length > 0;
  }

  /** What makes a condition's left side about as large as a value. */
  private scaleOf(patch: number): number {
    const { ofValue, ofSlope } = this.weights;
    const finest = Math.min(...this.frame.spacing.slice(0, this.composite.dimension));
    return ofValue.get(patch) + ofSlope.get(patch) / finest;
  }

  private addCondition(
    functional: Float64Array,
    member: number,
    patch: number,
    shift: Vector,
    sign: number,
  ): void {
    const { composite, members, basis, weights } = this;
    const { centroids, normals } = composite.patches;
    const { spacing } = this.frame;
    const point = add(vectorAt(centroids, patch), shift);
    const inCell = (axis: number): number =>
      point[axis] - composite.centre(members.nodes[member], axis);
    const factor = sign / this.scaleOf(patch);
    basis.at(vectorOf((axis) => members.offsets[3 * member + axis] + inCell(axis) / spacing[axis]));
    basis.addValue(functional, factor * weights.ofValue.get(patch));
    for (let axis = 0; axis < composite.dimension; axis++) {
      const along = normals[3 * patch + axis] / spacing[axis];
      basis.addSlope(functional, axis, factor * weights.ofSlope.get(patch) * along);
    }
  }

  /** From the highest degree that is sound, which has `size` terms. */
  private answer(): { value: number; size: number } {
    const { system, data, basis, wanted } = this;
    system.factorise();
    const isSound = (size: number): boolean =>
      system.solve(wanted, size) && system.amplification <= MOST_AMPLIFICATION;
    const size = [2, 1, 0].map((degree) => basis.countUpTo(degree)).find(isSound) ?? 1;
    let value = 0;
    for (let row = 0; row < system.length; row++) value += system.stencil[row] * data[row];
    return { value, size };
  }
}
