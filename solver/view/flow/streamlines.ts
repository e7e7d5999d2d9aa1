// Evenly spaced streamlines, after Jobard and Lefer 1997: a line starts only where it is clear of
// the others, and ends where it comes close to one. Closeness is judged on a grid of bins.
import { forEachCell, growBox } from '../../common/box.ts';
import { add, dot, length, scale, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { boxOfCell } from '../../geometry/grid-boxes.ts';
import { barbs, type Flow, seedsOn, spacingFor } from './flow.ts';

const BINS_PER_SPACING = 3;
/** A seed needs this many empty bins on each side. */
const CLEARANCE = 2;
/** As shares of the domain's longest side. */
const SHORTEST_STEP = 1e-3;
const LONGEST_LINE = 6;
/** A line keeps a corner once it has turned by about two degrees. */
const STRAIGHT = 0.9994;

/** Bins are numbered within a cube of this many each way, which is more than any density needs. */
const BINS = 2 ** 16;
const keyOf = (i: number, j: number, k: number): number => i + BINS * (j + BINS * k);

function directionAt(flow: Flow, point: Vector): Vector | undefined {
  const velocity = flow.velocityAt(point);
  return velocity && length(velocity) > 0 ? scale(velocity, 1 / length(velocity)) : undefined;
}

/** A step of the midpoint rule. There is none across a point where the flow turns back. */
function stepFrom(flow: Flow, point: Vector, step: number): Vector | undefined {
  const first = directionAt(flow, point);
  const middle = first && directionAt(flow, add(point, scale(first, step / 2)));
  return first && middle && dot(first, middle) > 0 ? add(point, scale(middle, step)) : undefined;
}

class Tracer {
  readonly #flow: Flow;
  readonly #binSize: number;
  readonly #step: number;
  readonly #taken = new Set<number>();

  constructor(flow: Flow, spacing: number) {
    this.#flow = flow;
    this.#binSize = spacing / BINS_PER_SPACING;
    const shortest = SHORTEST_STEP * Math.max(...flow.extent);
    this.#step = Math.min(this.#binSize / 2, Math.max(flow.cellSize, shortest));
  }

  /** The line through a seed, if there is room for one that is at least two spacings long. */
  lineThrough(seed: Vector): Vector[] | undefined {
    if (!this.#isClear(seed)) return undefined;
    const own = new Map<number, number>();
    const ahead = this.#follow(seed, 1, own);
    const line = [...this.#follow(seed, -1, own).reverse(), seed, ...ahead];
    if (line.length * this.#step < 2 * BINS_PER_SPACING * this.#binSize) return undefined;
    for (const bin of own.keys()) this.#taken.add(bin);
    return line;
  }

  #binOf(point: Vector): Vector {
    return vectorOf((axis) => Math.floor(point[axis] / this.#binSize));
  }

  #isClear(seed: Vector): boolean {
    let isClear = true;
    forEachCell(growBox(boxOfCell(this.#binOf(seed)), CLEARANCE, 3), (i, j, k) => {
      if (this.#taken.has(keyOf(i, j, k))) isClear = false;
    });
    return isClear;
  }

  /** `own` has the step at which the line entered each bin, so that it ends once it has closed. */
  #follow(seed: Vector, sign: number, own: Map<number, number>): Vector[] {
    const points: Vector[] = [];
    const mostSteps = (LONGEST_LINE * Math.max(...this.#flow.extent)) / this.#step;
    const stepsInBin = (3 * this.#binSize) / this.#step;
    let point = stepFrom(this.#flow, seed, sign * this.#step);
    while (point && points.length < mostSteps) {
      const bin = keyOf(...this.#binOf(point));
      const steps = sign * points.length;
      const entered = own.get(bin) ?? steps;
      if (this.#taken.has(bin) || Math.abs(steps - entered) > stepsInBin) break;
      own.set(bin, entered);
      points.push(point);
      point = stepFrom(this.#flow, point, sign * this.#step);
    }
    return points;
  }
}

/** Lines along the flow, from seeds on its plane. */
function traceStreamlines(flow: Flow, density: number): Vector[][] {
  const spacing = spacingFor(flow, density);
  const tracer = new Tracer(flow, spacing);
  return [...seedsOn(flow, spacing / 2)].flatMap((seed) => {
    const line = tracer.lineThrough(seed);
    return line ? [line] : [];
  });
}

/** The ends of few segments that follow a line, none much longer than `longest`. */
function segmentsAlong(line: readonly Vector[], longest: number): Vector[] {
  const ends: Vector[] = [];
  let start = line[0];
  for (let index = 1; index < line.length; index++) {
    const chord = subtract(line[index], start);
    const next = index + 1 < line.length && subtract(line[index + 1], line[index]);
    const isStraight = next && dot(chord, next) > STRAIGHT * length(chord) * length(next);
    if (isStraight && length(chord) < longest) continue;
    ends.push(start, line[index]);
    start = line[index];
  }
  return ends;
}

/** The ends of the segments of streamlines. Those that keep to the plane have an arrowhead each. */
export function streamlinesOf(flow: Flow, density: number, isFlat: boolean): Vector[] {
  const spacing = spacingFor(flow, density);
  return traceStreamlines(flow, density).flatMap((line) => {
    const middle = line.length >> 1;
    const direction = subtract(line[middle], line[middle - 1]);
    const head = isFlat
      ? barbs(line[middle], direction, flow.axis, Math.min(0.3 * spacing, 0.01))
      : [];
    return [...segmentsAlong(line, spacing / 3), ...head];
  });
}
