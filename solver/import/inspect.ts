import { rounded } from '../common/numbers.ts';
import { rangeOf } from '../common/range.ts';
import { counted } from '../common/text.ts';
import { histogramOf } from './image/histogram.ts';
import type { OpenedImage } from './image/read-image.ts';
import { outerBounds, spacingOf } from './image/volume.ts';
import type { Inspection, ShapeKeys } from './inspection.ts';
import { type OpenedFile, openFile } from './open-file.ts';
import type { OnProgress } from './reading.ts';
import { measureSurface, type SurfaceFacts } from './surface/measure.ts';
import { unitOfSurface } from './surface/surface-shape.ts';
import type { OpenedTerrain } from './terrain/read-terrain.ts';
import { areaOf } from './terrain/survey.ts';

function faultsOf(facts: SurfaceFacts): string[] {
  const { holes, openEdges, branchingEdges, flippedTriangles, overlapVolume, volume } = facts;
  const faults: [isFound: boolean, description: string][] = [
    [
      openEdges > 0,
      `it is not closed: it has ${counted(openEdges, 'open edge')}, round ${counted(holes.length, 'hole')}`,
    ],
    [flippedTriangles > 0, `it has ${counted(flippedTriangles, 'flipped triangle')}`],
    [facts.insideOut, 'it has a body that is inside out'],
    [
      branchingEdges > 0,
      `it has ${counted(branchingEdges, 'edge')} where more than two triangles meet`,
    ],
    [
      overlapVolume > 0,
      `its bodies overlap, in about ${rounded((100 * overlapVolume) / volume, 2)}% of their volume`,
    ],
  ];
  return faults.filter(([isFound]) => isFound).map(([, description]) => description);
}

function imageFacts({ volume }: OpenedImage) {
  const { size, steps, unit, series } = volume;
  const range = rangeOf(volume.values);
  const { min, max, mean } = range;
  const spacing = spacingOf(steps);
  const { threshold } = histogramOf(volume, range);
  return { unit, size, spacing, bounds: outerBounds(volume), min, max, mean, threshold, series };
}

function terrainFacts({ samples, statesUnit, crs, planUnit, format }: OpenedTerrain) {
  const { min, max, count } = rangeOf(samples.values);
  const size =
    samples.layout === 'grid' ? ([samples.xs.length, samples.ys.length] as const) : samples.size;
  return {
    unit: statesUnit ? 'm' : null,
    size,
    points: !size || format === 'XYZ' ? samples.values.length : undefined,
    bounds: areaOf(samples),
    min,
    max,
    missing: samples.values.length - count,
    crs: crs?.epsg ? `EPSG:${crs.epsg}` : null,
    geographic: planUnit === 'degrees',
  };
}

export function inspect(opened: OpenedFile): Inspection {
  const { format, warnings, reading } = opened;
  if (opened.kind === 'image') return { kind: 'image', format, ...imageFacts(opened), warnings };
  if (opened.kind === 'terrain')
    return { kind: 'terrain', format, ...terrainFacts(opened), warnings };
  const facts = measureSurface(opened.mesh);
  const faults = faultsOf(facts).map((fault) => `${reading.name}: ${fault}`);
  return {
    kind: 'surface',
    format,
    unit: unitOfSurface(opened),
    ...facts,
    warnings: [...warnings, ...faults],
  };
}

export async function inspectFile(
  path: string,
  keys?: ShapeKeys,
  onProgress?: OnProgress,
): Promise<Inspection> {
  return inspect(await openFile(path, keys, onProgress));
}
