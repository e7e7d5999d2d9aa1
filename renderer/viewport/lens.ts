import { dot, subtract, type Vector, vectorOf } from '../../solver/common/vector.ts';
import type { Scene } from '../../solver/view/scene.ts';
import type { Size } from '../controls/use-size.ts';
import { axesOf, type Pose } from './camera.ts';
import { useCamera } from './view-store.ts';

/** Goes between the case's coordinates, the scene's and the screen's. */
export interface Lens {
  readonly scene: Scene;
  readonly size: Size;
  readonly pose: Pose;
  /** Pixels from the canvas's top left, and a depth in pixels that grows towards the camera. */
  readonly toScreen: (metres: Vector) => readonly [x: number, y: number, depth: number];
  /** A point of the scene, such as a corner of a wall, in the case's coordinates. */
  readonly toMetres: (view: Vector) => Vector;
}

export function lensOf({ scene, size, pose }: Pick<Lens, 'scene' | 'size' | 'pose'>): Lens {
  const { right, up, toward } = axesOf(pose);
  const pixels = size.height / pose.span;
  const unit = (axis: number): number =>
    scene.metres / (axis === scene.dimension - 1 ? scene.exaggeration : 1);
  return {
    scene,
    size,
    pose,
    toMetres: (view) => vectorOf((axis) => scene.origin[axis] + view[axis] * unit(axis)),
    toScreen(metres) {
      const view = vectorOf((axis) => (metres[axis] - scene.origin[axis]) / unit(axis));
      const offset = subtract(view, pose.focus);
      return [
        size.width / 2 + pixels * dot(offset, right),
        size.height / 2 - pixels * dot(offset, up),
        pixels * dot(offset, toward),
      ];
    },
  };
}

/** Keeps the picture still while the domain changes, until the user fits the view. */
export const holdCamera = ({ pose }: Lens): void => useCamera.setState(pose);
