import type { DOMAttributes, PointerEvent } from 'react';
import { panned, type Pixels, type Pose, turned, zoomed } from './camera.ts';
import type { Lens } from './lens.ts';
import { fitView, useCamera } from './view-store.ts';

const ZOOM_PER_PIXEL = 0.0015;
const PIXELS_PER_LINE = 30;

/** A press that moves fewer pixels than this is a click. */
const CLICK_PIXELS = 4;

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

/** What the left button does, besides moving the camera. Places are from the canvas's top left. */
export interface Tool {
  readonly click: (at: Pixels) => void;
  readonly cancel: () => void;
  /** If it is given, a drag does this instead of moving the camera. */
  readonly drag?: (from: Pixels, to: Pixels, isDone: boolean) => void;
}

let press: { readonly at: Pixels; isDrag: boolean } | undefined;

const pixelsOf = ({ nativeEvent }: PointerEvent): Pixels => [
  nativeEvent.offsetX,
  nativeEvent.offsetY,
];

/** The mouse and keys of the view. Enter clicks on its middle. */
export function gestures(
  { scene, size, pose: shown }: Lens,
  tool: Tool,
): DOMAttributes<HTMLElement> {
  // Events can outrun the drawing, so a pose that is stored already is the newer one.
  const move = (change: (pose: Pose) => Pose): void =>
    useCamera.setState(({ heldOn, focus = shown.focus, span = shown.span, yaw, pitch }) => {
      const direction = { yaw: yaw ?? shown.yaw, pitch: pitch ?? shown.pitch };
      return change(heldOn ? shown : { ...direction, focus, span });
    }, true);
  const drag = (by: Pixels, pans: boolean): void =>
    move((pose) => (pans || scene.dimension === 2 ? panned(pose, by, size) : turned(pose, by)));
  return {
    onContextMenu: (event) => event.preventDefault(),
    onDoubleClick: fitView,
    onPointerDown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      press = { at: pixelsOf(event), isDrag: false };
    },
    onPointerMove(event) {
      if (!press || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
      const [x, y] = pixelsOf(event);
      press.isDrag ||= Math.hypot(x - press.at[0], y - press.at[1]) >= CLICK_PIXELS;
      if (!press.isDrag) return;
      const pans = event.shiftKey || event.buttons !== 1;
      if (tool.drag && !pans) tool.drag(press.at, [x, y], false);
      else drag([event.movementX, event.movementY], pans);
    },
    onPointerUp(event) {
      if (press && event.button === 0 && !event.shiftKey) {
        if (press.isDrag) tool.drag?.(press.at, pixelsOf(event), true);
        else tool.click(press.at);
      }
      press = undefined;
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
      else if (key === 'Enter') tool.click([size.width / 2, size.height / 2]);
      else if (key === 'Escape') tool.cancel();
    },
  };
}
