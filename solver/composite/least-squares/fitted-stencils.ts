import { axisOfSide, vectorOf } from '../../common/vector.ts';
import type { Composite } from '../composite.ts';
import { listingEnd } from '../faces.ts';
import { footingOf } from '../stencils/patch-stencils.ts';
import { isSide } from '../patches.ts';
import { Corrector, MOST_AMPLIFICATION } from './corrector.ts';
import { type Functionals, sumOver } from './functionals.ts';
import type { Stencil } from './stencil.ts';
import { ANY_AXIS } from './surroundings.ts';

/**
 * Two-point stencils, each corrected as far as a fit is sound there. A stencil lasts until the next is
 * asked for.
 */
export class FittedStencils {
  private readonly composite: Composite;
  private readonly functionals: Functionals;
  private readonly isSmooth: (face: number) => boolean;
  private readonly corrector: Corrector;
  private readonly stencil: Stencil;

  constructor(functionals: Functionals, isSmooth: (face: number) => boolean) {
    this.composite = functionals.composite;
    this.functionals = functionals;
    this.isSmooth = isSmooth;
    this.corrector = new Corrector(functionals, isSmooth);
    this.stencil = this.corrector.stencil;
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
    const coefficients = functionals.coefficient.sampleSmooth(rule);
    const transmission = sumOver(rule, coefficients);
    const conductance = transmission / distance;
    this.stencil.clear().add(low, -conductance);
    this.stencil.add(high, conductance);
    if (!this.isSmooth(face)) return this.stencil;
    const wanted = functionals.flux(rule, frame, coefficients);
    const size = transmission / spacing[axis];
    return this.corrector.correct({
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
    return this.corrector.correct({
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
    const wanted = functionals.integral(rule, frame, functionals.capacity.sampleSigned(rule));
    const [mass] = wanted;
    this.stencil.clear().add(node, mass);
    return this.corrector.correct({
      frame,
      node,
      axis: ANY_AXIS,
      wanted,
      size: mass / MOST_AMPLIFICATION,
      base: [mass],
    });
  }
}
