import { axisOfSide } from '../../common/vector.ts';
import type { Monomials } from '../moments/monomials.ts';
import { polygonMoments } from './polygon-moments.ts';
import { SIDE_NORMALS, type Window } from './block.ts';
import { addInto, type Part } from './part.ts';
import { clipPolygon, edgePlanes, isWide, measure, type Polygon } from './polygon.ts';

/**
 * All that a part shows on one side of a block: the integrals of 1, u, v, u², v² and uv, where u
 * and v are the two axes after the side's own. At high order a series of ∫ ξ^p dA follows.
 */
export interface Trace {
  readonly part: Part;
  readonly moments: number[];
}

export const TRACE_SERIES = 6;

/** In tolerances: the area below which a trace's moments would fit anywhere. */
export const SMALL_TRACE = 1000;

/** One side of a block. */
export interface Front {
  readonly windows: readonly Window[];
  readonly traces: readonly Trace[];
  /** At high order, the trace of the true surface, if that is smooth. */
  readonly smooth?: readonly Trace[];
}

/** Where a part of the low block is open to a part of the high one. */
export interface Opening {
  readonly low: Part;
  readonly high: Part;
  readonly moments: number[];
}

/** The face between two blocks. */
export interface Face {
  readonly axis: number;
  /** The length of the face's edge, in cells. */
  readonly size: number;
  readonly tolerance: number;
  readonly monomials?: Monomials;
}

function addMoments(
  moments: number[],
  polygon: Polygon,
  axis: number,
  monomials?: Monomials,
): void {
  if (monomials)
    addInto(moments, polygonMoments(polygon, SIDE_NORMALS[2 * axis], monomials), TRACE_SERIES);
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const au = polygon[u];
  const av = polygon[v];
  for (let at = 3; at + 3 < polygon.length; at += 3) {
    const bu = polygon[at + u];
    const bv = polygon[at + v];
    const cu = polygon[at + 3 + u];
    const cv = polygon[at + 3 + v];
    const area = Math.abs((bu - au) * (cv - av) - (bv - av) * (cu - au)) / 2;
    const sumU = au + bu + cu;
    const sumV = av + bv + cv;
    moments[0] += area;
    moments[1] += (area * sumU) / 3;
    moments[2] += (area * sumV) / 3;
    moments[3] += (area * (sumU * sumU + au * au + bu * bu + cu * cu)) / 12;
    moments[4] += (area * (sumV * sumV + av * av + bv * bv + cv * cv)) / 12;
    moments[5] += (area * (sumU * sumV + au * av + bu * bv + cu * cv)) / 12;
  }
}

const noMoments = (): number[] => [0, 0, 0, 0, 0, 0];

export function frontOf(windows: readonly Window[], side: number, monomials?: Monomials): Front {
  const traces: Trace[] = [];
  for (const window of windows) {
    const part = window.part.whole;
    let index = 0;
    while (index < traces.length && traces[index].part !== part) index++;
    if (index === traces.length) traces.push({ part, moments: noMoments() });
    addMoments(traces[index].moments, window.polygon, axisOfSide(side), monomials);
  }
  return { windows, traces };
}

function areAlike(a: readonly number[], b: readonly number[], { size, tolerance }: Face): boolean {
  for (let index = 0; index < TRACE_SERIES; index++) {
    if (Math.abs(a[index] - b[index]) > 2 * tolerance * size) return false;
  }
  return true;
}

function totalOf(traces: readonly Trace[]): number[] {
  if (traces.length === 1) return traces[0].moments;
  const total = noMoments();
  for (const { moments } of traces) addInto(total, moments);
  return total;
}

/**
 * The openings, if the moments show that both sides have the same fluid, as they nearly always do.
 * Small traces are left to `overlaidOpenings`.
 */
function matchedOpenings(low: readonly Trace[], high: readonly Trace[], face: Face) {
  const isSmall = ({ moments }: Trace): boolean =>
    moments[0] < SMALL_TRACE * face.tolerance * face.size;
  if (low.some(isSmall) || high.some(isSmall)) return undefined;
  if (!areAlike(totalOf(low), totalOf(high), face)) return undefined;
  if (high.length === 1)
    return low.map(({ part, moments }) => ({ low: part, high: high[0].part, moments }));
  if (low.length === 1)
    return high.map(({ part, moments }) => ({ low: low[0].part, high: part, moments }));
  const openings: Opening[] = [];
  for (const { part, moments } of low) {
    const twins = high.filter((other) => areAlike(moments, other.moments, face));
    if (twins.length !== 1) return undefined;
    openings.push({ low: part, high: twins[0].part, moments });
  }
  return openings;
}

/** Each window that is wider than the tolerance, as the planes round it. */
function framesOf({ windows }: Front, { axis, tolerance }: Face) {
  const normal = SIDE_NORMALS[2 * axis];
  return windows
    .filter(({ polygon }) => isWide(polygon, measure(polygon, normal).area, tolerance))
    .map(({ part, polygon }) => ({
      part: part.whole,
      edges: edgePlanes(polygon, normal, tolerance),
    }));
}

function overlaidOpenings(low: Front, high: Front, face: Face): Opening[] {
  const openings: Opening[] = [];
  for (const { part, edges } of framesOf(high, face)) {
    for (const window of low.windows) {
      const common = clipPolygon(window.polygon, edges, face.tolerance);
      if (!common) continue;
      const lowPart = window.part.whole;
      let opening = openings.find((other) => other.low === lowPart && other.high === part);
      if (!opening) openings.push((opening = { low: lowPart, high: part, moments: noMoments() }));
      addMoments(opening.moments, common, face.axis, face.monomials);
    }
  }
  return openings.filter(({ moments }) => moments[0] > 0);
}

/** Where both sides of a face are fluid. It depends on nothing else, so both neighbours agree. */
export function openingsBetween(low: Front, high: Front, face: Face): Opening[] {
  if (low.traces.length === 0 || high.traces.length === 0) return [];
  return matchedOpenings(low.traces, high.traces, face) ?? overlaidOpenings(low, high, face);
}

/** The opening of a face that a smooth wall crosses, if both cells see the same one. */
export function smoothOpenings(low: Front, high: Front, face: Face): Opening[] | undefined {
  const source = low.smooth ?? high.smooth;
  if (!source) return undefined;
  const [below, above] = [low.smooth ?? low.traces, high.smooth ?? high.traces];
  if (below.length === 0 && above.length === 0) return [];
  if (below.length !== 1 || above.length !== 1) return undefined;
  if (Math.abs(below[0].moments[0] - above[0].moments[0]) > face.tolerance) return undefined;
  return [{ low: below[0].part, high: above[0].part, moments: source[0].moments }];
}

/** What a side's windows have of solid beyond them: a wall that lies in the face itself. */
export function blockedWindows(
  own: Front,
  other: Front,
  openings: readonly Opening[],
  face: Face,
): Window[] {
  const { axis, size, tolerance } = face;
  let blocked = 0;
  for (const { moments } of own.traces) blocked += moments[0];
  for (const { moments } of openings) blocked -= moments[0];
  if (blocked <= 4 * tolerance * size) return [];
  const frames = framesOf(other, face);
  return own.windows.flatMap(({ part, polygon }) => {
    let rest = [polygon];
    for (const { edges } of frames) {
      rest = rest.flatMap((remnant) => {
        const outside: Polygon[] = [];
        return clipPolygon(remnant, edges, tolerance, outside) ? outside : [remnant];
      });
    }
    return rest
      .filter((remnant) =>
        isWide(remnant, measure(remnant, SIDE_NORMALS[2 * axis]).area, tolerance),
      )
      .map((remnant) => ({ part, polygon: remnant }));
  });
}
