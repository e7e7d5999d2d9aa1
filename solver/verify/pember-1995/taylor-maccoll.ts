import { bisect } from './bisect.ts';
import { GAMMA } from './gas.ts';

const STEP = 1e-5;

/** On a cone, over those of the stream. */
export interface ConeSurface {
  readonly density: number;
  readonly pressure: number;
}

/** Follows the conical flow from a shock to the cone that makes it (Taylor and Maccoll 1933). */
function coneBehind(mach: number, shock: number): ConeSurface & { readonly angle: number } {
  const strength = (mach * Math.sin(shock)) ** 2;
  const compression = ((GAMMA + 1) * strength) / ((GAMMA - 1) * strength + 2);
  const jump = (2 * GAMMA * strength - (GAMMA - 1)) / (GAMMA + 1);
  // Speeds are in the stream's speed of sound.
  const soundSquared = (along: number, across: number): number =>
    1 + 0.5 * (GAMMA - 1) * (mach ** 2 - along ** 2 - across ** 2);
  let [angle, along, across] = [
    shock,
    mach * Math.cos(shock),
    (-mach * Math.sin(shock)) / compression,
  ];
  const first = soundSquared(along, across);
  for (; across < 0 && angle > STEP; angle -= STEP) {
    const sound = soundSquared(along, across);
    const turning =
      (along * across ** 2 - sound * (2 * along + across / Math.tan(angle))) /
      (sound - across ** 2);
    along -= STEP * across;
    across -= STEP * turning;
  }
  const squeeze = (soundSquared(along, 0) / first) ** (1 / (GAMMA - 1));
  return { angle, density: compression * squeeze, pressure: jump * squeeze ** GAMMA };
}

export function coneSurface(mach: number, halfAngle: number): ConeSurface {
  const excess = (shock: number): number => coneBehind(mach, shock).angle - halfAngle;
  return coneBehind(mach, bisect(excess, Math.asin(1 / mach) + 1e-3, Math.PI / 3));
}
