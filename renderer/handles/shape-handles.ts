import { type Key, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import type { Shape } from '../../solver/case/schema/shapes.ts';
import { add, alongAxis, scale, subtract, type Vector } from '../../solver/common/vector.ts';
import { vectorOf } from '../../solver/common/vector.ts';
import { roundStep } from '../controls/format.ts';
import { MOST_LISTED_POINTS } from '../forms/shape-fields.ts';
import { type FramedShape, pointBefore, translationOf } from './frame.ts';
import { HandleMaker, midpoint } from './handle-maker.ts';
import type { Effect, Handle } from './handle.ts';
import { acrossOf } from './outlines.ts';
import type { Bounds } from './walls.ts';

/** A direction in which a size handle lies clear of the arrows. */
const ASLANT: Vector = [Math.SQRT1_2, -Math.SQRT1_2, 0];

function radiusHandle(maker: HandleMaker, centre: Vector, out: Vector, radius: number, key: Key) {
  const label = key.length > 1 ? `Resize ${Number(key[1]) + 1}` : 'Resize';
  return maker.size(label, add(centre, scale(out, radius)), out, [{ key, rate: 1 }]);
}

function tubeHandles(maker: HandleMaker, tube: Shape & { type: 'cylinder' | 'cone' }): Handle[] {
  const { from, to } = tube;
  const [across] = acrossOf(subtract(to, from));
  const sizes =
    tube.type === 'cone'
      ? [from, to].map((end, at) => radiusHandle(maker, end, across, tube.radii[at], ['radii', at]))
      : [radiusHandle(maker, midpoint(from, to), scale(across, -1), tube.radius, ['radius'])];
  return [
    ...maker.mover(midpoint(from, to), [['from'], ['to']]),
    ...sizes,
    maker.dot('Move the start', from, [['from']]),
    maker.dot('Move the tip', to, [['to']]),
  ];
}

/** The handles of a shape whose own keys are points and lengths. Other shapes have none. */
function ownHandles({ shape, own }: FramedShape, key: Key, dimension: number): Handle[] {
  const maker = new HandleMaker(key, own, dimension);
  switch (shape.type) {
    case 'sphere':
      return [
        ...maker.mover(shape.center, [['center']]),
        radiusHandle(maker, shape.center, ASLANT, shape.radius, ['radius']),
      ];
    case 'ellipsoid':
      return [
        ...maker.mover(shape.center, [['center']]),
        ...maker.axes.map((axis) =>
          radiusHandle(maker, shape.center, alongAxis(axis, -1), shape.radii[axis], [
            'radii',
            axis,
          ]),
        ),
      ];
    case 'box':
      return [
        ...maker.mover(midpoint(shape.min, shape.max), [['min'], ['max']]),
        ...maker.faces(shape),
      ];
    case 'cylinder':
    case 'cone':
      return tubeHandles(maker, shape);
    case 'halfspace':
      return maker.mover(shape.point, [['point']]);
    default:
      return [];
  }
}

function cornerHandles({ shape, own }: FramedShape, key: Key): Handle[] {
  if (shape.type !== 'polygon' || shape.points.length > MOST_LISTED_POINTS) return [];
  const maker = new HandleMaker(key, own, 2);
  return shape.points.map(([x, y], index) =>
    maker.dot(`Move corner ${index + 1}`, [x, y, 0], [['points', index]]),
  );
}

/** What growing by a share about `centre` does: k (R (S x - a) + a + T - c) + c, for k = 1 + share. */
function growth({ shape }: FramedShape, written: unknown, centre: Vector, axes: readonly number[]) {
  const isPerAxis = Array.isArray(valueAt(written, ['scale']));
  const factors = shape.scale ?? [1, 1, 1];
  const shift = subtract(translationOf(shape), centre);
  const each = (key: Key, rates: Vector): Effect[] =>
    axes.map((axis) => ({ key: [...key, axis], rate: rates[axis] }));
  return [
    ...(isPerAxis ? each(['scale'], factors) : [{ key: ['scale'], rate: factors[0] }]),
    ...each(['translate'], shift),
    ...(shape.rotate ? each(['rotate', 'about'], shape.rotate.about) : []),
  ];
}

/** Handles that translate and scale any shape as a whole, given the bounds of its walls. */
function placementHandles(framed: FramedShape, place: ShapePlace, { min, max }: Bounds): Handle[] {
  const { key, data, dimension } = place;
  const maker = new HandleMaker(key, framed.outer, dimension);
  const [middle, corner] = [midpoint(min, max), max].map((at) => pointBefore(framed.outer, at));
  const grain = roundStep(Math.max(...subtract(max, min), Number.MIN_VALUE) / 100);
  const centre = vectorOf((axis) => grain * Math.round(middle[axis] / grain));
  const zeros = maker.axes.map(() => 0);
  const translation = [[...key, 'translate'], zeros] as const;
  const pivot = framed.shape.rotate ? [[[...key, 'rotate', 'about'], zeros] as const] : [];
  const effects = growth(framed, valueAt(data, key), centre, maker.axes);
  const resize = maker.size('Resize', corner, subtract(corner, centre), effects);
  return [
    ...maker
      .mover(middle, [['translate']])
      .map((handle) => ({ ...handle, implied: [translation] })),
    { ...resize, implied: [[[...key, 'scale'], 1], translation, ...pivot] },
  ];
}

interface ShapePlace {
  readonly key: Key;
  /** The case's plain data. */
  readonly data: unknown;
  readonly dimension: number;
}

export function shapeHandles(
  framed: FramedShape,
  place: ShapePlace,
  bounds: () => Bounds,
): Handle[] {
  const own = ownHandles(framed, place.key, place.dimension);
  if (own.length > 0) return own;
  const corners = cornerHandles(framed, place.key);
  const whole = placementHandles(framed, place, bounds());
  // The square would often lie on a corner.
  return [...whole.filter(({ look }) => corners.length === 0 || look !== 'square'), ...corners];
}
