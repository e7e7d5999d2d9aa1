import { resolve } from 'node:path';
import type { Case } from '../case/schema/case.ts';
import { allShapes, type PlacedShape } from '../case/schema/geometry.ts';
import { regionShapes } from '../case/schema/refinement.ts';
import { caseError, formatKey } from '../case/source.ts';
import { InputError } from '../common/errors.ts';
import type { FileCache } from './file-cache.ts';
import type { Imported, Imports } from './imports.ts';

import { type OnProgress, startReading } from './reading.ts';
import type { Setting } from './setting.ts';

function finestCell({ domain, refinement }: Case): number {
  const { dimension, min, max, cells } = domain;
  const ratio = refinement.ratios.reduce((product, each) => product * each, 1);
  return Math.min(
    ...cells.slice(0, dimension).map((count, axis) => (max[axis] - min[axis]) / (count * ratio)),
  );
}

function settingOf(setup: Case, placed: PlacedShape, all: readonly PlacedShape[]): Setting {
  const { dimension, min, max } = setup.domain;
  const lineage = all
    .filter(({ path }) => path.every((key, depth) => key === placed.path[depth]))
    .map(({ shape }) => shape);
  const stretch = lineage.reduce(
    (product, { scale = [1] }) => product * Math.max(...scale.map(Math.abs)),
    1,
  );
  const isMoved = lineage.some(({ scale, rotate, translate }) => scale ?? rotate ?? translate);

  return {
    dimension,
    cellSize: finestCell(setup) / stretch,
    domain: isMoved ? undefined : [min, max],
  };
}

/** Reads every file that the case's shapes name. */
export async function loadImports(
  setup: Case,
  onProgress?: OnProgress,
  cache?: FileCache,
): Promise<Imports> {
  const shapes = new Map<string, Imported>();
  const warnings: string[] = [];
  const all = [...allShapes(setup.geometry), ...regionShapes(setup.refinement)];
  for (const placed of all) {
    const { shape, path } = placed;
    if (!('file' in shape)) continue;
    // The readers are loaded on demand, so that a case without files starts sooner.
    const { readFile } = await import('./open-file.ts');
    const { shapeFrom } = await import('./shape-from.ts');
    // A case written on Windows may separate its folders with backslashes.
    const file = {
      path: resolve(setup.source.folder, shape.file.replaceAll('\\', '/')),
      name: shape.file,
    };
    try {
      const reading = startReading(file, warnings, onProgress);
      const opened = await (cache?.read(reading, shape) ?? readFile(reading, shape));
      shapes.set(formatKey(path), await shapeFrom(opened, shape, settingOf(setup, placed, all)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw caseError(setup.source, [...path, 'file'], error.message);
    }
  }
  return { shapes, warnings: [...new Set(warnings)] };
}
