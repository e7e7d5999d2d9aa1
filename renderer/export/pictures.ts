import type { Size } from '../controls/use-size.ts';
import type { Palette } from '../shell/palette.ts';
import { drawShots } from '../viewport/drawing.ts';
import { useShown } from '../viewport/shown-store.ts';
import { type Setting, shotsOf, type Subject } from '../viewport/shot.ts';
import { download } from './download.ts';

export const SIDE_LIMITS = [64, 4096] as const;

/** A quick picture has twice the view's pixels each way, but within these on its longest side. */
const QUICK_SIDE = [1920, 3840];

/** Text and lines take the same share of any picture as they would of one with this many pixels. */
const NOMINAL_PIXELS = 880 * 495;

/** Draws subjects on a canvas of `pixels`, with a legend and lines that grow with it. */
export function drawAtSize(
  canvas: HTMLCanvasElement,
  subjects: readonly Subject[],
  setting: Setting,
  pixels: Size,
): void {
  const ratio = Math.sqrt((pixels.width * pixels.height) / NOMINAL_PIXELS);
  const whole = { width: pixels.width / ratio, height: pixels.height / ratio };
  drawShots(shotsOf(subjects, setting, whole), canvas, whole, ratio);
}

export function shownNow() {
  const { shown } = useShown.getState();
  if (!shown?.subjects.length) throw new Error('There is nothing in the view to save.');
  return shown;
}

async function savePng(canvas: HTMLCanvasElement): Promise<void> {
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error('The picture could not be made. Try a smaller size.');
  download(picture, 'png');
}

/** Saves the view just as it is on the screen. */
export function savePicture(): Promise<void> {
  const { subjects, setting, size } = shownNow();
  const side = Math.max(size.width, size.height);
  const ratio = Math.min(Math.max(2 * side, QUICK_SIDE[0]), QUICK_SIDE[1]) / side;
  const canvas = document.createElement('canvas');
  drawShots(shotsOf(subjects, setting, size), canvas, size, ratio);
  return savePng(canvas);
}

export function exportPicture(pixels: Size, palette: Palette): Promise<void> {
  const { subjects, setting } = shownNow();
  const canvas = document.createElement('canvas');
  drawAtSize(canvas, subjects, { ...setting, palette }, pixels);
  return savePng(canvas);
}
