import { rounded } from '../../../common/numbers.ts';
import type { Case } from '../../../case/schema/case.ts';
import { allShapes } from '../../../case/schema/geometry.ts';
import type { Shape } from '../../../case/schema/shapes.ts';
import { caseError, formatKey, type KeyPath } from '../../../case/source.ts';
import { SIDE_NAMES, subtract, type Vector, ZERO } from '../../../common/vector.ts';
import { AXES, type Frame, invert, multiply, placedFrame } from '../../../geometry/shapes/frame.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { movingShapes } from '../../../mesh/moving.ts';

/** The shares of a step at which a path is looked at. They are uneven, so that no period hides. */
const SAMPLES = [0.11, 0.29, 0.41, 0.58, 0.73, 0.87, 1];
/** A path that is too long in this share of the run is no path. */
const JUMP_SHARE = 1e-10;

/** A moving shape, after the shapes that hold it. */
interface Mover {
  readonly path: KeyPath;
  readonly lineage: readonly Shape[];
}

/** Where a case's moving shapes are at any time. */
export class WallMotion {
  private readonly setup: Case;
  private readonly movers = new Map<string, Mover>();

  constructor(setup: Case) {
    const shapes = allShapes(setup.geometry);
    this.setup = setup;
    for (const { path } of movingShapes(setup)) {
      const holders = shapes.filter((other) => other.path.every((key, at) => key === path[at]));
      this.movers.set(formatKey(path), { path, lineage: holders.map(({ shape }) => shape) });
    }
  }

  /** How far a boundary moves from one time to another, if it is one that moves. */
  shiftOf({ movers }: Mesh, boundary: number, from: number, to: number): Vector | undefined {
    const path = movers[boundary - SIDE_NAMES.length];
    const mover = path && this.movers.get(formatKey(path));
    return mover && subtract(this.placeOf(mover, to), this.placeOf(mover, from));
  }

  /** Whether every shape is in the same place at two times. */
  isStill(from: number, to: number): boolean {
    return this.movers.values().every((mover) => {
      const shift = subtract(this.placeOf(mover, to), this.placeOf(mover, from));
      return shift.every((distance) => distance === 0);
    });
  }

  /** A step, up to `limit`, in which no wall travels more than so many of a mesh's finest cells. */
  longestStep({ levels }: Mesh, time: number, limit: number, cells: number): number {
    const { spacing } = levels.at(-1)!.grid;
    let step = limit;
    for (const mover of this.movers.values()) {
      for (let travel; (travel = this.travel(mover, spacing, time, step)) > cells;) {
        step *= Math.max(0.1, (0.99 * cells) / travel);
        if (step < JUMP_SHARE * this.setup.time!.end) throw this.refusal(mover, 'jumps', time);
      }
    }
    return step;
  }

  /** The length of a path in cells, along the axis on which it is longest. */
  private travel(mover: Mover, spacing: Vector, time: number, step: number): number {
    const places = [0, ...SAMPLES].map((share) => this.placeOf(mover, time + share * step));
    const along = (axis: number): number =>
      SAMPLES.reduce((sum, _, at) => sum + Math.abs(places[at + 1][axis] - places[at][axis]), 0);
    return Math.max(...spacing.map((size, axis) => along(axis) / size));
  }

  private placeOf(mover: Mover, time: number): Vector {
    const { rows, offset } = mover.lineage.reduce<Frame>(
      (frame, shape) => placedFrame(frame, shape, time),
      { rows: AXES, offset: ZERO },
    );
    if (!offset.every(Number.isFinite)) throw this.refusal(mover, 'is not a finite number', time);
    return subtract(ZERO, multiply(invert(rows), offset));
  }

  private refusal({ path }: Mover, fault: string, time: number): Error {
    const cause = `it ${fault} at t = ${rounded(time)} s. A wall must follow an unbroken path.`;
    return caseError(this.setup.source, [...path, 'translate'], cause);
  }
}
