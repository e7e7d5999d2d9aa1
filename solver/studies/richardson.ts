const ORDERS = { least: -10, most: 20, halvings: 60 };
/** Values that differ by less than this share of their size differ by round-off. */
const ROUND_OFF = 1e-12;
/** Roache's factors of safety, chosen as Oberkampf and Roy do: the lower if the order is near. */
const SAFETY = { near: 1.25, far: 3, nearness: 0.1, leastOrder: 0.5 };

export interface Extrapolation {
  /** How the last three values behave. With two, the method's order is `assumed`. */
  readonly behaviour: 'converging' | 'constant' | 'oscillating' | 'diverging' | 'assumed';
  readonly order?: number;
  /** The value on infinitely fine cells. */
  readonly extrapolated?: number;
  /** How far the finest run's value may be from that. */
  readonly uncertainty?: number;
}

/** The order at which an error falls between two resolutions. */
export const orderOfErrors = (factors: readonly number[], errors: readonly number[]): number =>
  Math.log(errors[0] / errors[1]) / Math.log(factors[1] / factors[0]);

/** The order p at which f + C hᵖ would change as given between three resolutions. */
export function orderOfChanges(factors: readonly number[], changes: readonly number[]): number {
  const ratio = changes[0] / changes[1];
  if (!(ratio > 0 && ratio < Infinity)) return NaN;
  const [coarser, finer] = [factors[1] / factors[0], factors[2] / factors[1]];
  let [low, high] = [ORDERS.least, ORDERS.most];
  for (let halving = 0; halving < ORDERS.halvings; halving++) {
    const order = (low + high) / 2;
    if ((coarser ** order - 1) / (1 - finer ** -order) < ratio) low = order;
    else high = order;
  }
  return low;
}

/** Richardson's extrapolation of the last values of a series, with the grid convergence index. */
export function extrapolate(
  factors: readonly number[],
  values: readonly number[],
  formalOrder: number,
): Extrapolation {
  const [used, last] = [factors.slice(-3), values.slice(-3)];
  const changes = last.slice(1).map((value, run) => value - last[run]);
  const [finest, change] = [last.at(-1)!, changes.at(-1)!];
  const estimate = (order: number, safety: number) => {
    const error = change / ((used.at(-1)! / used.at(-2)!) ** order - 1);
    return { extrapolated: finest + error, uncertainty: safety * Math.abs(error) };
  };
  if (Math.abs(change) <= ROUND_OFF * Math.abs(finest)) {
    return { behaviour: 'constant', extrapolated: finest, uncertainty: Math.abs(change) };
  }
  if (last.length < 3) return { behaviour: 'assumed', ...estimate(formalOrder, SAFETY.far) };
  if (changes[0] * change < 0) {
    return { behaviour: 'oscillating', uncertainty: Math.max(...last) - Math.min(...last) };
  }
  const order = orderOfChanges(used, changes);
  if (!(order > 0)) return { behaviour: 'diverging' };
  const isNear = Math.abs(order - formalOrder) <= SAFETY.nearness * formalOrder;
  const trusted = Math.max(SAFETY.leastOrder, Math.min(order, formalOrder));
  return {
    behaviour: 'converging',
    order,
    ...(isNear ? estimate(order, SAFETY.near) : estimate(trusted, SAFETY.far)),
  };
}
