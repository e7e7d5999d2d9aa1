import { add, type Dimension, type Vector } from '../../common/vector.ts';
import { onSide, volumeMoments, wallFlux, wholeMoments } from './divergence.ts';
import { type Expansion, type LevelSet, variation } from './level-set.ts';
import { addScaled, Monomials, type Series } from './monomials.ts';
import { partsOf, type Patch, pointIn, sidesOf, sizeOf } from './patch.ts';
import { trueGradient, type WallIntegrals, wallIntegrals } from './wall-moments.ts';

/** A surface is resolved where its gradient varies by less than this share over the patch. */
const RESOLVED = 0.5;
/** How often an edge, a face and a cell may be halved, by their number of axes. */
const DEEPEST = [0, 12, 8, 4];
/** Halving gains little at a kink, so it stops sooner there. */
const DEEPEST_AT_KINK = 3;
/**
 * A cell needs its faces to one degree more. They get four, since a face that nearly touches the
 * wall meets it in a curve much tighter than the wall itself.
 */
const FACE_EXTRA = 4;
/** An edge's moments are exact. Its series only has to show that there is one crossing. */
const EDGE_DEGREE = 4;

/** Round a singular point, halving would go on for minutes. A cell gives up after this many patches. */
const MOST_PATCHES = 20_000;

/** The fluid in a patch, in the patch's coordinates. */
export interface Integral {
  readonly moments: Series;
  readonly resolved: boolean;
  /** Points where the wall crosses edges. */
  readonly crossings: readonly Vector[];
  /** Only for a cell, or a part of one, with a wall. */
  readonly wall?: WallIntegrals;
}

/** For each axis, the moments of the high side less those of the low side. */
export function outflowOf(monomials: Monomials, sides: readonly Integral[]): Series[] {
  const of = (side: number): Series => onSide(monomials, side, sides[side].moments);
  return monomials.lowered.map((_, axis) => addScaled(of(2 * axis + 1), of(2 * axis), -1));
}

/** Expanding about the middle of the wall keeps a tiny corner as accurate as a large one. */
function middleOf(patch: Patch, crossings: readonly Vector[]): number[] {
  if (crossings.length === 0) return patch.axes.map(() => 0);
  const sum = crossings.reduce(add);
  return patch.axes.map(
    (axis) => (sum[axis] / crossings.length - patch.low[axis]) / sizeOf(patch, axis) - 0.5,
  );
}

/** Integrates over cells from their faces, and over faces from their edges. */
export class PatchIntegrals {
  private readonly levelSet: LevelSet;
  private readonly dimension: Dimension;
  /** The degree of a patch's moments, by its number of axes. */
  private readonly degrees: readonly number[];
  private readonly whole: readonly Series[];
  /** The parts of one cell share their faces and edges, with each other and with the cell's. */
  private readonly known = new Map<string, Integral>();

  constructor(levelSet: LevelSet, dimension: Dimension, degree: number) {
    this.levelSet = levelSet;
    this.dimension = dimension;
    const ofPlane = dimension === 2 ? degree : degree + FACE_EXTRA;
    this.degrees = [0, ofPlane + 1, ofPlane, degree];
    this.whole = [1, 2, 3].slice(0, dimension).map((axes) => wholeMoments(this.monomials(axes)));
  }

  monomials(axes: number, extraDegree = 0): Monomials {
    return Monomials.of(axes, this.degrees[axes] + extraDegree);
  }

  /** Comes before each cell or face. */
  begin(): void {
    this.known.clear();
  }

  get hasGivenUp(): boolean {
    return this.known.size > MOST_PATCHES;
  }

  over(patch: Patch): Integral {
    const key = `${patch.low.join()} ${patch.high.join()}`;
    const integral =
      this.known.get(key) ??
      (patch.axes.length === 1
        ? this.overEdge(patch)
        : this.fromSides(patch, this.overSides(patch)));
    this.known.set(key, integral);
    return integral;
  }

  overSides(patch: Patch): Integral[] {
    return sidesOf(patch).map((side) => this.over(side));
  }

  fromSides(patch: Patch, sides: readonly Integral[]): Integral {
    const crossings = sides.flatMap((side) => side.crossings);
    const { degree } = this.monomials(patch.axes.length, 2);
    const expansion = this.levelSet.expand(patch, middleOf(patch, crossings), degree);
    const isResolved = this.isResolved(patch, expansion);
    const isClear = crossings.length === 0;
    if (!isResolved && !(isClear && expansion.keepsSign) && this.mayHalve(patch, expansion)) {
      return this.overParts(patch);
    }
    if (isClear) return this.uniform(patch, sides[0].moments[0] > 0.5);
    const outflow = outflowOf(this.monomials(patch.axes.length, 1), sides);
    if (isResolved) return { ...this.solve(patch, outflow, expansion), crossings, resolved: true };
    // A smooth wall that touches a face looks singular there, but is not.
    const resolved = expansion.isSmooth && patch.axes.length < this.dimension;
    return { ...this.solveAsPlane(patch, sides, outflow, expansion), crossings, resolved };
  }

  private isResolved(patch: Patch, expansion: Expansion): boolean {
    const { jets, gradient } = expansion;
    if (!(variation(jets, gradient) < RESOLVED)) return false;
    const isCell = patch.axes.length === this.dimension;
    return !isCell || variation(jets, trueGradient(patch, expansion)) < RESOLVED;
  }

  private mayHalve({ depth, axes }: Patch, { isSmooth }: Expansion): boolean {
    return !this.hasGivenUp && depth < (isSmooth ? DEEPEST[axes.length] : DEEPEST_AT_KINK);
  }

  private uniform({ axes }: Patch, isFluid: boolean): Integral {
    const moments = isFluid ? this.whole[axes.length - 1] : this.monomials(axes.length).zeros();
    return { moments, crossings: [], resolved: true };
  }

  private overEdge(edge: Patch): Integral {
    const expansion = this.levelSet.expand(edge, [0], EDGE_DEGREE);
    const isSimple = expansion.keepsSign || this.isResolved(edge, expansion);
    if (!isSimple && this.mayHalve(edge, expansion)) return this.overParts(edge);
    const startsInFluid = this.levelSet.isFluid(edge.low);
    if (startsInFluid === this.levelSet.isFluid(edge.high))
      return this.uniform(edge, startsInFluid);
    const at = this.levelSet.crossing(edge);
    const monomials = this.monomials(1);
    // From the fluid's own start, so that a short piece keeps its digits.
    const [start, length] = startsInFluid ? [-0.5, at + 0.5] : [at, 0.5 - at];
    const fromStart = monomials.valuesAt([length]).map((power, p) => (power * length) / (p + 1));
    const moments = monomials.moved(fromStart, [start]);
    return { moments, crossings: [pointIn(edge, [at])], resolved: true };
  }

  private overParts(patch: Patch): Integral {
    const monomials = this.monomials(patch.axes.length);
    const parts = partsOf(patch).map(({ part, centre }) => ({ centre, ...this.over(part) }));
    const crossings = parts.flatMap((part) => part.crossings);
    if (crossings.length === 0) return this.uniform(patch, parts[0].moments[0] > 0.5);
    const placed = (ofPart: Series, centre: number[]): Series =>
      monomials.moved(monomials.scaled(ofPart, [0.5, 0.5, 0.5]), centre);
    const moments = monomials.zeros();
    const wall = { moments: monomials.zeros(), tensor: [0, 0, 0, 0, 0, 0] };
    for (const part of parts) {
      addScaled(moments, placed(part.moments, part.centre), 1 / parts.length);
      if (!part.wall) continue;
      addScaled(wall.moments, placed(part.wall.moments, part.centre), 1);
      addScaled(wall.tensor, part.wall.tensor, 1);
    }
    return { moments, wall, crossings, resolved: parts.every((part) => part.resolved) };
  }

  private solve(patch: Patch, outflow: Series[], expansion: Expansion) {
    const { origin, gradient } = expansion;
    const monomials = this.monomials(patch.axes.length);
    const higher = this.monomials(patch.axes.length, 1);
    const local = outflow.map((moments) => higher.moved(moments, origin, -1));
    const volume = volumeMoments(higher, local, gradient);
    const moments = monomials.moved(volume, origin);
    if (patch.axes.length < this.dimension) return { moments };
    const fluxes = local.map((ofAxis, axis) => wallFlux(higher, axis, volume, ofAxis));
    const wall = wallIntegrals(higher, patch, expansion, fluxes);
    return { moments, wall: { ...wall, moments: monomials.moved(wall.moments, origin) } };
  }

  /** The last resort: a flat wall, whose normal is the one that closes the sides. */
  private solveAsPlane(
    patch: Patch,
    sides: readonly Integral[],
    outflow: Series[],
    expansion: Expansion,
  ) {
    const normal = outflow.map((moments) => -moments[0]);
    const size = Math.hypot(...normal);
    if (size < 1e-9) return this.uniform(patch, sides[0].moments[0] > 0.5);
    const gradient = normal.map((entry) => expansion.jets.constant(entry / size));
    return this.solve(patch, outflow, { ...expansion, gradient });
  }
}
