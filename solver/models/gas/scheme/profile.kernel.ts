import { abs, each, max, min } from '../../../kernel/math.ts';
import type { LinkedSite, Values } from '../../../kernel/ports.ts';
import { dot } from '../../../operators/slopes.kernel.ts';
import {
  componentCount,
  componentsOf,
  type GasSettings,
  isPhysical,
  type Primitive,
  primitiveOf,
  writeAll,
} from '../state.kernel.ts';

// A profile is a cell's primitive state half a step on, as a linear function of position. In an
// array it is the state at the centroid, then its change across one cell along each axis, and last
// its `shockShare`.

/** Below this share of the cell's density or pressure, a face's temperature is no longer sensible. */
const LEAST_FACE_SHARE = 0.1;
/** The drop in pressure to a face, over the cell's, at which a shock's slopes start and cease to shrink. */
const SHOCK = { sloping: 0.15, flat: 0.35 };

/** The ratios of pressure round a cell between which its `shockShare` rises. */
const STRONG_SHOCK = { from: 2.5, to: 4 };

/** `slopes[component][axis]` */
type Slopes = readonly (readonly number[])[];

/** 1 / r at the current site. Other grids have no such array. */
export const curvatureOf = (curvatures: Values, { isAxisymmetric }: GasSettings): number =>
  isAxisymmetric ? curvatures.at(0) : 0;

export const shockComponent = (settings: Pick<GasSettings, 'dimension'>): number =>
  componentCount(settings) * (1 + settings.dimension);

export const profileComponents = (settings: Pick<GasSettings, 'dimension'>): number =>
  shockComponent(settings) + 1;

/** From 0 to 1, how surely a cell lies in a strong shock, given its pressure and its neighbours'. */
export function shockShare(pressures: readonly number[]): number {
  const greatest = pressures.reduce((a, b) => max(a, b));
  const least = pressures.reduce((a, b) => min(a, b));
  const excess =
    (greatest / least - STRONG_SHOCK.from) * (1 / (STRONG_SHOCK.to - STRONG_SHOCK.from));
  // In this order, the solid's NaN gives 0.
  return max(0, min(excess, 1));
}

/** The Euler equations in primitive form, over half a step (Modiano and Colella, equation 33). */
function halfStep({ state, slopes, dt, curvature }: Prediction, settings: GasSettings): Primitive {
  const { density, velocity, pressure } = primitiveOf(state);
  const { gamma, spacing } = settings;
  const gradients = slopes.map((slope) =>
    slope.map((change, axis) => change * ((0.5 * dt) / spacing[axis])),
  );
  const pressureGradient = gradients[gradients.length - 1];
  const spreading = velocity[1] * curvature * (0.5 * dt);
  const divergence = velocity.reduce((sum, _, axis) => sum + gradients[1 + axis][axis], spreading);
  const specificVolume = 1 / density;
  return {
    density: density - (dot(velocity, gradients[0]) + density * divergence),
    velocity: velocity.map(
      (speed, axis) =>
        speed - (dot(velocity, gradients[1 + axis]) + pressureGradient[axis] * specificVolume),
    ),
    pressure: pressure - (dot(velocity, pressureGradient) + gamma * pressure * divergence),
  };
}

const largestDrop = (slope: readonly number[]): number =>
  0.5 * slope.map((change) => abs(change)).reduce((most, change) => max(most, change));

/** Whether a profile leaves each face a fair share of the density and the pressure of `start`. */
export function keepsGas(
  state: readonly number[],
  slopes: Slopes,
  start: readonly number[],
): boolean {
  const last = state.length - 1;
  return (
    state[0] - largestDrop(slopes[0]) > LEAST_FACE_SHARE * start[0] &&
    state[last] - largestDrop(slopes[last]) > LEAST_FACE_SHARE * start[last]
  );
}

export interface Prediction {
  readonly state: readonly number[];
  readonly slopes: Slopes;
  readonly dt: number;
  /** 1 / r round an axis, and otherwise 0. */
  readonly curvature: number;
  /** Gas of less than this density is thin. */
  readonly thinDensity: number;
  /** Whether the cell has been asked to take this step at first order. */
  readonly isCautious: boolean;
}

/**
 * Takes the slopes away within a strong shock in thin gas, after Colella and Woodward (1984). A shock
 * that runs into ever thinner gas speeds up without bound, and would set the step.
 */
function flattenedInShocks(
  { state, slopes, thinDensity }: Prediction,
  { spacing }: GasSettings,
): Slopes {
  const last = state.length - 1;
  const divergence = slopes[1].reduce(
    (sum, _, axis) => sum + slopes[1 + axis][axis] * (1 / spacing[axis]),
    0,
  );
  const steepness = largestDrop(slopes[last]) / state[last];
  const kept = (SHOCK.flat - steepness) * (1 / (SHOCK.flat - SHOCK.sloping));
  const share = divergence < 0 && state[0] < thinDensity ? max(0, min(1, kept)) : 1;
  return slopes.map((slope) => slope.map((change) => share * change));
}

/** Stores a cell's profile. It is flat where a sloping one would nearly empty a face. */
export function storeProfile(
  profiles: Values,
  prediction: Prediction,
  settings: GasSettings,
): void {
  const { state, isCautious } = prediction;
  const slopes = settings.isLimited ? flattenedInShocks(prediction, settings) : prediction.slopes;
  const ahead = componentsOf(halfStep({ ...prediction, slopes }, settings));
  const maySlope = !isCautious && keepsGas(ahead, slopes, state);
  writeAll(profiles, maySlope ? ahead : state);
  for (let axis = 0; axis < settings.dimension; axis++) {
    const changes = slopes.map((slope) => (maySlope ? slope[axis] : 0));
    writeAll(profiles, changes, (1 + axis) * state.length);
  }
}

/** A profile's value `offset` cells from its centroid. `read` gives the profile's components. */
export function profileAt(
  read: (component: number) => number,
  offset: readonly number[],
): Primitive {
  const count = offset.length + 2;
  return primitiveOf(
    each(count, (component) =>
      offset.reduce(
        (sum, step, axis) => sum + step * read((1 + axis) * count + component),
        read(component),
      ),
    ),
  );
}

/** As `profileAt`, for a linked site. A point may lie far out, so this checks the result's sign. */
export function linkedProfileAt(
  profiles: Values,
  site: LinkedSite,
  offset: readonly number[],
): Primitive {
  const read = (component: number): number => profiles.gather(site, component);
  const there = profileAt(read, offset);
  return isPhysical(there) ? there : primitiveOf(each(offset.length + 2, read));
}
