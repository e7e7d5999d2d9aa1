import { axisOfSide, vectorOf } from '../../common/vector.ts';
import type { Composite } from '../composite.ts';
import { listingEnd } from '../faces.ts';
import { footingOf } from '../patch-stencils.ts';
import { isSide } from '../patches.ts';
import type { Frame } from './basis.ts';
import { type Functionals, sumOver } from './functionals.ts';
import { MinimumNorm } from './minimum-norm.ts';
import { Stencil } from './stencil.ts';
import { ANY_AXIS, Surroundings } from './surroundings.ts';

/** A fit wants this many volumes for each of its terms. */
const VOLUMES_PER_TERM = 2;
/** A correction that is larger than this, over an ordinary weight, is not trusted. */
const MOST_AMPLIFICATION = 30;
const NO_PATCH = -1;

/** What is wanted of a polynomial, and where. */
interface Question {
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
 * Stencils from weighted least-squares fits to the means and boundary data nearby (Devendran et al.
 * 2014, section 2). Each corrects a two-point stencil, which is what remains where no fit is sound.
 */
export class FittedStencils {
  private readonly stencil: Stencil;
  private readonly composite: Composite;
  private readonly functionals: Functionals;
  private readonly members: Surroundings;
  private readonly system: MinimumNorm;
  private readonly isSmooth: (face: number) => boolean;
  /** For each row of the fit, its patch if it is not a member's mean. */
  private readonly rowPatches: number[] = [];
  private readonly rowMembers: number[] = [];
  private readonly missing: Float64Array;

  constructor(functionals: Functionals, isSmooth: (face: number) => boolean) {
    const { composite, basis } = functionals;
    this.composite = composite;
    this.functionals = functionals;
    this.isSmooth = isSmooth;
    this.stencil = new Stencil(composite.nodes.total);
    this.members = new Surroundings(composite, isSmooth);
    this.system = new MinimumNorm(basis.count);
    this.missing = new Float64Array(basis.count);
  }

  /** ∫ β ∂φ/∂n dA along a face's axis. Its two values lie `distance` apart. */
  ofFace(face: number, distance: number): Stencil {
    const { composite, functionals } = this;
    const { faces, nodes } = composite;
    const [low, high, axis] = [faces.low[face], faces.high[face], composite.axisOf(face)];
    const fine = listingEnd(nodes, low, high);
    const { spacing } = composite.gridOf(fine === low ? high : low);
    const edge = composite.centre(low, axis) + composite.gridOf(low).spacing[axis] / 2;
    const frame = {
      centre: vectorOf((at) => (at === axis ? edge : composite.centre(fine, at))),
      spacing,
    };
    const rule = functionals.rules.ofFace(face, 3);
    const coefficients = functionals.coefficient.sampleCoefficient(rule);
    const transmission = sumOver(rule, coefficients);
    const conductance = transmission / distance;
    this.stencil.clear().add(low, -conductance);
    this.stencil.add(high, conductance);
    if (!this.isSmooth(face)) return this.stencil;
    const wanted = functionals.flux(rule, frame, coefficients);
    const size = transmission / spacing[axis];
    return this.correct({
      frame,
      node: low,
      face,
      axis,
      wanted,
      size,
      base: [-conductance, conductance],
    });
  }

  /** ∫ β ∂φ/∂n dA, out of the fluid. */
  ofPatch(patch: number): Stencil {
    const { composite, functionals, stencil } = this;
    const { node, depth, thickness } = footingOf(composite, patch);
    const { functional, value, ofSlope, transmission, flux } = functionals.datumOf(patch);
    const ofDatum = transmission / (ofSlope + functional[0] * depth);
    const ofNode = -ofDatum * functional[0];
    const boundary = composite.patches.boundaries[patch];
    stencil.clear().add(node, ofNode);
    stencil.given = ofDatum * value;
    if (ofNode === 0) return stencil;
    return this.correct({
      frame: functionals.rules.cellOf(node),
      node,
      patch,
      axis: isSide(boundary) ? axisOfSide(boundary) : ANY_AXIS,
      wanted: flux,
      size: Math.max(transmission / thickness, ofDatum / 4),
      base: [ofNode, 0, ofDatum],
    });
  }

  /** ∫ a φ dV. */
  ofCapacity(node: number): Stencil {
    const { functionals } = this;
    const [rule, frame] = [functionals.rules.ofNode(node, 3), functionals.rules.cellOf(node)];
    const wanted = functionals.integral(rule, frame, functionals.capacity.sampleCoefficient(rule));
    const [mass] = wanted;
    this.stencil.clear().add(node, mass);
    return this.correct({
      frame,
      node,
      axis: ANY_AXIS,
      wanted,
      size: mass / MOST_AMPLIFICATION,
      base: [mass],
    });
  }

  /** Adds the correction of the highest degree that is sound, if any is. */
  private correct(question: Question): Stencil {
    const { degree } = this.functionals.basis.monomials;
    if (this.gatherLine(question) && this.tryDegree(question, degree)) return this.stencil;
    this.gatherBlock(question);
    for (let lower = degree; lower > 0; lower--) if (this.tryDegree(question, lower)) break;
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

  private gatherBlock(question: Question): void {
    const { members } = this;
    const enough = VOLUMES_PER_TERM * this.functionals.basis.count;
    for (let steps = this.start(question); steps > 0 || members.length < enough; steps--) {
      if (!members.grow()) break;
    }
    this.setRows(question, ANY_AXIS);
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
    const share = patch === NO_PATCH ? composite.nodes.fractions[node] : 1;
    this.rowMembers[system.length] = member;
    this.rowPatches[system.length] = patch;
    const row = system.addRow(Math.sqrt(share) / Math.max(1, 2 * members.distanceOf(member)) ** 3);
    row.set(patch === NO_PATCH ? functionals.meanOf(node) : functionals.datumOf(patch).functional);
    if (spacing !== frame.spacing)
      basis.scale(
        row,
        vectorOf((axis) => spacing[axis] / frame.spacing[axis]),
      );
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
