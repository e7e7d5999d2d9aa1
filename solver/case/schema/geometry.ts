import { z } from 'zod';
import type { KeyPath } from '../source.ts';
import { type Shape, shapeSchema } from './shapes.ts';
import { type CaseContext, keys, vector } from './values.ts';

export function geometrySchema(context: CaseContext) {
  const shapes = z.array(shapeSchema(context)).default([]);
  const keep = z.union(
    [z.string().pipe(z.enum(['all', 'largest'])), vector(context)],
    'expected "all", "largest" or a point in the region to keep',
  );
  return keys({ fluid: shapes, solid: shapes, keep: keep.default('all') });
}

export type Geometry = z.output<ReturnType<typeof geometrySchema>>;

export interface PlacedShape {
  readonly shape: Shape;
  readonly path: KeyPath;
}

/** A shape and those inside it with their keys, parents before their children. */
export function withDescendants(shape: Shape, path: KeyPath): PlacedShape[] {
  return [{ shape, path }, ...('of' in shape ? listed(shape.of, [...path, 'of']) : [])];
}

const listed = (shapes: readonly Shape[], listPath: KeyPath): PlacedShape[] =>
  shapes.flatMap((shape, index) => withDescendants(shape, [...listPath, index]));

/** Every shape of the geometry with its key, parents before their children. */
export function allShapes({ fluid, solid }: Pick<Geometry, 'fluid' | 'solid'>): PlacedShape[] {
  return [...listed(fluid, ['geometry', 'fluid']), ...listed(solid, ['geometry', 'solid'])];
}
