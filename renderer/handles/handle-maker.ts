import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import { add, alongAxis, AXIS_NAMES, subtract, type Vector } from '../../solver/common/vector.ts';
import { vectorOf } from '../../solver/common/vector.ts';
import type { Frame } from './frame.ts';
import type { Effect, Freedom, Handle } from './handle.ts';

export const midpoint = (first: Vector, second: Vector): Vector =>
  vectorOf((axis) => (first[axis] + second[axis]) / 2);

/** Makes handles for the keys inside one entry of the case, whose points lie in one frame. */
export class HandleMaker {
  readonly #key: Key;
  readonly #frame: Frame;
  readonly axes: readonly number[];

  constructor(key: Key, frame: Frame, dimension: number) {
    this.#key = key;
    this.#frame = frame;
    this.axes = [0, 1, 2].slice(0, dimension);
  }

  /** Sets a size as it goes along one direction. */
  size(label: string, at: Vector, along: Vector, effects: readonly Effect[]): Handle {
    return {
      label,
      look: 'square',
      at: this.#frame(at),
      freedoms: [this.#freedom(at, along, effects)],
    };
  }

  /** Moves some points together, freely. */
  dot(label: string, at: Vector, points: readonly Key[]): Handle {
    const freedoms = this.axes.map((axis) =>
      this.#freedom(
        at,
        alongAxis(axis, 1),
        points.map((point) => ({ key: [...point, axis], rate: 1 })),
      ),
    );
    return { label, look: 'dot', at: this.#frame(at), freedoms };
  }

  /** Move some points together: an arrow for each axis, and a dot between them. */
  mover(at: Vector, points: readonly Key[]): Handle[] {
    const free = this.dot('Move', at, points);
    const arrows = free.freedoms.map((freedom, axis): Handle => ({
      ...free,
      label: `Move along ${AXIS_NAMES[axis]}`,
      look: 'arrow',
      axis,
      freedoms: [freedom],
    }));
    return [...arrows, free];
  }

  /** One in the middle of each face of a block whose keys are `min` and `max`. */
  faces(block: Record<'min' | 'max', Vector>): Handle[] {
    const centre = midpoint(block.min, block.max);
    return this.axes.flatMap((axis) =>
      (['min', 'max'] as const).map((end) => {
        const at = vectorOf((other) => (other === axis ? block[end] : centre)[other]);
        const effects = [{ key: [end, axis], rate: 1 }];
        return this.size(`Move face ${AXIS_NAMES[axis]}${end}`, at, alongAxis(axis, 1), effects);
      }),
    );
  }

  #freedom(at: Vector, along: Vector, effects: readonly Effect[]): Freedom {
    return {
      along: subtract(this.#frame(add(at, along)), this.#frame(at)),
      effects: effects.map(({ key, rate }) => ({ key: [...this.#key, ...key], rate })),
    };
  }
}
