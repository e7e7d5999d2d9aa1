import { resolve } from 'node:path';
import type { Case } from '../case/schema/case.ts';
import { allShapes, type PlacedShape } from '../case/schema/geometry.ts';
import type { SurfaceShape } from '../case/schema/imported-shapes.ts';
import { caseError, formatKey } from '../case/source.ts';
import { InputError } from '../common/errors.ts';
import { scale } from '../common/vector.ts';
import { boundsOf } from './bounds.ts';
import type { Imported, Imports } from './imports.ts';
import { type OnProgress, type Reading, startReading } from './reading.ts';
import { sectionFrame } from './section.ts';
import { readSurface } from './surface/read-surface.ts';
import { mapPoints } from './surface/triangle-mesh.ts';

async function loadShape(reading: Reading, shape: SurfaceShape, setup: Case): Promise<Imported> {
  const mesh = mapPoints(await readSurface(reading), (point) => scale(point, shape.unit ?? 1));
  if (setup.domain.dimension === 3) return { kind: 'surface', ...mesh };
  const { place } = sectionFrame(reading, boundsOf(mesh.positions), shape.section);
  return { kind: 'surface', ...mapPoints(mesh, place) };
}

/** Whether the shape, or one that contains it, has a name. */
function isNamed({ path }: PlacedShape, shapes: readonly PlacedShape[]): boolean {
  return shapes.some(
    (other) => other.shape.name !== undefined && other.path.every((key, at) => key === path[at]),
  );
}

/** Reads every file that the case's shapes name. */
export async function loadImports(setup: Case, onProgress?: OnProgress): Promise<Imports> {
  const shapes = new Map<string, Imported>();
  const warnings: string[] = [];
  const placedShapes = allShapes(setup.geometry);
  for (const placed of placedShapes) {
    const { shape, path } = placed;
    if (shape.type !== 'surface') continue;
    const file = { path: resolve(setup.source.folder, shape.file), name: shape.file };
    try {
      const imported = await loadShape(startReading(file, warnings, onProgress), shape, setup);
      if (imported.kind === 'surface' && isNamed(placed, placedShapes)) {
        const partNames = imported.partNames.map((part) => (part in setup.boundaries ? part : ''));
        shapes.set(formatKey(path), { ...imported, partNames });
      } else shapes.set(formatKey(path), imported);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw caseError(setup.source, [...path, 'file'], error.message);
    }
  }
  return { shapes, warnings };
}
