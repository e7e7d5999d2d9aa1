import type { Size } from '../controls/use-size.ts';
import { annotate } from './stage/annotations.ts';
import { Stage } from './stage/stage.ts';
import type { Shot } from './shot.ts';

/** One for each pane, for as long as the page lasts: a browser allows only a few WebGL contexts. */
const stages: Stage[] = [];

/** Where a pane's top left corner lies, in the pixels of the shots. */
const cornerOf = ({ lens: { size } }: Shot, pane: number, whole: Size): [number, number] =>
  size.width < whole.width ? [pane * size.width, 0] : [0, pane * size.height];

/** Fills a canvas with the panes that share `whole`, at `pixelRatio` pixels to each of their own. */
export function drawShots(
  shots: readonly Shot[],
  canvas: HTMLCanvasElement,
  whole: Size,
  pixelRatio: number,
): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  canvas.width = Math.round(whole.width * pixelRatio);
  canvas.height = Math.round(whole.height * pixelRatio);
  shots.forEach((shot, pane) => {
    const rendered = (stages[pane] ??= new Stage()).draw(shot, pixelRatio);
    const { width, height } = shot.lens.size;
    const [left, top] = cornerOf(shot, pane, whole).map((entry) => Math.floor(entry * pixelRatio));
    if (rendered) context.drawImage(rendered, left, top);
    context.save();
    context.setTransform(pixelRatio, 0, 0, pixelRatio, left, top);
    context.beginPath();
    context.rect(0, 0, width, height);
    context.clip();
    annotate(context, shot);
    context.fillStyle = shot.palette.outline;
    if (pane > 0) context.fillRect(0, 0, left > 0 ? 1 : width, top > 0 ? 1 : height);
    context.restore();
  });
}
