// The legend, the axes and the scale bar. They are drawn, not laid out, so that a PNG has them too.
import { AXIS_NAMES, type Vector } from '../../../solver/common/vector.ts';
import { formatQuantity, roundStep } from '../../controls/format.ts';
import { FONT } from '../../shell/palette.ts';
import { axesOf } from '../camera.ts';
import type { Shot } from '../shot.ts';
import { drawLegend } from './legend.ts';
import { type Context, INSET, line, PADDING, plate, type Point, write } from './pen.ts';
import { drawPointers } from './pointers.ts';
import { drawRulers } from './rulers.ts';

const AXIS_LENGTH = 18;
const LABEL_DISTANCE = 25;
const LONGEST_SCALE_BAR = 110;

function drawAxes(context: Context, { lens: { pose, size }, scene, palette }: Shot): void {
  const { right, up } = axesOf(pose);
  // The origin moves so that the three axes together stay in the middle of their plate.
  const middle = (along: Vector): number => (Math.max(0, ...along) + Math.min(0, ...along)) / 2;
  const at = (axis: number, length: number): Point => [
    INSET + AXIS_LENGTH + length * right[axis] - LABEL_DISTANCE * middle(right),
    size.height - INSET - AXIS_LENGTH - length * up[axis] + LABEL_DISTANCE * middle(up),
  ];
  plate(
    context,
    [INSET, size.height - INSET - 2 * AXIS_LENGTH],
    [2 * AXIS_LENGTH, 2 * AXIS_LENGTH],
  );
  AXIS_NAMES.forEach((name, axis) => {
    if (Math.hypot(right[axis], up[axis]) < 0.1) return;
    context.fillStyle = palette.axes[axis];
    line(context, [at(axis, 0), at(axis, AXIS_LENGTH)]);
    write(
      context,
      scene.isAxisymmetric && axis === 1 ? 'r' : name,
      at(axis, LABEL_DISTANCE),
      'center',
    );
  });
  context.fillStyle = palette.text;
}

function drawScaleBar(context: Context, { scene, lens: { pose, size } }: Shot): void {
  const metresPerPixel = (pose.span * scene.metres) / size.height;
  const metres = roundStep(Math.min(LONGEST_SCALE_BAR, size.width / 5) * metresPerPixel);
  const [start, y] = [2 * INSET + 2 * AXIS_LENGTH + PADDING, size.height - INSET];
  const end = start + metres / metresPerPixel;
  plate(context, [start, y - 16], [end - start, 16]);
  line(context, [
    [start, y - 4],
    [start, y],
    [end, y],
    [end, y - 4],
  ]);
  write(context, formatQuantity(metres, 'm'), [(start + end) / 2, y - 11], 'center');
}

function drawCaption(context: Context, caption: string): void {
  plate(context, [INSET, INSET], [context.measureText(caption).width, 10]);
  write(context, caption, [INSET, INSET + 5], 'left');
}

export function annotate(context: Context, shot: Shot): void {
  const { lens, view, palette, legend, caption } = shot;
  Object.assign(context, {
    font: `500 12px ${FONT}`,
    textBaseline: 'middle',
    lineJoin: 'round',
    strokeStyle: palette.background,
    fillStyle: palette.text,
  });
  if (view.showsRulers) drawRulers(context, shot);
  drawPointers(context, shot);
  drawAxes(context, shot);
  drawScaleBar(context, shot);
  if (caption) drawCaption(context, caption);
  if (legend) drawLegend(context, lens.size, legend);
}
