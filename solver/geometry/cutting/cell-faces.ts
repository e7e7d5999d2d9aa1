import { axisOfSide, oppositeSide } from '../../common/vector.ts';
import { OUTSIDE } from '../cut-cells.ts';
import type { Window } from './block.ts';
import type { Cell } from './cell.ts';
import { sharedOpening, wetCornersOn } from './corner-faces.ts';
import { blockedWindows, openingsBetween, SMALL_TRACE, smoothOpenings } from './join.ts';
import type { Setting } from './setting.ts';
import type { VolumeFace } from './tables.ts';

/** One side of a cell: its open faces, and the fluid that meets solid there. */
export interface JoinedSide {
  readonly faces: readonly VolumeFace[];
  readonly blocked: readonly Window[];
}

const CLOSED: JoinedSide = { faces: [], blocked: [] };

export function hasFluidOn(cell: Cell, side: number): boolean {
  if (cell.corners) return wetCornersOn(cell.corners, side) > 0;
  const { traces, smooth } = cell.fronts[side];
  return traces.length > 0 || (smooth !== undefined && smooth.length > 0);
}

/** Whether a cell has one volume, which fills the given side. */
export function isWholeOn(cell: Cell, side: number): boolean {
  if (cell.corners) return wetCornersOn(cell.corners, side) === 4;
  const { volumes, fronts } = cell;
  const { traces, smooth = traces } = fronts[side];
  return volumes.length === 1 && smooth.length === 1 && smooth[0].moments[0] === 1;
}

/** The face between two cells whose corners tell all, unless it is near the tolerance in size. */
export function plainFace(
  cell: Cell,
  side: number,
  next: Cell,
  { tolerance }: Setting,
): VolumeFace | undefined {
  const moments = cell.corners && next.corners && sharedOpening(cell.corners, side, next.corners);
  if (!moments || moments[0] < SMALL_TRACE * tolerance) return undefined;
  return { part: cell.volumes[0], side, neighbour: 0, moments };
}

/** `next` is the cell beyond the side, if that lies in the domain. */
export function joinSide(
  cell: Cell,
  side: number,
  next: Cell | undefined,
  setting: Setting,
): JoinedSide {
  const own = cell.fronts[side];
  if (!next) {
    const open = (own.smooth ?? own.traces).filter(({ moments }) => moments[0] > 0);
    return {
      ...CLOSED,
      faces: open.map(({ part, moments }) => ({ part, side, neighbour: OUTSIDE, moments })),
    };
  }
  const other = next.fronts[oppositeSide(side)];
  const isLow = (side & 1) === 1;
  const low = isLow ? own : other;
  const high = isLow ? other : own;
  const { tolerance, monomials } = setting;
  const face = { axis: axisOfSide(side), size: 1, tolerance, monomials };
  const smooth = smoothOpenings(low, high, face);
  const openings = smooth ?? openingsBetween(low, high, face);
  return {
    faces: openings.map((opening) => ({
      part: isLow ? opening.low : opening.high,
      side,
      neighbour: (isLow ? opening.high : opening.low).piece,
      moments: opening.moments,
    })),
    blocked: smooth ? CLOSED.blocked : blockedWindows(own, other, openings, face),
  };
}
