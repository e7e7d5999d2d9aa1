import { axisOfSide, signOfSide, vectorOf } from '../../common/vector.ts';
import type { MomentTables } from '../../geometry/cut-cells.ts';
import { cellVolume, faceArea } from '../../geometry/grid.ts';
import type { Series } from '../../geometry/moments/monomials.ts';
import { type Composite, sideToward } from '../composite.ts';
import { listingEnd } from '../faces.ts';
import { NO_ROW } from '../nodes.ts';
import { isSide } from '../patches.ts';
import type { Frame } from './basis.ts';
import { type Cubature, CubatureMaker } from './cubature.ts';

/** Gauss's points and weights on one cell, by their number. */
export const GAUSS = {
  1: [[0, 1]],
  2: [-1, 1].map((sign) => [sign / Math.sqrt(12), 0.5]),
  3: [-1, 0, 1].map((sign) => [sign * Math.sqrt(0.15), sign === 0 ? 4 / 9 : 5 / 18]),
};
export type GaussPoints = keyof typeof GAUSS;

export const MOST_POINTS = 35;
const NO_SIDE = -1;

/** Points and weights that integrate over one volume, face or patch, of the full revolution if any. */
export class Rule {
  count = 0;
  readonly centroid = new Float64Array(3);
  /** Three coordinates each. */
  readonly points = new Float64Array(3 * MOST_POINTS);
  readonly weights = new Float64Array(MOST_POINTS);
  /** On a surface: the weights for ∫ n dA, and the normal near each point. Three entries each. */
  readonly normalWeights = new Float64Array(3 * MOST_POINTS);
  readonly normals = new Float64Array(3 * MOST_POINTS);
  /** The sum of the weights. */
  measure = 0;
}

/** The rules of a composite mesh of order 4. Each lasts until the next is asked for. */
export class Rules {
  private readonly composite: Composite;
  private readonly maker: CubatureMaker;
  private readonly rule = new Rule();
  private frame!: Frame;

  constructor(composite: Composite) {
    this.composite = composite;
    this.maker = new CubatureMaker(composite.dimension);
  }

  cellOf(node: number): Frame {
    const { composite } = this;
    const centre = vectorOf((axis) => composite.centre(node, axis));
    return { centre, spacing: composite.gridOf(node).spacing };
  }

  /** A whole cell or face gets `gaussPoints` along each axis. */
  ofNode(node: number, gaussPoints: GaussPoints): Rule {
    const { composite } = this;
    const { rows, fractions } = composite.nodes;
    const volume = fractions[node] * cellVolume(composite.gridOf(node));
    this.frame = this.cellOf(node);
    if (rows[node] === NO_ROW) this.setWhole(NO_SIDE, gaussPoints);
    else this.setCut(this.seriesAt(this.tablesOf(node).volumes, rows[node]));
    return this.finish(volume);
  }

  /** As the face's low end sees it. */
  ofFace(face: number, gaussPoints: GaussPoints): Rule {
    const { composite } = this;
    const { faces, nodes } = composite;
    const axis = composite.axisOf(face);
    const node = listingEnd(nodes, faces.low[face], faces.high[face]);
    const isHigh = node === faces.high[face];
    const { centre, spacing } = this.cellOf(node);
    const seam = isHigh ? composite.seamOf(face) : 0;
    this.frame = { centre: vectorOf((at) => centre[at] + (at === axis ? seam : 0)), spacing };
    this.setOnSide(node, sideToward(axis, isHigh ? -1 : 1), faces.rows[face], gaussPoints);
    this.setNormal(sideToward(axis, 1));
    return this.finish(composite.apertureOf(face) * faceArea(composite.gridOf(node), axis));
  }

  ofPatch(patch: number): Rule {
    const { nodes, boundaries, rows, planarAreas } = this.composite.patches;
    this.frame = this.cellOf(nodes[patch]);
    if (isSide(boundaries[patch])) {
      this.setOnSide(nodes[patch], boundaries[patch], rows[patch], 3);
      this.setNormal(boundaries[patch]);
    } else {
      this.setWall(this.tablesOf(nodes[patch]), rows[patch]);
    }
    return this.finish(planarAreas[patch]);
  }

  private tablesOf(node: number): MomentTables {
    const { tiles, nodes } = this.composite;
    return tiles.all[nodes.tiles[node]].cut.moments!;
  }

  private seriesAt(table: Float64Array, row: number): Series {
    const { monomials } = this.maker;
    return monomials.zeros().map((_, term) => table[row * monomials.count + term]);
  }

  private setOnSide(node: number, side: number, row: number, gaussPoints: GaussPoints): void {
    const { tiles, nodes } = this.composite;
    const isWhole = row === NO_ROW || tiles.all[nodes.tiles[node]].cut.faces.aperture[row] === 1;
    if (isWhole) this.setWhole(side, gaussPoints);
    else this.setCut(this.seriesAt(this.tablesOf(node).faces, row));
  }

  private setWhole(side: number, gaussPoints: GaussPoints): void {
    const { rule, frame } = this;
    const { dimension } = this.composite;
    rule.count = gaussPoints ** (side === NO_SIDE ? dimension : dimension - 1);
    rule.weights.fill(1, 0, rule.count);
    for (let axis = 0, period = 1; axis < 3; axis++) {
      const isNormal = axis === axisOfSide(side);
      const line = GAUSS[isNormal || axis >= dimension ? 1 : gaussPoints];
      const middle =
        frame.centre[axis] + (isNormal ? signOfSide(side) / 2 : 0) * frame.spacing[axis];
      rule.centroid[axis] = middle;
      for (let point = 0; point < rule.count; point++) {
        const gauss = line[Math.floor(point / period) % line.length];
        rule.points[3 * point + axis] = middle + gauss[0] * frame.spacing[axis];
        rule.weights[point] *= gauss[1];
      }
      period *= line.length;
    }
  }

  /** Those of some density on a set, over the set's measure. A speck is taken as a point. */
  private meansOf(moments: Series, set: Series): Series {
    const { maker } = this;
    const over = (series: Series): Series => series.map((moment) => moment / set[0]);
    const means = over(set);
    if (maker.arePossible(means)) return over(moments);
    return maker.monomials.valuesAt(means.slice(1)).map((term) => (term * moments[0]) / set[0]);
  }

  private setCut(moments: Series): Cubature {
    const { rule, frame } = this;
    const means = this.meansOf(moments, moments);
    const cubature = this.maker.make(means);
    rule.count = cubature.points.length;
    rule.weights.set(cubature.weightsFor(means));
    cubature.points.forEach((offset, point) => {
      for (let axis = 0; axis < 3; axis++)
        rule.points[3 * point + axis] =
          frame.centre[axis] + (offset[axis] ?? 0) * frame.spacing[axis];
    });
    rule.centroid.set(rule.points.subarray(0, 3));
    return cubature;
  }

  private setWall({ walls, wallNormals }: MomentTables, row: number): void {
    const { rule } = this;
    const { dimension } = this.composite;
    const moments = this.seriesAt(walls, row);
    const cubature = this.setCut(moments);
    for (let axis = 0; axis < dimension; axis++) {
      const means = this.meansOf(this.seriesAt(wallNormals, dimension * row + axis), moments);
      cubature
        .weightsFor(means)
        .forEach((weight, at) => (rule.normalWeights[3 * at + axis] = weight));
      cubature.trendOf(means).forEach((entry, at) => (rule.normals[3 * at + axis] = entry));
    }
  }

  private setNormal(side: number): void {
    const { count, weights, normals, normalWeights } = this.rule;
    for (let entry = 0; entry < 3 * count; entry++) {
      normals[entry] = entry % 3 === axisOfSide(side) ? signOfSide(side) : 0;
      normalWeights[entry] = normals[entry] * weights[Math.floor(entry / 3)];
    }
  }

  private finish(planarMeasure: number): Rule {
    const { rule } = this;
    const { axisymmetric } = this.composite.grids[0];
    rule.measure = 0;
    for (let point = 0; point < rule.count; point++) {
      const factor = planarMeasure * (axisymmetric ? 2 * Math.PI * rule.points[3 * point + 1] : 1);
      rule.measure += rule.weights[point] *= factor;
      for (let axis = 0; axis < 3; axis++) rule.normalWeights[3 * point + axis] *= factor;
    }
    return rule;
  }
}
