import type { DOMAttributes } from 'react';
import { panned, type Pixels, type Pose, turned, zoomed } from './camera.ts';
import type { Shot } from './stage.ts';
import { fitView, useCamera } from './view-store.ts';

const ZOOM_PER_PIXEL = 0.0015;
const PIXELS_PER_LINE = 30;
const KEY_ZOOMS = new Map([
  ['+', 0.8],
  ['=', 0.8],
  ['-', 1.25],
]);
const KEY_MOVES = new Map<string, Pixels>([
  ['ArrowLeft', [-20, 0]],
  ['ArrowRight', [20, 0]],
  ['ArrowUp', [0, -20]],
  ['ArrowDown', [0, 20]],
]);

/** The mouse and keys of the view. */
export function gestures({ scene, size, pose: shown }: Shot): DOMAttributes<HTMLElement> {
  const move = (change: (pose: Pose) => Pose): void =>
    useCamera.setState((given) => change({ ...shown, ...given }));
  const drag = (by: Pixels, pans: boolean): void =>
    move((pose) => (pans || scene.dimension === 2 ? panned(pose, by, size) : turned(pose, by)));
  return {
    onContextMenu: (event) => event.preventDefault(),
    onDoubleClick: fitView,
    onPointerDown: ({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId),
    onPointerMove({ currentTarget, pointerId, movementX, movementY, buttons, shiftKey }) {
      if (!currentTarget.hasPointerCapture(pointerId)) return;
      drag([movementX, movementY], shiftKey || buttons !== 1);
    },
    onWheel({ deltaY, deltaMode, nativeEvent: { offsetX, offsetY } }) {
      const factor = Math.exp(deltaY * (deltaMode === 0 ? 1 : PIXELS_PER_LINE) * ZOOM_PER_PIXEL);
      const pointer: Pixels = [offsetX - size.width / 2, offsetY - size.height / 2];
      move((pose) => zoomed(pose, factor, pointer, size));
    },
    onKeyDown({ key, shiftKey }) {
      const [by, factor] = [KEY_MOVES.get(key), KEY_ZOOMS.get(key)];
      if (by) drag(by, shiftKey);
      else if (factor) move((pose) => zoomed(pose, factor, [0, 0], size));
      else if (key === 'f') fitView();
    },
  };
}
