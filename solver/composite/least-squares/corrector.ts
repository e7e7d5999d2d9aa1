import { axisOfSide } from '../../common/vector.ts';
import type { Composite } from '../composite.ts';
import type { Frame } from './basis.ts';
import type { Functionals } from './functionals.ts';
import { MinimumNorm } from './minimum-norm.ts';
import { Stencil } from './stencil.ts';
import { ANY_AXIS, Surroundings } from './surroundings.ts';

/** For each of its terms, a fit looks for this many volumes, and needs this many cells' worth of fluid. */
const VOLUMES_PER_TERM = 2;
const LEAST_FLUID_PER_TERM = 0.5;
/** A correction that is larger than this, over an ordinary weight, is not trusted. */
export const MOST_AMPLIFICATION = 30;
const NO_PATCH = -1;

/** What is wanted of a polynomial, and where. */
export interface Question {
  readonly frame: Frame;
  readonly node: number;
  readonly face?: number;
  /** The axis along which whole cells in a line may answer it. */
  readonly axis: number;
  readonly wanted: Float64Array;
  /** The size of an ordinary stencil's weights. */
  readonly size: number;
  /** The weights of the two-point stencil: those of the node, the face's other end and a patch. */
  readonly base: readonly number[];
  readonly patch?: number;
}

/**
 * Makes a stencil exact for polynomials, by the least weighted change to the means and boundary data
 * nearby (Devendran et al. 2014, section 2).
 */
export class Corrector {
  readonly stencil: Stencil;
  private readonly composite: Composite;
  private readonly functionals: Functionals;
  private readonly members: Surroundings;
  private readonly system: MinimumNorm;
  /** For each row of the fit, its member, and its patch if it is not that member's mean. */
  private readonly rowMembers: number[] = [];
  private readonly rowPatches: number[] = [];
  private readonly missing: Float64Array;

  constructor(functionals: Functionals, isSmooth: (face: number) => boolean) {
    const { composite, basis } = functionals;
    this.composite = composite;
    this.functionals = functionals;
    this.stencil = new Stencil(composite.nodes.total);
    this.members = new Surroundings(composite, isSmooth);
    this.system = new MinimumNorm(basis.count);
    this.missing = new Float64Array(basis.count);
  }

  /** Adds the correction of the highest degree that is sound, if any is. */
  correct(question: Question): Stencil {
    const { basis } = this.functionals;
    const { degree } = basis.monomials;
    if (this.gatherLine(question) && this.tryDegree(question, degree)) return this.stencil;
    const fluid = this.gatherBlock(question);
    for (let lower = degree; lower > 0; lower--) {
      const isResolved = fluid >= LEAST_FLUID_PER_TERM * basis.countUpTo(lower);
      if (isResolved && this.tryDegree(question, lower)) break;
    }
    return this.stencil;
  }

  /** At the domain's sides, whole cells in a line give a far shorter stencil. */
  private gatherLine(question: Question): boolean {
    const { composite, members } = this;
    const { node, axis } = question;
    const { levels } = composite.nodes;
    if (axis === ANY_AXIS || composite.isCut(node) || !this.functionals.coefficient.isConstant)
      return false;
    for (let step = 0, steps = this.start(question); step < steps; step++) members.grow(axis);
    for (let member = 0; member < members.length; member++) {
      const other = members.nodes[member];
      if (composite.isCut(other) || levels[other] !== levels[node]) return false;
    }
    this.setRows(question, axis);
    return true;
  }

  /** Returns the sum of the members' volume fractions. */
  private gatherBlock(question: Question): number {
    const { members } = this;
    const enough = VOLUMES_PER_TERM * this.functionals.basis.count;
    for (let steps = this.start(question); steps > 0 || members.length < enough; steps--) {
      if (!members.grow()) break;
    }
    this.setRows(question, ANY_AXIS);
    let fluid = 0;
    for (let member = 0; member < members.length; member++)
      fluid += this.composite.nodes.fractions[members.nodes[member]];
    return fluid;
  }

  /** Returns the paper's path radius. */
  private start({ frame, node, face }: Question): number {
    const radius = this.functionals.basis.monomials.degree / 2 + 1;
    this.members.start(frame, radius + 0.75, node, face);
    return radius;
  }

  private setRows(question: Question, axis: number): void {
    const { members, functionals, system, missing } = this;
    const { boundaries } = this.composite.patches;
    const { base, patch: ownPatch } = question;
    system.clear();
    missing.set(question.wanted);
    for (let member = 0; member < members.length; member++) {
      const node = members.nodes[member];
      this.addRow(question, member, NO_PATCH, member < 2 ? (base[member] ?? 0) : 0);
      for (const patch of functionals.patchIndex.of(node)) {
        if (axis !== ANY_AXIS && axisOfSide(boundaries[patch]) !== axis) continue;
        this.addRow(question, member, patch, member === 0 && patch === ownPatch ? base[2] : 0);
      }
    }
    system.factorise();
  }

  private addRow({ frame }: Question, member: number, patch: number, base: number): void {
    const { composite, members, functionals, system, missing } = this;
    const { basis } = functionals;
    const node = members.nodes[member];
    const { spacing } = composite.gridOf(node);
    // A small volume counts for little, or the fit would lean on its nearness to its wall.
    const share =
      patch === NO_PATCH
        ? composite.nodes.fractions[node]
        : Number(functionals.datumOf(patch).isFit);
    this.rowMembers[system.length] = member;
    this.rowPatches[system.length] = patch;
    const row = system.addRow(Math.sqrt(share) / Math.max(1, 2 * members.distanceOf(member)) ** 3);
    row.set(patch === NO_PATCH ? functionals.meanOf(node) : functionals.datumOf(patch).functional);
    if (spacing !== frame.spacing) basis.rescale(row, spacing, frame.spacing);
    for (let axis = 0; axis < composite.dimension; axis++)
      basis.shift(row, axis, members.offsets[3 * member + axis]);
    for (let term = 0; base !== 0 && term < basis.count; term++) missing[term] -= base * row[term];
  }

  private tryDegree({ size }: Question, degree: number): boolean {
    const { system, stencil, functionals } = this;
    const isExact = system.solve(this.missing, functionals.basis.countUpTo(degree));
    if (!isExact || !(system.amplification <= MOST_AMPLIFICATION * size)) return false;
    for (let row = 0; row < system.length; row++) {
      const [weight, patch] = [system.stencil[row], this.rowPatches[row]];
      if (patch === NO_PATCH) stencil.add(this.members.nodes[this.rowMembers[row]], weight);
      else stencil.given += weight * functionals.datumOf(patch).value;
    }
    return true;
  }
}
