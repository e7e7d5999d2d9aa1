import { z } from 'zod';
import type { KeyPath } from '../source.ts';
import { type Shape, shapeSchema } from './shapes.ts';
import { type CaseContext, keys } from './values.ts';

export function geometrySchema(context: CaseContext) {
  const shapes = z.array(shapeSchema(context)).default([]);
  return keys({ fluid: shapes, solid: shapes });
}

export type Geometry = z.output<ReturnType<typeof geometrySchema>>;

export interface PlacedShape {
  readonly shape: Shape;
  readonly path: KeyPath;
}

function withDescendants(shapes: readonly Shape[], listPath: KeyPath): PlacedShape[] {
  return shapes.flatMap((shape, index) => {
    const path = [...listPath, index];
    return [{ shape, path }, ...('of' in shape ? withDescendants(shape.of, [...path, 'of']) : [])];
  });
}

/** Every shape of the geometry with its key, parents before their children. */
export function allShapes({ fluid, solid }: Geometry): PlacedShape[] {
  return [
    ...withDescendants(fluid, ['geometry', 'fluid']),
    ...withDescendants(solid, ['geometry', 'solid']),
  ];
}
