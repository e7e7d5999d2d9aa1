// Where a shape's own coordinates lie in the case, at t = 0.
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import type { Case } from '../../solver/case/schema/case.ts';
import { allShapes } from '../../solver/case/schema/geometry.ts';
import { regionShapes } from '../../solver/case/schema/refinement.ts';
import type { Placement, Shape } from '../../solver/case/schema/shapes.ts';
import { add, cross, dot, length, scale, subtract } from '../../solver/common/vector.ts';
import { type Vector, vectorOf } from '../../solver/common/vector.ts';
import { compileExpression } from '../../solver/expression/evaluate.ts';

export type Frame = (point: Vector) => Vector;

export const normalised = (vector: Vector): Vector => scale(vector, 1 / (length(vector) || 1));

export const translationOf = ({ translate = [] }: Placement): Vector =>
  vectorOf((axis) => (translate[axis] ? compileExpression(translate[axis], ['t'])([0]) : 0));

/** Rodrigues' formula. */
function rotated(
  point: Vector,
  { degrees, axis, about }: NonNullable<Placement['rotate']>,
): Vector {
  const [arm, pivot, angle] = [subtract(point, about), normalised(axis), (degrees * Math.PI) / 180];
  const along = scale(pivot, dot(pivot, arm) * (1 - Math.cos(angle)));
  const turned = add(scale(arm, Math.cos(angle)), scale(cross(pivot, arm), Math.sin(angle)));
  return add(about, add(turned, along));
}

function placed(point: Vector, shape: Placement): Vector {
  const scaled = vectorOf((axis) => point[axis] * (shape.scale?.[axis] ?? 1));
  return add(shape.rotate ? rotated(scaled, shape.rotate) : scaled, translationOf(shape));
}

export interface FramedShape {
  readonly shape: Shape;
  /** From the coordinates of its own keys. */
  readonly own: Frame;
  /** From the coordinates in which it is translated: those of the shape that holds it. */
  readonly outer: Frame;
}

export function framedShape(setup: Case, key: Key): FramedShape | undefined {
  const chain = [...allShapes(setup.geometry), ...regionShapes(setup.refinement)].filter(
    ({ path }) => path.every((part, depth) => key[depth] === part),
  );
  const last = chain.at(-1);
  if (last?.path.length !== key.length) return undefined;
  const outer: Frame = (point) =>
    chain.slice(0, -1).reduceRight((inner, { shape }) => placed(inner, shape), point);
  return { shape: last.shape, outer, own: (point) => outer(placed(point, last.shape)) };
}

/** The point that a frame takes to `target`. */
export function pointBefore(frame: Frame, target: Vector): Vector {
  const origin = frame([0, 0, 0]);
  const columns = [0, 1, 2].map((axis) =>
    subtract(frame(vectorOf((other) => Number(other === axis))), origin),
  );
  const across = (axis: number): Vector => cross(columns[(axis + 1) % 3], columns[(axis + 2) % 3]);
  const volume = dot(columns[0], across(0));
  return vectorOf((axis) => dot(subtract(target, origin), across(axis)) / volume);
}
