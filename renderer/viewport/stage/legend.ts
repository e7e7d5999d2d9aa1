import { formatNumber } from '../../controls/format.ts';
import type { Size } from '../../controls/use-size.ts';
import { linearTicks, logTicks, tickLabels } from '../../plots/ticks.ts';
import { type ColourScale, colourTable, isUniform, shareOn, STEPS } from '../colours.ts';
import type { Legend } from '../shot.ts';
import { type Context, INSET, plate, write } from './pen.ts';

const BAR = { width: 280, height: 9 };
const MOST_TICKS = 7;
const LABEL_GAP = 10;

/** The values at the ends, with the digits that tell them apart. A uniform field has just one. */
export function endLabels(scale: ColourScale): string[] {
  const { low, high, isLogarithmic } = scale;
  if (isUniform(scale)) return [formatNumber(low)];
  const closeness = Math.max(Math.abs(low), Math.abs(high)) / Math.abs(high - low);
  const digits = 3 + Math.max(0, Math.floor(Math.log10(closeness)));
  const roundOff = isLogarithmic ? 0 : 1e-7 * Math.abs(high - low);
  return [low, high].map((value) => formatNumber(Math.abs(value) < roundOff ? 0 : value, digits));
}

/** Round values along a bar, as closely spaced as their labels allow, and clear of the ends' labels. */
function ticksAlong(scale: ColourScale, width: number, widthOf: (text: string) => number) {
  const [low, high] = [scale.low, scale.high].sort((a, b) => a - b);
  const [before, after] = endLabels(scale).map((label) => widthOf(label) + LABEL_GAP);
  for (let most = MOST_TICKS; most > 1; most--) {
    const values = (scale.isLogarithmic ? logTicks : linearTicks)(low, high, most);
    const ticks = tickLabels(values)
      .map((label, index) => {
        const x = width * shareOn(scale)(values[index]);
        return { label, x, start: x - widthOf(label) / 2, end: x + widthOf(label) / 2 };
      })
      .filter(({ start, end }) => start > before && end < width - after)
      .sort((a, b) => a.x - b.x);
    if (ticks.slice(1).every(({ start }, index) => start > ticks[index].end + LABEL_GAP))
      return ticks;
  }
  return [];
}

function drawLabels(
  context: Context,
  scale: ColourScale,
  left: number,
  top: number,
  width: number,
) {
  const [low, high] = endLabels(scale);
  const row = top + 11;
  if (isUniform(scale)) return write(context, low, [left + width / 2, row], 'center');
  write(context, low, [left, row], 'left');
  write(context, high, [left + width, row], 'right');
  for (const { label, x } of ticksAlong(scale, width, (text) => context.measureText(text).width)) {
    write(context, label, [left + x, row], 'center');
    context.fillRect(left + x - 0.5, top, 1, 4);
  }
}

export function drawLegend(context: Context, size: Size, { title, scale }: Legend): void {
  const width = Math.min(BAR.width, 0.4 * size.width);
  const [left, top] = [size.width - INSET - width, size.height - INSET - 21];
  const table = colourTable(scale.map);
  const gradient = context.createLinearGradient(left, 0, left + width, 0);
  for (let step = 0; step < STEPS; step++) {
    const colour = table.subarray(4 * step, 4 * step + 3);
    gradient.addColorStop(step / (STEPS - 1), `rgb(${colour.join()})`);
  }
  plate(context, [left, top - 16], [width, 39]);
  write(context, title, [left + width, top - 10], 'right');
  drawLabels(context, scale, left, top + BAR.height, width);
  context.globalAlpha = 0.3;
  context.fillRect(left - 1, top - 1, width + 2, BAR.height + 2);
  Object.assign(context, { globalAlpha: 1, fillStyle: gradient });
  context.fillRect(left, top, width, BAR.height);
}
