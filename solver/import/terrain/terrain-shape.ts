import type { TerrainShape } from '../../case/schema/imported-shapes.ts';
import { rounded } from '../../common/numbers.ts';
import type { Bounds } from '../bounds.ts';
import type { ImportedTerrain } from '../imports.ts';
import { type Reading, refusal } from '../reading.ts';
import type { Setting } from '../setting.ts';
import { smooth } from '../smooth.ts';
import { footprintOf, usedArea } from './coverage.ts';
import { fillGaps, gapsIn } from './gaps.ts';
import { latticeAlong, latticeOver } from './lattice.ts';
import { alongTransect, project } from './projection.ts';
import { fitsDegrees, type OpenedTerrain } from './read-terrain.ts';
import { type Lattice, type Mapping, sampleGrid, sampleScattered } from './resample.ts';
import { type Area, areaOf, areaWith, describeArea, middleOf, overlapOf } from './survey.ts';

/** The share of the domain's width that is kept round it, so that its edge is like its middle. */
const MARGIN = 0.05;
/** In nodes. A wider blur would take minutes. */
const WIDEST_SMOOTHING = 200;

/** Where the heights are wanted, and the part of the map that the data covers. */
interface Layout {
  readonly mapping: Mapping;
  readonly lattice: Lattice;
  readonly covered: Area;
}

function warnOfOverhang(reading: Reading, covered: Area, [min, max]: Bounds, axes: number[]): void {
  const slack = (axis: number): number => 0.01 * (covered[1][axis] - covered[0][axis]);
  const overhangs = (axis: number): boolean =>
    min[axis] < covered[0][axis] - slack(axis) || max[axis] > covered[1][axis] + slack(axis);
  if (!axes.some(overhangs)) return;
  reading.warn(`the domain reaches beyond it, ${describeArea(covered)} m, so its edge is extended`);
}

function layOutMap(
  opened: OpenedTerrain,
  mapping: Mapping,
  shape: TerrainShape,
  domain?: Bounds,
): Layout {
  const { outer, inner } = footprintOf(mapping, mapping.area);
  const reach = (end: number, axis: number): number => {
    if (!domain) return outer[end][axis];
    const margin = MARGIN * (domain[1][axis] - domain[0][axis]) + 3 * (shape.smooth ?? 0);
    return domain[end][axis] + (end === 0 ? -margin : margin);
  };
  const window = overlapOf(outer, areaWith(reach));
  if (!window)
    throw refusal(opened.reading, `it lies outside the domain: it covers ${describeArea(outer)} m`);
  if (domain) warnOfOverhang(opened.reading, outer, domain, [0, 1]);
  return {
    mapping,
    lattice: latticeOver(opened.samples, mapping, window),
    covered: overlapOf(inner, inner) ?? outer,
  };
}

/** Without a transect, a profile runs from west to east through the middle. */
function layOutProfile(
  { reading, samples }: OpenedTerrain,
  map: Mapping,
  { transect }: TerrainShape,
): Layout {
  const { inner, outer } = footprintOf(map, map.area);
  if (!transect) {
    const lattice = latticeAlong(
      samples,
      map,
      [outer[0][0], middleOf(outer)[1]],
      outer[1][0] - outer[0][0],
    );
    return { mapping: map, lattice, covered: inner };
  }
  for (const end of [transect.from, transect.to].map(map.toMetres)) {
    const slack = 1e-6 * (outer[1][0] - outer[0][0]);
    if (
      end.every((entry, axis) => entry >= outer[0][axis] - slack && entry <= outer[1][axis] + slack)
    )
      continue;
    throw refusal(
      reading,
      `an end of the transect lies outside it: it covers ${describeArea(map.area)}`,
    );
  }
  const { length, ...turned } = alongTransect(map, transect.from, transect.to);
  const mapping = { ...map, ...turned };
  return {
    mapping,
    lattice: latticeAlong(samples, mapping, [0, 0], length),
    covered: [
      [0, 0],
      [length, 0],
    ],
  };
}

function closeGaps(reading: Reading, { heights, size }: Lattice, level?: number): void {
  const gaps = gapsIn(heights);
  if (level !== undefined) {
    for (const node of gaps) heights[node] = level;
  } else if (gaps.length === heights.length) {
    throw refusal(reading, 'it has no heights in the part that the case uses');
  } else if (gaps.length > 0) {
    const share = rounded((100 * gaps.length) / heights.length, 2);
    reading.warn(
      `${share}% of the part in use has no data, and is filled in from the heights round it`,
    );
    fillGaps(heights, size[0]);
  }
}

function blur(reading: Reading, { heights, size, spacing }: Lattice, width: number): void {
  const widest = WIDEST_SMOOTHING * Math.min(...spacing) * (size[1] === 1 ? 10 : 1);
  if (width > widest)
    throw refusal(reading, `"smooth" can be at most ${rounded(widest, 3)} m here`);
  smooth(
    heights,
    size,
    spacing.map((step) => width / step),
  );
}

/** The file as a shape reads it, and the map between its coordinates and the case's metres. */
export async function mapOf(file: OpenedTerrain, shape: TerrainShape) {
  // Where the file does not say what its coordinates are, an `origin` shows them to be degrees.
  const isImplied =
    !file.planUnit && shape.origin !== undefined && fitsDegrees(areaOf(file.samples));
  const isDegrees = file.planUnit === 'degrees' || isImplied;
  const opened: OpenedTerrain = isDegrees ? { ...file, planUnit: 'degrees' } : file;
  const area = usedArea(opened, shape.crop);
  return { opened, map: { ...(await project(opened, area, shape.origin)), area, isDegrees } };
}

export async function terrainShape(
  file: OpenedTerrain,
  shape: TerrainShape,
  { dimension, domain }: Setting,
): Promise<ImportedTerrain> {
  const { opened, map } = await mapOf(file, shape);
  const { reading, samples } = opened;
  const { mapping, lattice, covered } =
    dimension === 3 ? layOutMap(opened, map, shape, domain) : layOutProfile(opened, map, shape);
  if (dimension === 2 && domain) warnOfOverhang(reading, covered, domain, [0]);
  reading.progress(0, 'Gridding');
  if (samples.layout === 'grid') sampleGrid(samples, mapping, lattice);
  else await sampleScattered(samples, mapping, lattice);
  const { heights } = lattice;
  for (let node = 0; node < heights.length; node++) heights[node] -= shape.datum;
  closeGaps(reading, lattice, shape.gaps);
  if (shape.smooth) blur(reading, lattice, shape.smooth);
  return { kind: 'terrain', ...lattice, covered };
}
