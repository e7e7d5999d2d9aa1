import { type Composite, sideToward } from '../composite.ts';
import { NO_NODE } from '../tiles.ts';
import { type Functionals, sumOver } from './functionals.ts';
import { radialSlopeAt } from './radial-slope.ts';
import type { Rule } from './rules.ts';
import type { Stencil } from './stencil.ts';

/** From the means of four cells in a line, the slope on the middle face. By degree. */
const SLOPE: Record<number, readonly number[]> = {
  2: [0, -1, 1, 0],
  4: [1 / 12, -15 / 12, 15 / 12, -1 / 12],
};
const RADIAL = 1;

/** The classical finite-volume stencils, for places with whole cells of one level all round. */
export class RegularStencils {
  /** How many entries a row of them has. */
  readonly width: number;
  private readonly composite: Composite;
  private readonly functionals: Functionals;
  /** For each whole node and side, the whole node of the same level there. */
  private readonly neighbours: Int32Array;
  private readonly radialSlopes = new Map<number, readonly number[]>();
  private readonly line = new Int32Array(4);

  constructor(functionals: Functionals, isSmooth: (face: number) => boolean) {
    const { composite, coefficient } = functionals;
    const { nodes, faces, dimension } = composite;
    this.composite = composite;
    this.functionals = functionals;
    this.width = 1 + 4 * dimension + (coefficient.isConstant ? 0 : 2 * dimension * (dimension - 1));
    this.neighbours = new Int32Array(6 * nodes.total).fill(NO_NODE);
    for (let face = 0; face < faces.total; face++) {
      const [low, high, axis] = [faces.low[face], faces.high[face], composite.axisOf(face)];
      const isWhole = !composite.isCut(low) && !composite.isCut(high);
      if (!isWhole || nodes.levels[low] !== nodes.levels[high] || !isSmooth(face)) continue;
      this.neighbours[6 * low + sideToward(axis, 1)] = high;
      this.neighbours[6 * high + sideToward(axis, -1)] = low;
    }
  }

  servesFace(face: number): boolean {
    const { composite, line } = this;
    const axis = composite.axisOf(face);
    line[1] = composite.faces.low[face];
    line[0] = this.beside(line[1], axis, -1);
    line[2] = this.beside(line[1], axis, 1);
    line[3] = this.beside(line[2], axis, 1);
    return line[0] !== NO_NODE && line[3] !== NO_NODE;
  }

  /** Adds `factor` times ∫ β ∂φ/∂n dA along the axis of a face that it serves. */
  addFlux(face: number, factor: number, stencil: Stencil): void {
    const { composite, line } = this;
    const { coefficient, rules, basis } = this.functionals;
    this.servesFace(face);
    const axis = composite.axisOf(face);
    const { spacing, axisymmetric } = composite.gridOf(line[1]);
    const rule = coefficient.isConstant ? undefined : rules.ofFace(face, 2);
    const transmission = rule
      ? sumOver(rule, coefficient.sampleSmooth(rule))
      : coefficient.at(spacing) * composite.faces.areas[face];
    const { degree } = basis.monomials;
    const isRadial = axisymmetric && axis === RADIAL && degree === 4;
    const weights = isRadial ? this.radialSlope(line[2]) : SLOPE[degree];
    for (let place = 0; place < 4; place++)
      stencil.add(line[place], (factor * transmission * weights[place]) / spacing[axis]);
    for (let across = 0; rule && across < composite.dimension; across++) {
      if (across === axis) continue;
      const moment = factor * this.firstMoment(rule, coefficient.values, across);
      this.addSlope([line[2], line[1]], across, moment / spacing[axis], stencil);
    }
  }

  /** Adds ∫ a φ dV over a whole cell. */
  addCapacity(node: number, stencil: Stencil): void {
    const { capacity, rules } = this.functionals;
    const rule = rules.ofNode(node, 2);
    stencil.add(node, sumOver(rule, capacity.sampleSigned(rule)));
    for (let axis = 0; axis < this.composite.dimension; axis++)
      this.addSlope([node], axis, this.firstMoment(rule, capacity.values, axis), stencil);
  }

  /** For the face below a node. */
  private radialSlope(node: number): readonly number[] {
    const { origin, spacing } = this.composite.gridOf(node);
    const radius = origin[RADIAL] / spacing[RADIAL] + this.composite.nodes.cells[3 * node + RADIAL];
    if (!this.radialSlopes.has(radius)) this.radialSlopes.set(radius, radialSlopeAt(radius));
    return this.radialSlopes.get(radius)!;
  }

  private beside(node: number, axis: number, sign: number): number {
    return node === NO_NODE ? NO_NODE : this.neighbours[6 * node + sideToward(axis, sign)];
  }

  /** About the rule's centre of mass. */
  private firstMoment(
    { count, points, weights, measure }: Rule,
    values: Float64Array,
    axis: number,
  ): number {
    let [moment, sum, middle] = [0, 0, 0];
    for (let point = 0; point < count; point++) {
      const arm = weights[point] * (points[3 * point + axis] - points[axis]);
      moment += arm * values[point];
      sum += weights[point] * values[point];
      middle += arm / measure;
    }
    return moment - sum * middle;
  }

  /** Adds the slope along an axis of one node's value, or of the first node's less the second's. */
  private addSlope(nodes: readonly number[], axis: number, factor: number, stencil: Stencil): void {
    const [below, above] = [-1, 1].map((sign) =>
      nodes.every((node) => this.beside(node, axis, sign) !== NO_NODE) ? sign : 0,
    );
    if (below === above) return;
    const span = this.placeOf(nodes[0], axis, above) - this.placeOf(nodes[0], axis, below);
    nodes.forEach((node, index) => {
      const weight = (index === 0 ? factor : -factor) / span;
      stencil.add(above === 0 ? node : this.beside(node, axis, above), weight);
      stencil.add(below === 0 ? node : this.beside(node, axis, below), -weight);
    });
  }

  /** From a node's centre to the centre of mass of the cell some steps from it. */
  private placeOf(node: number, axis: number, steps: number): number {
    const { spacing, axisymmetric } = this.composite.gridOf(node);
    const distance = steps * spacing[axis];
    if (!axisymmetric || axis !== RADIAL) return distance;
    return distance + spacing[axis] ** 2 / (12 * (this.composite.centre(node, axis) + distance));
  }
}
