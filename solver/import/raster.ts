/** A node this close outside a triangle counts as on it, so that none falls between two. */
const SLACK = 1e-9;

/**
 * Visits the nodes of a lattice that a triangle covers. Its corners are [i, j, height], and the
 * visitor gets the node's index, the height there, and a `turn` that is positive if anticlockwise.
 */
export function forEachCoveredNode(
  [a, b, c]: readonly (readonly number[])[],
  size: readonly number[],
  visit: (node: number, height: number, turn: number) => void,
): void {
  const turn = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  if (!(Math.abs(turn) > 0)) return;
  const first = (axis: number): number =>
    Math.max(0, Math.ceil(Math.min(a[axis], b[axis], c[axis]) - SLACK));
  const last = (axis: number): number =>
    Math.min(size[axis] - 1, Math.max(a[axis], b[axis], c[axis]) + SLACK);
  const [firstI, lastI, lastJ] = [first(0), last(0), last(1)];
  for (let j = first(1); j <= lastJ; j++) {
    for (let i = firstI; i <= lastI; i++) {
      const toB = ((i - a[0]) * (c[1] - a[1]) - (j - a[1]) * (c[0] - a[0])) / turn;
      const toC = ((j - a[1]) * (b[0] - a[0]) - (i - a[0]) * (b[1] - a[1])) / turn;
      if (toB < -SLACK || toC < -SLACK || toB + toC > 1 + SLACK) continue;
      visit(i + size[0] * j, a[2] + toB * (b[2] - a[2]) + toC * (c[2] - a[2]), turn);
    }
  }
}
