import { rounded } from '../../solver/common/numbers.ts';
import { formatTable } from '../../solver/common/table.ts';
import type {
  ImageInspection,
  Inspection,
  SurfaceInspection,
  TerrainInspection,
} from '../../solver/import/inspection.ts';

const MOST_LISTED = 10;

const numberText = (value: number): string => String(rounded(value, 8));
const pointText = (point: readonly number[]): string => `[${point.map(numberText).join(', ')}]`;
const boundsText = (bounds: readonly (readonly number[])[]): string =>
  bounds.map(pointText).join(' to ');

function surfaceRows({ triangles, area, volume, closed, parts, holes }: SurfaceInspection) {
  const holeRows = holes
    .slice(0, MOST_LISTED)
    .map((hole) => ['Hole', `at ${pointText(hole.center)}, of area ${numberText(hole.area)}`]);
  return [
    ['Triangles', triangles.toLocaleString('en')],
    ['Area', numberText(area)],
    ['Volume', numberText(volume)],
    ['Closed', closed ? 'yes' : 'no'],
    ...(parts.length > 0 ? [['Parts', parts.join(', ')]] : []),
    ...holeRows,
  ];
}

function imageRows({ size, spacing, min, max, mean, threshold }: ImageInspection) {
  return [
    ['Voxels', size.join(' × ')],
    ['Spacing', pointText(spacing)],
    ['Values', `${numberText(min)} to ${numberText(max)}, with a mean of ${numberText(mean)}`],
    ['Threshold', `${numberText(threshold)} is suggested`],
  ];
}

function terrainRows({ size, points, min, max, missing, crs, geographic }: TerrainInspection) {
  return [
    [
      'Coordinates',
      `${geographic ? 'longitude and latitude' : 'projected'}, ${crs ?? 'no EPSG code'}`,
    ],
    size ? ['Grid', size.join(' × ')] : ['Points', String(points)],
    ['Heights', `${numberText(min)} to ${numberText(max)} m`],
    ['Missing', missing.toLocaleString('en')],
  ];
}

function ownRows(inspection: Inspection): string[][] {
  if (inspection.kind === 'surface') return surfaceRows(inspection);
  return inspection.kind === 'image' ? imageRows(inspection) : terrainRows(inspection);
}

export function describeInspection(inspection: Inspection): string {
  const { kind, format, unit, bounds, warnings } = inspection;
  const table = formatTable([
    ['Kind', `${kind} (${format})`],
    ['Unit', unit ?? 'not stated: metres, unless the case gives "unit"'],
    ['Bounds', boundsText(bounds)],
    ...ownRows(inspection),
  ]);
  const text = [table, ...warnings.map((warning) => `Warning: ${warning}`)].join('\n');
  // A part's name comes from its file, and must not be able to steer the terminal.
  return text.replaceAll(/(?!\n)\p{Cc}/gu, ' ');
}
