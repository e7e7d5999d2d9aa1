import { alongAxis, type Vector } from '../common/vector.ts';
import { type Expression, variablesOf } from '../expression/syntax.ts';
import { vectorAt } from '../geometry/volumes.ts';
import type { Loop } from '../kernel/engine.ts';
import { evaluateExpressions, type ExpressionInputs } from '../kernel/expression.kernel.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { span } from '../kernel/ports.ts';
import type { State } from '../operators/evaluator.ts';
import type { Composite } from './composite.ts';

const BATCH = 2048;
const PLACE_NAMES = { x: 0, y: 1, z: 2, nx: 3, ny: 4, nz: 5 };

/** Consecutive nodes, faces or patches, as points at which to evaluate expressions. */
export interface Points {
  readonly first: number;
  readonly count: number;
  place(item: number): Vector;
  normal?(item: number): Vector;
}

/** Evaluates users' expressions on a composite mesh. */
export class Sampler {
  /** The places of the own nodes' values, their centroids, and those of the own faces with their axes. */
  readonly positions: Points;
  readonly centroids: Points;
  readonly faces: Points;
  protected readonly composite: Composite;
  private readonly places: ValueArray;
  private readonly loops = new Map<Expression, Loop<ExpressionInputs>>();

  constructor(composite: Composite) {
    const { nodes, faces, engine } = composite;
    const own = { first: 0, count: nodes.count };
    this.composite = composite;
    this.places = engine.heap.values(BATCH, Object.keys(PLACE_NAMES).length);
    this.positions = { ...own, place: (node) => composite.pointOf(node) };
    this.centroids = { ...own, place: (node) => vectorAt(nodes.centroids, node) };
    this.faces = {
      first: 0,
      count: faces.count,
      place: (face) => composite.faceCentroid(face),
      normal: (face) => alongAxis(composite.axisOf(face), 1),
    };
  }

  patches({ first, count }: Pick<Points, 'first' | 'count'>): Points {
    const { centroids, normals } = this.composite.patches;
    return {
      first,
      count,
      place: (patch) => vectorAt(centroids, patch),
      normal: (patch) => vectorAt(normals, patch),
    };
  }

  /** Writes each point's value at its own number. A state is by the same numbers. */
  evaluate(
    expression: Expression,
    points: Points,
    result: ValueArray,
    { time, state }: { time: number; state?: State },
  ): void {
    const end = points.first + points.count;
    if (expression.kind === 'constant') {
      result.entries.fill(expression.value, points.first, end);
      return;
    }
    const loop = this.loopFor(expression, state?.names ?? []);
    const isPlaced = [...variablesOf(expression)].some((name) => name in PLACE_NAMES);
    for (let first = points.first; first < end; first += BATCH) {
      const count = Math.min(BATCH, end - first);
      if (isPlaced) this.writePlaces(points, first, count);
      const values = state?.values.from(first) ?? this.places;
      loop(span(0, count), { result: result.from(first), place: this.places, state: values, time });
    }
  }

  private writePlaces(points: Points, first: number, count: number): void {
    const { entries, stride } = this.places;
    for (let item = 0; item < count; item++) {
      const place = points.place(first + item);
      const normal = points.normal?.(first + item);
      for (let axis = 0; axis < 3; axis++) {
        entries[axis * stride + item] = place[axis];
        if (normal) entries[(PLACE_NAMES.nx + axis) * stride + item] = normal[axis];
      }
    }
  }

  private loopFor(expression: Expression, names: readonly string[]): Loop<ExpressionInputs> {
    const earlier = this.loops.get(expression);
    if (earlier) return earlier;
    const stateNames = Object.fromEntries(names.map((name, component) => [name, component]));
    const settings = { expressions: [expression], placeNames: PLACE_NAMES, stateNames };
    const loop = this.composite.engine.loop(evaluateExpressions, settings);
    this.loops.set(expression, loop);
    return loop;
  }
}
