import type { Expression } from '../../expression/syntax.ts';
import type { Composite } from '../composite.ts';
import { footingOf } from '../stencils/patch-stencils.ts';
import { Basis, type Frame } from './basis.ts';
import { Integrand } from './integrand.ts';
import { PatchIndex } from './patch-index.ts';
import { MOST_POINTS, type Rule, Rules } from './rules.ts';

/** `ofValue` φ + `ofSlope` ∂φ/∂n = `value`. */
export type Condition<Part = Expression> = Readonly<Record<'ofValue' | 'ofSlope' | 'value', Part>>;

/** aφ - div(β grad φ), with its boundary conditions. */
export interface Equation {
  readonly capacity: Expression;
  readonly coefficient: Expression;
  conditionOf(boundary: number): Condition;
}

/** A patch's condition as a mean, scaled so that the cell's thickness makes its two parts add to 1. */
export interface Datum {
  /** In the frame of the patch's cell. Its first entry is the share of φ. */
  readonly functional: Float64Array;
  readonly value: number;
  /** Not where the patch wraps a body smaller than its cell, near which no polynomial holds. */
  readonly isFit: boolean;
  /** What multiplies the mean slope. */
  readonly ofSlope: number;
  /** ∫ β dA, and ∫ β ∂/∂n dA in the same frame. */
  readonly transmission: number;
  readonly flux: Float64Array;
}

/** What the means, fluxes and conditions of a composite mesh give for the terms of a polynomial. */
export class Functionals {
  readonly composite: Composite;
  readonly basis: Basis;
  readonly rules: Rules;
  readonly patchIndex: PatchIndex;
  readonly coefficient: Integrand;
  readonly capacity: Integrand;
  private readonly equation: Equation;
  private readonly means = new Map<number, Float64Array>();
  private readonly data: (Datum | undefined)[] = [];
  private readonly conditions = new Map<number, Condition<Integrand>>();
  private readonly density = new Float64Array(MOST_POINTS);

  constructor(composite: Composite, equation: Equation, degree: number) {
    this.composite = composite;
    this.equation = equation;
    this.basis = new Basis(composite.dimension, degree);
    this.rules = new Rules(composite);
    this.patchIndex = new PatchIndex(composite);
    this.coefficient = new Integrand(equation.coefficient);
    this.capacity = new Integrand(equation.capacity);
  }

  /** In the frame of the node's cell. Whole cells share theirs, unless they are revolved. */
  meanOf(node: number): Float64Array {
    const { composite, rules } = this;
    const key = composite.isCut(node) || composite.grids[0].axisymmetric ? node : -1;
    let mean = this.means.get(key);
    if (mean) return mean;
    const rule = rules.ofNode(node, 3);
    mean = this.integral(rule, rules.cellOf(node), this.density.fill(1 / rule.measure));
    this.means.set(key, mean);
    return mean;
  }

  datumOf(patch: number): Datum {
    return (this.data[patch] ??= this.makeDatum(patch));
  }

  /** ∫ density φ, with the density given at the rule's points. */
  integral(rule: Rule, frame: Frame, density: Float64Array): Float64Array {
    const { basis } = this;
    const functional = new Float64Array(basis.count);
    for (let point = 0; point < rule.count; point++) {
      basis.moveTo(frame, rule.points, 3 * point);
      basis.addValue(functional, density[point] * rule.weights[point]);
    }
    return functional;
  }

  /** ∫ density ∂φ/∂n dA. */
  flux(rule: Rule, frame: Frame, density: Float64Array): Float64Array {
    const { basis } = this;
    const functional = new Float64Array(basis.count);
    for (let point = 0; point < rule.count; point++) {
      basis.moveTo(frame, rule.points, 3 * point);
      for (let axis = 0; axis < this.composite.dimension; axis++) {
        const weight = density[point] * rule.normalWeights[3 * point + axis];
        basis.addSlope(functional, axis, weight / frame.spacing[axis]);
      }
    }
    return functional;
  }

  /** The mean is weighted by β, so that Neumann's condition gives the flux itself. */
  private makeDatum(patch: number): Datum {
    const { composite, rules } = this;
    const { node, thickness, isFlat } = footingOf(composite, patch);
    const condition = this.conditionOf(composite.patches.boundaries[patch]);
    const [rule, frame] = [rules.ofPatch(patch), rules.cellOf(node)];
    const coefficients = this.coefficient.sampleSmooth(rule);
    const transmission = sumOver(rule, coefficients);
    const ofValue = condition.ofValue.sampleSigned(rule);
    const ofSlope = condition.ofSlope.sampleSigned(rule);
    const scales = this.density;
    for (let point = 0; point < rule.count; point++)
      scales[point] =
        coefficients[point] / (transmission * (ofValue[point] + ofSlope[point] / thickness));
    const [values, slopes] = [ofValue, ofSlope].map((part) =>
      part.map((weight, at) => weight * scales[at]),
    );
    const ofSlopes = this.flux(rule, frame, slopes);
    return {
      functional: this.integral(rule, frame, values).map((entry, term) => entry + ofSlopes[term]),
      value: condition.value.meanOver(rule, scales) * sumOver(rule, scales),
      isFit: isFlat,
      ofSlope: sumOver(rule, slopes),
      transmission,
      flux: this.flux(rule, frame, coefficients),
    };
  }

  private conditionOf(boundary: number): Condition<Integrand> {
    let condition = this.conditions.get(boundary);
    if (condition) return condition;
    const { ofValue, ofSlope, value } = this.equation.conditionOf(boundary);
    condition = {
      ofValue: new Integrand(ofValue),
      ofSlope: new Integrand(ofSlope),
      value: new Integrand(value),
    };
    this.conditions.set(boundary, condition);
    return condition;
  }
}

/** The integral of values at a rule's points. */
export function sumOver({ count, weights }: Rule, values: Float64Array): number {
  let sum = 0;
  for (let point = 0; point < count; point++) sum += weights[point] * values[point];
  return sum;
}
