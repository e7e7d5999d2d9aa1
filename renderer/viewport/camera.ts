// The camera is a parallel projection that keeps z up, so that the scale bar holds everywhere.
import { add, cross, scale, subtract, type Vector } from '../../solver/common/vector.ts';
import type { Outline } from '../../solver/view/scene.ts';
import type { Size } from '../controls/use-size.ts';

export interface Direction {
  /** About z, in radians. At 0 the camera looks along y. */
  readonly yaw: number;
  /** Above the xy plane, in radians. */
  readonly pitch: number;
}

export interface Pose extends Direction {
  readonly focus: Vector;
  /** The length that spans the view's height. */
  readonly span: number;
}

/** Where the user has put the camera. */
export interface GivenPose extends Partial<Pose> {
  /** The domain that the pose was taken in, if it is to stay put when that changes. */
  readonly heldOn?: Pick<Outline, 'origin' | 'metres'>;
}

const QUARTER_TURN = Math.PI / 2;
const RADIANS_PER_PIXEL = 0.008;
const SPAN_LIMITS = [1e-5, 100];

/** The pixels kept clear round the domain, for the axes, the scale bar and the legend. */
const MARGIN = { width: 60, height: 104 };

/** Most of them are at the bottom, so the domain sits this many pixels above the centre. */
const RAISE = 15;

export const OBLIQUE: Direction = { yaw: 0.42, pitch: 0.72 };

/** Face on to the plane across each axis. */
export const FACING: readonly Direction[] = [
  { yaw: QUARTER_TURN, pitch: 0 },
  { yaw: 0, pitch: 0 },
  { yaw: 0, pitch: QUARTER_TURN },
];

/** Nearly face on to those planes, which leaves some sense of depth. */
const ASKANCE: readonly Direction[] = [
  { yaw: QUARTER_TURN - 0.3, pitch: 0.25 },
  { yaw: 0.3, pitch: 0.25 },
  { yaw: 0.12, pitch: 1.1 },
];

/** What the camera frames. */
export interface Framed {
  readonly dimension: number;
  readonly low: Vector;
  readonly high: Vector;
  /** That of the slice, if it is to face the camera. */
  readonly axis?: number;
  /** Pixels to keep clear on each side, beyond the usual. */
  readonly margin?: number;
}

export function axesOf({ yaw, pitch }: Direction): Record<'right' | 'up' | 'toward', Vector> {
  const right: Vector = [Math.cos(yaw), Math.sin(yaw), 0];
  const level = Math.cos(pitch);
  const toward: Vector = [Math.sin(yaw) * level, -Math.cos(yaw) * level, Math.sin(pitch)];
  return { right, up: cross(toward, right), toward };
}

/** The user's pose, completed so that the whole domain shows. */
export function poseFor(framed: Framed, size: Size, given: GivenPose): Pose {
  const { dimension, low, high, axis: across, margin = 0 } = framed;
  const preferred = across === undefined ? OBLIQUE : ASKANCE[across];
  const { yaw = preferred.yaw, pitch = preferred.pitch } = dimension === 2 ? FACING[2] : given;
  const { right, up } = axesOf({ yaw, pitch });
  const whole = subtract(high, low);
  // A domain that is far deeper than its slice is wide would leave that slice tiny.
  const deepest = Math.max(...whole.filter((_side, axis) => axis !== across));
  const sides = whole.map((side) => Math.min(side, deepest));
  const reach = (along: Vector): number =>
    sides.reduce((sum, side, axis) => sum + side * Math.abs(along[axis]), 0);
  const room = (side: keyof Size): number =>
    Math.max(
      size[side] - MARGIN[side] - (side === 'width' ? 2 * margin : margin / 2),
      size[side] / 2,
    );
  const span = size.height * Math.max(reach(right) / room('width'), reach(up) / room('height'));
  const centred = { yaw, pitch, span, focus: scale(add(low, high), 0.5) };
  const { focus } = panned(centred, [0, -Math.min(RAISE, size.height / 8)], size);
  return { yaw, pitch, focus: given.focus ?? focus, span: given.span ?? span };
}

/** A move or a place on the screen, in pixels to the right and down. */
export type Pixels = readonly [number, number];

export function turned(pose: Pose, [x, y]: Pixels): Pose {
  const pitch = Math.max(-QUARTER_TURN, Math.min(QUARTER_TURN, pose.pitch + y * RADIANS_PER_PIXEL));
  return { ...pose, yaw: pose.yaw - x * RADIANS_PER_PIXEL, pitch };
}

export function panned(pose: Pose, [x, y]: Pixels, size: Size): Pose {
  const { right, up } = axesOf(pose);
  const move = scale(add(scale(right, -x), scale(up, y)), pose.span / size.height);
  return { ...pose, focus: add(pose.focus, move) };
}

/** Zooms out by `factor`, keeping still what lies at `pointer`, measured from the view's centre. */
export function zoomed(pose: Pose, factor: number, pointer: Pixels, size: Size): Pose {
  const span = Math.max(SPAN_LIMITS[0], Math.min(SPAN_LIMITS[1], pose.span * factor));
  const centred = panned(pose, [-pointer[0], -pointer[1]], size);
  return panned({ ...centred, span }, pointer, size);
}
