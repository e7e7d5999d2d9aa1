import { abs, call, max, min, sqrt } from '../math.ts';

export function stencil({ source, result, weight }) {
  let sum = -6 * source.at(1);
  for (const step of [-1, 1]) {
    sum += source.at(1, [step, 0, 0]) + source.at(1, [0, step, 0]) + source.at(1, [0, 0, step]);
  }
  result.set(0, sum / (weight + 1));
}

export function conditions({ source, result }) {
  const [a, b] = [source.at(0), source.at(1)];
  const isBetween = (a > 0.2 && !(a >= b)) || b === 0.5 || (a < 0.1 ? b <= 0.5 : false);
  const { pair, other = 3 } = isBetween ? { pair: [a, -b] } : { pair: [min(a, b), max(a, b)] };
  result.set(0, pair[0] * other);
  result.set(1, sqrt(abs(pair[1])) + call(Math.atan2, a, b));
}

export function permute({ source, result, links }) {
  result.scatter(links.site(0), 0, 2 * source.gather(links.site(1), 1));
}

export function survey({ source, totals }) {
  totals.add(0, source.at(0));
  totals.keepLeast(1, source.at(0));
  totals.keepGreatest(2, source.at(0));
}

export function branches({ source, result }) {
  if (source.at(0) > 0) result.set(0, 1);
}

export function storesInArm({ source, result }) {
  return source.at(0) > 0 && result.set(0, 1);
}

export function assignsInArm({ source, result }) {
  let value = 0;
  result.set(0, (source.at(0) > 0 ? (value = 1) : 2) + value);
}

export function usesMath({ source, result }) {
  result.set(0, Math.sin(source.at(0)));
}

export function testsNumber({ source, result }) {
  result.set(0, source.at(0) ? 1 : 2);
}

export function rereads({ result }) {
  result.set(0, 1);
  result.set(1, result.at(0));
}
