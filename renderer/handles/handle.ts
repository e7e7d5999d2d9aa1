import { type Key, valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { add, subtract, type Vector } from '../../solver/common/vector.ts';
import { withAmountAdded } from '../case/literals.ts';
import { roundStep } from '../controls/format.ts';
import type { Pixels } from '../viewport/camera.ts';

/** A number of the case that a move changes, by `rate` for each unit of the move. */
export interface Effect {
  readonly key: Key;
  readonly rate: number;
}

/** One way in which a handle can go: by `along` metres for each unit of the move. */
export interface Freedom {
  readonly along: Vector;
  readonly effects: readonly Effect[];
}

export interface Handle {
  readonly label: string;
  /** In the case's coordinates. */
  readonly at: Vector;
  readonly freedoms: readonly Freedom[];
  /** A dot moves a point, a square sets a size, and an arrow moves the whole along an axis. */
  readonly look: 'dot' | 'square' | 'arrow';
  readonly axis?: number;
  /** The values that keys have while they are absent, which a move must write out first. */
  readonly implied?: readonly (readonly [Key, unknown])[];
}

/** To pixels from the view's top left, and depth. */
export type Projection = (metres: Vector) => Vector;

/** A move that shows as less than this share of its depth points at the camera. */
const LEAST_SHARE = 0.05;

export const onScreen = (toScreen: Projection, at: Vector, along: Vector): Vector =>
  subtract(toScreen(add(at, along)), toScreen(at));

const area = ([x1, y1]: Pixels | Vector, [x2, y2]: Pixels | Vector): number => x1 * y2 - y1 * x2;

/** How far each freedom must go for the handle to follow the pointer. Of three, two are used. */
function amountsFor(steps: readonly Vector[], moved: Pixels): number[] {
  if (steps.length === 1) {
    const [[x, y]] = steps;
    return [(x * moved[0] + y * moved[1]) / (x * x + y * y)];
  }
  const pairs = steps.map((_step, index) => [index, (index + 1) % steps.length]);
  const spread = ([first, second]: number[]): number => Math.abs(area(steps[first], steps[second]));
  const [first, second] = pairs.reduce((best, pair) => (spread(pair) > spread(best) ? pair : best));
  const whole = area(steps[first], steps[second]);
  return steps.map((_step, index) => {
    if (index === first) return area(moved, steps[second]) / whole;
    return index === second ? area(steps[first], moved) / whole : 0;
  });
}

/** Whether the handle can be dragged from this point of view. */
export function isUsable({ at, freedoms }: Handle, toScreen: Projection): boolean {
  if (freedoms.length > 1) return true;
  const [x, y, depth] = onScreen(toScreen, at, freedoms[0].along);
  return Math.hypot(x, y) > LEAST_SHARE * Math.abs(depth);
}

/** The data once a handle has been dragged by some pixels. It goes by round amounts. */
export function withHandleMoved(
  data: unknown,
  handle: Handle,
  toScreen: Projection,
  moved: Pixels,
) {
  const { at, freedoms, implied = [] } = handle;
  const steps = freedoms.map(({ along }) => onScreen(toScreen, at, along));
  const amounts = amountsFor(steps, moved).map((amount, index) => {
    const grain = roundStep(2 / Math.hypot(steps[index][0], steps[index][1]));
    return Number.isFinite(amount / grain) ? grain * Math.round(amount / grain) : 0;
  });
  if (amounts.every((amount) => amount === 0)) return data;
  const whole = implied.reduce(
    (rest, [key, value]) => (valueAt(rest, key) === undefined ? withValue(rest, key, value) : rest),
    data,
  );
  const changes = freedoms.flatMap(({ effects }, index) =>
    effects.map(({ key, rate }) => ({ key, amount: rate * amounts[index] })),
  );
  // A parameter may serve several keys, so it changes only for a handle that sets just one.
  const reachesParameter = handle.look === 'square' && changes.length === 1;
  return changes.reduce(
    (rest, { key, amount }) => withAmountAdded(rest, key, amount, reachesParameter),
    whole,
  );
}
