import { add, dot, scale, subtract, type Vector, vectorOf } from '../../solver/common/vector.ts';
import type { Scene, Slice } from '../../solver/view/scene.ts';
import type { Size } from '../controls/use-size.ts';
import { axesOf, type GivenPose, type Pixels, type Pose, poseFor } from './camera.ts';
import { useCamera, type ViewState } from './view-store.ts';

/** A plane that is seen more nearly edge on than this cannot be pointed at. */
const GRAZING = 0.02;

const RULER_PIXELS = 44;

/** Goes between the case's coordinates, the scene's, the stretched ones of the stage, and the screen. */
export interface Lens {
  readonly scene: Scene;
  readonly size: Size;
  readonly pose: Pose;
  /** The vertical exaggeration, as a factor for each axis. */
  readonly stretch: Vector;
  /** Where the axis lies along the stage's y, if the scene is drawn on both its sides. */
  readonly mirror?: number;
  /** Pixels from the canvas's top left, and a depth in pixels that grows towards the camera. */
  readonly toScreen: (metres: Vector) => readonly [x: number, y: number, depth: number];
  /** A point of the scene, such as a corner of a wall, in the case's coordinates. */
  readonly toMetres: (view: Vector) => Vector;
}

interface Setting {
  readonly scene: Scene;
  readonly size: Size;
  readonly camera: GivenPose;
  readonly view: Pick<ViewState, 'exaggeration' | 'isMirrored' | 'showsRulers'>;
  /** The axis of the slice that is to face the camera. */
  readonly axis?: number;
}

/** A held pose, moved so that it shows the same metres of a domain that has changed since. */
function rebased({ heldOn, ...given }: GivenPose, scene: Scene, stretch: Vector): GivenPose {
  const { focus, span } = given;
  if (!heldOn || !focus || !span) return given;
  const shift = (axis: number): number =>
    (heldOn.origin[axis] - scene.origin[axis]) * stretch[axis];
  return {
    ...given,
    span: (span * heldOn.metres) / scene.metres,
    focus: vectorOf((axis) => (focus[axis] * heldOn.metres + shift(axis)) / scene.metres),
  };
}

export function lensOf({ scene, size, camera, view, axis }: Setting): Lens {
  const { dimension, origin, metres } = scene;
  const { exaggeration = scene.exaggeration } = view;
  const stretch = vectorOf((along) => (along === dimension - 1 ? exaggeration : 1));
  const stretched = (point: Vector): Vector => vectorOf((along) => point[along] * stretch[along]);
  const mirror =
    scene.isAxisymmetric && view.isMirrored ? (-origin[1] / metres) * exaggeration : undefined;
  const high = stretched(scene.extent);
  const low: Vector = [0, mirror === undefined ? 0 : 2 * mirror - high[1], 0];
  const margin = view.showsRulers ? RULER_PIXELS : 0;
  const pose = poseFor(
    { dimension, low, high, axis, margin },
    size,
    rebased(camera, scene, stretch),
  );
  const { right, up, toward } = axesOf(pose);
  const pixels = size.height / pose.span;
  return {
    scene,
    size,
    pose,
    stretch,
    mirror,
    toMetres: (point) => add(origin, scale(point, metres)),
    toScreen(point) {
      const offset = subtract(stretched(scale(subtract(point, origin), 1 / metres)), pose.focus);
      return [
        size.width / 2 + pixels * dot(offset, right),
        size.height / 2 - pixels * dot(offset, up),
        pixels * dot(offset, toward),
      ];
    },
  };
}

/** Where a pixel lies on a slice, as shares of the domain. They may be beyond 0 and 1. */
export function placeUnder(
  lens: Lens,
  { axis, offset }: Slice,
  [x, y]: Pixels,
): Vector | undefined {
  const { pose, size, stretch, mirror, scene } = lens;
  const { right, up, toward } = axesOf(pose);
  if (Math.abs(toward[axis]) < GRAZING) return undefined;
  const across = add(scale(right, x - size.width / 2), scale(up, size.height / 2 - y));
  const near = add(pose.focus, scale(across, pose.span / size.height));
  const point = add(near, scale(toward, (offset * stretch[axis] - near[axis]) / toward[axis]));
  return vectorOf((along) => {
    if (along >= scene.dimension) return 0.5;
    if (along === axis) return offset / scene.extent[axis];
    const isReflected = along === 1 && mirror !== undefined && point[1] < mirror;
    const entry = isReflected ? 2 * mirror - point[1] : point[along];
    return entry / (scene.extent[along] * stretch[along]);
  });
}

/** Keeps the picture still while the domain changes, until the user moves or fits the view. */
export const holdCamera = ({ pose, scene: { origin, metres } }: Lens): void =>
  useCamera.setState({ ...pose, heldOn: { origin, metres } });
