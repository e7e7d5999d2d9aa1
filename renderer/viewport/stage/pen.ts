// Strokes on a 2D canvas. Plates take the stroke's colour, and everything else the fill's.
export type Context = CanvasRenderingContext2D;
export type Point = readonly [x: number, y: number, ...unknown[]];

/** How far from the view's edges its annotations stand. */
export const INSET = 14;
export const PADDING = 6;

/** A plate of the background's colour, so that what is put on it can be read over the scene. */
export function plate(context: Context, [left, top]: Point, [width, height]: Point): void {
  context.save();
  Object.assign(context, { fillStyle: context.strokeStyle, globalAlpha: 0.85 });
  context.beginPath();
  context.roundRect(left - PADDING, top - PADDING, width + 2 * PADDING, height + 2 * PADDING, 5);
  context.fill();
  context.restore();
}

export function write(context: Context, text: string, [x, y]: Point, align: CanvasTextAlign): void {
  context.textAlign = align;
  context.fillText(text, x, y);
}

export function line(context: Context, points: readonly Point[], lineWidth = 1.5): void {
  context.save();
  Object.assign(context, { strokeStyle: context.fillStyle, lineWidth });
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.stroke();
  context.restore();
}
