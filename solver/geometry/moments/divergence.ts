import { axisOfSide, signOfSide } from '../../common/vector.ts';
import type { Monomials, Series } from './monomials.ts';

/** The moments of a side of the unit cell, in all its variables, from those in the side's own. */
export function onSide(monomials: Monomials, side: number, own: Series): Series {
  const axis = axisOfSide(side);
  const moments = monomials.zeros();
  const position = signOfSide(side) / 2;
  for (let index = 0; index < monomials.count; index++) {
    moments[index] =
      monomials.powers[index][axis] === 0
        ? own[monomials.without[axis][index]]
        : position * moments[monomials.lowered[axis][index]];
  }
  return moments;
}

/** The moments of the whole unit cell, or of one of its sides. */
export function wholeMoments({ powers }: Monomials, side?: number): Series {
  const along = (power: number, axis: number): number => {
    if (side !== undefined && axis === axisOfSide(side)) return (signOfSide(side) / 2) ** power;
    return power % 2 === 0 ? 1 / (2 ** power * (power + 1)) : 0;
  };
  return powers.map((ofAxes) =>
    ofAxes.reduce((product, power, axis) => product * along(power, axis), 1),
  );
}

/**
 * ∫ ξ^q n dA over the wall, along one axis. By the divergence theorem for ξ^q, it is
 * q V[q - e] less `outflow[q]`, the high side's moment less the low side's.
 */
export function wallFlux(
  monomials: Monomials,
  axis: number,
  volume: Series,
  outflow: Series,
): Series {
  const { powers, lowered } = monomials;
  return powers.map((power, index) =>
    power[axis] === 0
      ? -outflow[index]
      : power[axis] * volume[lowered[axis][index]] - outflow[index],
  );
}

/**
 * The volume's moments, to one degree less than `monomials`, from the sides' moments and the
 * Taylor series of the gradient g of the implicit function (Schwartz et al. 2015, equation 20).
 * With B the wall's moments weighted by 1 / |g|, each axis d and monomial q give
 *
 *     q_d V[q - e_d] - g_d[0] B[q] = outflow_d[q] + Σ_{s > 0} g_d[s] B[q + s].
 *
 * They are solved from the highest degree down. The equations of the steepest axis give B; put
 * into the others, they leave a triangular system for V, so no least-squares solve is needed.
 */
export function volumeMoments(
  monomials: Monomials,
  outflow: readonly Series[],
  gradient: readonly Series[],
): Series {
  const { degrees, powers, products, lowered } = monomials;
  const slopes = gradient.map((along) => Math.abs(along[0]));
  const steepest = slopes.indexOf(Math.max(...slopes));
  const known = outflow.map((moments) => moments.slice());
  const volume = monomials.zeros();
  const wall = monomials.zeros();

  const wallMoment = (q: number): number => {
    const power = powers[q][steepest];
    const inside = power === 0 ? 0 : power * volume[lowered[steepest][q]];
    return (inside - known[steepest][q]) / gradient[steepest][0];
  };
  const volumeMoment = (p: number): number => {
    let sum = 0;
    let weight = 0;
    for (let axis = 0; axis < gradient.length; axis++) {
      if (axis === steepest) continue;
      const q = products[p][1 + axis];
      sum += known[axis][q] + gradient[axis][0] * wallMoment(q);
      weight += powers[q][axis];
    }
    return sum / weight;
  };
  const addHigherTerms = (q: number): void =>
    gradient.forEach((along, axis) => {
      const higher = products[q];
      for (let s = 1; s < higher.length; s++) known[axis][q] += along[s] * wall[higher[s]];
    });

  for (let degree = monomials.degree; degree > 0; degree--) {
    const first = degrees.indexOf(degree);
    for (let q = first; degrees[q] === degree; q++) addHigherTerms(q);
    for (let power = 0; power < degree; power++) {
      for (let p = degrees.indexOf(degree - 1); p < first; p++) {
        if (powers[p][steepest] === power) volume[p] = volumeMoment(p);
      }
    }
    for (let q = first; degrees[q] === degree; q++) wall[q] = wallMoment(q);
  }
  return volume;
}
