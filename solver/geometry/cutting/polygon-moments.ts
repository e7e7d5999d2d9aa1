import { cross, dot, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { pointAt } from '../../import/surface/triangle-mesh.ts';
import { addScaled, type Monomials, type Series } from '../moments/monomials.ts';
import type { Polygon } from './polygon.ts';

/** Three-point Gauss quadrature on [0, 1], which is exact to degree 5. */
const GAUSS = [
  { at: 0.5 - Math.sqrt(0.15), weight: 5 / 18 },
  { at: 0.5, weight: 8 / 18 },
  { at: 0.5 + Math.sqrt(0.15), weight: 5 / 18 },
];

/** ∫ ξ^p dA over a polygon, exact to degree 4: each triangle is a square with one side shrunk. */
export function polygonMoments(polygon: Polygon, normal: Vector, monomials: Monomials): Series {
  const moments = monomials.zeros();
  const start = pointAt(polygon, 0);
  for (let vertex = 1; 3 * vertex + 3 < polygon.length; vertex++) {
    const out = subtract(pointAt(polygon, vertex), start);
    const across = subtract(pointAt(polygon, vertex + 1), pointAt(polygon, vertex));
    const twiceArea = Math.abs(dot(normal, cross(out, across)));
    for (const u of GAUSS) {
      for (const v of GAUSS) {
        const point = vectorOf((axis) => start[axis] + u.at * (out[axis] + v.at * across[axis]));
        addScaled(moments, monomials.valuesAt(point), twiceArea * u.at * u.weight * v.weight);
      }
    }
  }
  return moments;
}
