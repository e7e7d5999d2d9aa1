import { type KeyboardEvent, type PointerEvent, useRef } from 'react';
import { beginGesture, useCase } from '../case/case-store.ts';
import { usePalette } from '../shell/palette.ts';
import type { Pixels } from '../viewport/camera.ts';
import { holdCamera, type Lens } from '../viewport/lens.ts';
import { arrowPath, screenDirection } from './drawing.ts';
import { type Handle, withHandleMoved } from './handle.ts';

const ARROW_PIXELS = 54;
const KEY_PIXELS = 10;
const KEY_MOVES = new Map<string, Pixels>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

/** Begins to move a handle. The function that it returns takes the pixels moved since then. */
function beginMove(handle: Handle, lens: Lens): (moved: Pixels) => void {
  const { data } = useCase.getState();
  const setData = beginGesture();
  holdCamera(lens);
  return (moved) => setData(withHandleMoved(data, handle, lens.toScreen, moved));
}

function useMoves(handle: Handle, lens: Lens) {
  const drag = useRef<(event: PointerEvent) => void>(undefined);
  return {
    onPointerDown(start: PointerEvent) {
      if (start.button !== 0) return;
      const move = beginMove(handle, lens);
      start.currentTarget.setPointerCapture(start.pointerId);
      drag.current = ({ clientX, clientY }) =>
        move([clientX - start.clientX, clientY - start.clientY]);
    },
    onPointerMove: (event: PointerEvent) => drag.current?.(event),
    onLostPointerCapture: () => (drag.current = undefined),
    onKeyDown({ key, shiftKey }: KeyboardEvent) {
      const [x, y] = KEY_MOVES.get(key) ?? [0, 0];
      const pixels = shiftKey ? 2 : KEY_PIXELS;
      if (x || y) beginMove(handle, lens)([pixels * x, pixels * y]);
    },
  };
}

/** A handle that is dragged, or moved with the arrow keys. */
export function HandleMark({ handle, lens }: { handle: Handle; lens: Lens }) {
  const { label, at, look, axis = 0, freedoms } = handle;
  const { axes } = usePalette();
  const [x, y] = lens.toScreen(at);
  const arrow = arrowPath(
    [0, 0],
    screenDirection(lens.toScreen, at, freedoms[0].along, ARROW_PIXELS),
  );
  return (
    <g
      className="handle"
      role="button"
      tabIndex={0}
      transform={`translate(${x} ${y})`}
      {...useMoves(handle, lens)}
    >
      <title>{label}</title>
      {look === 'arrow' ? (
        <>
          <path className="reach" d={arrow} />
          <path className="halo" d={arrow} />
          <path className="arrow" d={arrow} style={{ color: axes[axis] }} />
        </>
      ) : (
        <>
          <circle className="reach" r={3} />
          <rect
            className="knob"
            x={-4.5}
            y={-4.5}
            width={9}
            height={9}
            rx={look === 'dot' ? 5 : 1}
          />
        </>
      )}
    </g>
  );
}
