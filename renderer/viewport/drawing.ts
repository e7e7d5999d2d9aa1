import { useCase } from '../case/case-store.ts';
import { stemOf } from '../files/choose-path.ts';
import { type Shot, Stage } from './stage.ts';

/** A saved picture has at least twice the view's pixels each way, and between these on its longest side. */
const LEAST_WIDTH = 1920;
const MOST_PIXELS = 3840;

let stage: Stage | undefined;
let lastShot: Shot | undefined;

/** Draws on the page's one stage, since a browser allows only a few WebGL contexts. */
export function drawShot(
  shot: Shot | undefined,
  canvas: HTMLCanvasElement,
  pixelRatio: number,
): void {
  lastShot = shot;
  if (shot) (stage ??= new Stage()).draw(shot, canvas, pixelRatio);
}

export async function savePicture(): Promise<void> {
  if (!lastShot) throw new Error('There is nothing in the view to save.');
  const { width, height } = lastShot.size;
  const pixelRatio = Math.min(
    Math.max(2, LEAST_WIDTH / width),
    MOST_PIXELS / Math.max(width, height),
  );
  const canvas = document.createElement('canvas');
  drawShot(lastShot, canvas, pixelRatio);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error('The picture could not be made.');
  // A browser downloads it, and Electron asks where to save it.
  const link = document.createElement('a');
  link.download = `${stemOf(useCase.getState().source.file)}.png`;
  link.href = URL.createObjectURL(picture);
  link.click();
  URL.revokeObjectURL(link.href);
}
