// The legend, the axes and the scale bar. They are drawn, not laid out, so that a PNG has them too.
import { AXIS_NAMES, type Vector } from '../../../solver/common/vector.ts';
import { formatNumber, formatQuantity, roundStep } from '../../controls/format.ts';
import type { Size } from '../../controls/use-size.ts';
import { FONT } from '../../shell/palette.ts';
import { axesOf } from '../camera.ts';
import { type ColourScale, colourTable, isUniform, STEPS } from '../colours.ts';
import type { Legend, Shot } from '../shot.ts';
import { type Context, line, PADDING, plate, type Point, write } from './pen.ts';
import { drawPointers } from './pointers.ts';
import { drawRulers } from './rulers.ts';

const INSET = 14;
const AXIS_LENGTH = 18;
const LABEL_DISTANCE = 25;
const LONGEST_SCALE_BAR = 110;
const LEGEND = { width: 260, height: 9 };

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

/** The low, middle and high values, with the digits that tell them apart. */
export function legendLabels(scale: ColourScale): string[] {
  const { low, high, isLogarithmic } = scale;
  if (isUniform(scale)) return ['', formatNumber(low), ''];
  const middle = isLogarithmic ? Math.sqrt(low * high) : (low + high) / 2;
  const closeness = Math.max(Math.abs(low), Math.abs(high)) / Math.abs(high - low);
  const digits = 3 + Math.max(0, Math.floor(Math.log10(closeness)));
  const roundOff = isLogarithmic ? 0 : 1e-7 * Math.abs(high - low);
  return [low, middle, high].map((value) =>
    formatNumber(Math.abs(value) < roundOff ? 0 : value, digits),
  );
}

function drawLegend(context: Context, size: Size, { title, scale }: Legend): void {
  const width = Math.min(LEGEND.width, 0.4 * size.width);
  const [left, top] = [size.width - INSET - width, size.height - INSET - 21];
  const table = colourTable(scale.map);
  const gradient = context.createLinearGradient(left, 0, left + width, 0);
  for (let step = 0; step < STEPS; step++) {
    gradient.addColorStop(
      step / (STEPS - 1),
      `rgb(${table.subarray(4 * step, 4 * step + 3).join()})`,
    );
  }
  plate(context, [left, top - 16], [width, 39]);
  write(context, title, [left + width, top - 10], 'right');
  const labels = legendLabels(scale);
  (['left', 'center', 'right'] as const).forEach((align, index) =>
    write(context, labels[index], [left + (width * index) / 2, top + LEGEND.height + 10], align),
  );
  context.globalAlpha = 0.3;
  context.fillRect(left - 1, top - 1, width + 2, LEGEND.height + 2);
  Object.assign(context, { globalAlpha: 1, fillStyle: gradient });
  context.fillRect(left, top, width, LEGEND.height);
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
