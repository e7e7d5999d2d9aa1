import type { Shape } from '../case/schema/shapes.ts';
import { imageShape } from './image/image-shape.ts';
import type { Imported } from './imports.ts';
import type { Opened } from './open-file.ts';
import { refusal } from './reading.ts';
import type { Setting } from './setting.ts';
import { surfaceShape } from './surface/surface-shape.ts';
import { terrainShape } from './terrain/terrain-shape.ts';

export type FileShape = Extract<Shape, { file: string }>;

/** Makes what a shape's keys ask for out of its file. */
export async function shapeFrom(
  opened: Opened,
  shape: FileShape,
  setting: Setting,
): Promise<Imported> {
  if (opened.kind === 'surface' && shape.type === 'surface')
    return surfaceShape(opened, shape, setting);
  if (opened.kind === 'image' && shape.type === 'image') return imageShape(opened, shape, setting);
  if (opened.kind === 'terrain' && shape.type === 'terrain')
    return terrainShape(opened, shape, setting);
  throw refusal(opened.reading, `it needs "type: ${opened.kind}"`);
}
