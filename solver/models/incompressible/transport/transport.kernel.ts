// A field's profile in a node is its value half a step on, and then its slopes.
import { each, max, min } from '../../../kernel/math.ts';
import type { Links, Values } from '../../../kernel/ports.ts';

const TINY = 1e-300;

export interface HalfStepInputs {
  readonly values: Values;
  readonly velocity: Values;
  /** All of the field's rate of change that is not advection, from the last step. */
  readonly push: Values;
  readonly slopes: Values;
  readonly halfway: Values;
  readonly dt: number;
}

/** Barad et al. 2008, equation 48. */
export function takeHalfStep(
  { values, velocity, push, slopes, halfway, dt }: HalfStepInputs,
  dimension: number,
): void {
  const advected = each(dimension, (axis) => velocity.at(axis) * slopes.at(axis));
  halfway.set(
    0,
    values.at(0) + 0.5 * dt * advected.reduce((rate, term) => rate - term, push.at(0)),
  );
}

export interface FaceInputs {
  /** The low end, then the high one. */
  readonly ends: Links;
  /** The offsets of the centroid from the two ends, the strength of the filter, and the spacing. */
  readonly geometry: Values;
  readonly profile: Values;
}

export interface FaceSettings {
  readonly dimension: number;
  readonly axis: number;
  /** Those along which these faces' offsets may differ from zero. */
  readonly axes: readonly number[];
}

/** The field at the face's centroid, as each end has it. */
function statesOf(
  { ends, geometry, profile }: FaceInputs,
  { dimension, axes }: FaceSettings,
): number[] {
  return each(2, (end) => {
    const node = ends.site(end);
    const rises = axes.map(
      (axis) => profile.gather(node, 1 + axis) * geometry.at(end * dimension + axis),
    );
    return rises.reduce((value, rise) => value + rise, profile.gather(node, 0));
  });
}

export function meetAtFace(inputs: FaceInputs & { speeds: Values }, settings: FaceSettings): void {
  const [low, high] = statesOf(inputs, settings);
  inputs.speeds.set(0, 0.5 * (low + high));
}

export interface CarryInputs extends FaceInputs {
  readonly speeds: Values;
  readonly fluxes: Values;
}

/**
 * The upwind flux. For the velocity along the face's axis it includes the divergence filter, which
 * acts on the jump between the two states: that is large only for waves that the projection cannot see.
 */
export function carryUpwind(
  inputs: CarryInputs & { filterRate: number },
  settings: FaceSettings & { isFiltered: boolean },
): void {
  const [low, high] = statesOf(inputs, settings);
  const speed = inputs.speeds.at(0);
  const flux = speed * (speed > 0 ? low : high);
  const filter = inputs.filterRate * inputs.geometry.at(2 * settings.dimension);
  inputs.fluxes.set(0, settings.isFiltered ? flux - filter * (high - low) : flux);
}

export interface BoundedInputs extends CarryInputs {
  readonly values: Values;
  readonly least: number;
  readonly greatest: number;
}

/** The upwind node's value, and how far the face's lies from it once that is within the bounds. */
function upwindOf(inputs: BoundedInputs, settings: FaceSettings) {
  const { ends, values, speeds, least, greatest } = inputs;
  const [low, high] = statesOf(inputs, settings);
  const isUpward = speeds.at(0) > 0;
  const base = isUpward ? values.gather(ends.site(0), 0) : values.gather(ends.site(1), 0);
  return { isUpward, base, excess: min(greatest, max(least, isUpward ? low : high)) - base };
}

/** What leaves the low end and the high end beyond their own values. */
export function carryExcess(inputs: BoundedInputs, settings: FaceSettings): void {
  const { excess } = upwindOf(inputs, settings);
  const speed = inputs.speeds.at(0);
  inputs.fluxes.set(0, max(0, speed) * excess);
  inputs.fluxes.set(1, max(0, -speed) * excess);
}

export function carryWithinBounds(
  inputs: BoundedInputs & { shares: Values },
  settings: FaceSettings,
): void {
  const { ends, shares, speeds, fluxes } = inputs;
  const { isUpward, base, excess } = upwindOf(inputs, settings);
  const share = isUpward ? shares.gather(ends.site(0), 0) : shares.gather(ends.site(1), 0);
  fluxes.set(0, speeds.at(0) * (base + share * excess));
}

export interface ShareInputs {
  readonly values: Values;
  readonly volumes: Values;
  readonly courant: Values;
  /** It holds the excess that would leave each second, and gets the share of it that may. */
  readonly shares: Values;
  readonly least: number;
  readonly greatest: number;
  readonly dt: number;
}

/** What stays in a node must be within the bounds too. Then so is its mixture with what comes in. */
export function allowExcess({
  values,
  volumes,
  courant,
  shares,
  least,
  greatest,
  dt,
}: ShareInputs): void {
  const excess = (dt * shares.at(0)) / volumes.at(0);
  const room = excess > 0 ? values.at(0) - least : greatest - values.at(0);
  const allowed = max(0, room) * max(0, 1 - courant.at(0));
  shares.set(0, min(1, allowed / (max(excess, -excess) + TINY)));
}

export function splitByDirection({ speeds, parts }: { speeds: Values; parts: Values }): void {
  parts.set(0, max(0, speeds.at(0)));
  parts.set(1, max(0, -speeds.at(0)));
}

/** `courant` holds what leaves each second. Where more comes in than that, that counts instead. */
export function toCourant(inputs: {
  courant: Values;
  divergence: Values;
  volumes: Values;
  dt: number;
}): void {
  const { courant, divergence, volumes, dt } = inputs;
  courant.set(0, (dt * (courant.at(0) - min(0, divergence.at(0)))) / volumes.at(0));
}

export interface RateInputs {
  /** It holds what leaves each second, and gets the field's rate of change. */
  readonly rate: Values;
  readonly values: Values;
  readonly divergence: Values;
  readonly volumes: Values;
}

/** In advective form, so that what a projection leaves of the divergence makes no new values. */
export function toRate({ rate, values, divergence, volumes }: RateInputs): void {
  rate.set(0, (values.at(0) * divergence.at(0) - rate.at(0)) / volumes.at(0));
}
