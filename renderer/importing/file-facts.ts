import type { Inspection } from '../../solver/import/inspection.ts';
import type { Fact } from '../controls/facts.tsx';
import { formatCount, formatNumber } from '../controls/format.ts';

const dimensions = (sizes: readonly number[]): string =>
  sizes.map((size) => formatNumber(size)).join(' × ');

const span = (low: number, high: number, digits = 4): string =>
  `${formatNumber(low, digits)} to ${formatNumber(high, digits)}`;

function ownFacts(inspection: Inspection): Fact[] {
  const unit = inspection.unit ?? 'units';
  if (inspection.kind === 'surface') {
    const { triangles, bounds, closed, holes, parts } = inspection;
    const openings = `${formatCount(holes.length)} ${holes.length === 1 ? 'opening' : 'openings'}`;
    return [
      ['Triangles', formatCount(triangles)],
      ['Size', `${dimensions(bounds[1].map((high, axis) => high - bounds[0][axis]))} ${unit}`],
      ['Surface', closed ? 'closed' : holes.length > 0 ? openings : 'not closed'],
      ...(parts.length > 1 ? [['Named parts', formatCount(parts.length)] as const] : []),
    ];
  }
  if (inspection.kind === 'image') {
    return [
      ['Voxels', dimensions(inspection.size)],
      ['Voxel size', `${dimensions(inspection.spacing)} ${unit}`],
      ['Values', span(inspection.min, inspection.max)],
    ];
  }
  const { size, points = 0, bounds, geographic, crs } = inspection;
  return [
    size ? ['Grid', dimensions(size)] : ['Soundings', formatCount(points)],
    ['Heights', `${span(inspection.min, inspection.max)} m`],
    [geographic ? 'Longitude' : 'x', span(bounds[0][0], bounds[1][0], 7)],
    [geographic ? 'Latitude' : 'y', span(bounds[0][1], bounds[1][1], 7)],
    ['Coordinates', crs ?? 'not stated'],
    ['Missing', formatCount(inspection.missing)],
  ];
}

export const fileFacts = (inspection: Inspection): Fact[] => [
  ['Format', inspection.format],
  ...ownFacts(inspection),
];
