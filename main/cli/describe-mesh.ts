import { formatTable } from '../../solver/common/table.ts';
import { formatPoint, vectorOf } from '../../solver/common/vector.ts';
import type { Mesh } from '../../solver/mesh/mesh.ts';
import { roundToGrid } from '../../solver/mesh/warnings.ts';

const MOST_REGIONS = 8;

const whole = (count: number): string => count.toLocaleString('en-US');

function figure(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (rounded < 1e-3 || rounded >= 1e7)
    ? rounded.toExponential()
    : `${rounded}`;
}

function perDepth({ levels }: Mesh): string {
  const { dimension, axisymmetric } = levels[0].grid;
  return dimension === 2 && !axisymmetric ? ' per metre of depth' : '';
}

function totals(mesh: Mesh): string {
  const { report } = mesh;
  return formatTable([
    ['Control volumes', whole(report.cells)],
    ['Cut by a wall', whole(report.cutCells)],
    ['Split cells', whole(report.splitCells)],
    ['Smallest fraction', figure(report.smallestFraction, 3)],
    ['Fluid volume', `${figure(report.fluidVolume, 7)} m³${perDepth(mesh)}`],
    ['Wall area', `${figure(report.wallArea, 7)} m²${perDepth(mesh)}`],
    ['Closure error', figure(report.closureError, 2)],
  ]);
}

function levelTable({ levels, report }: Mesh): string {
  const rows = levels.map(({ grid: { cells, spacing, dimension } }, level) => [
    String(level),
    cells.slice(0, dimension).join(' × '),
    spacing
      .slice(0, dimension)
      .map((size) => figure(size, 4))
      .join(' × '),
    whole(report.levels[level].boxes),
    whole(report.levels[level].cells),
  ]);
  return formatTable([['Level', 'Grid', 'Cell size (m)', 'Boxes', 'Volumes'], ...rows]);
}

function regionTable({ levels, report: { regions } }: Mesh): string {
  if (regions.length === 1) return 'The fluid is one connected region.';
  const { grid } = levels[levels.length - 1];
  const rows = regions.slice(0, MOST_REGIONS).map(({ volume, point }, index) => [
    String(index + 1),
    figure(volume, 7),
    formatPoint(
      roundToGrid(
        grid,
        vectorOf((axis) => point[axis] ?? 0),
      ),
      grid.dimension,
    ),
  ]);
  const more = regions.length - rows.length;
  const listed = formatTable([['Region', 'Volume (m³)', 'A point in it'], ...rows]);
  return more > 0 ? `${listed}\nand ${whole(more)} more` : listed;
}

/** The mesh report, for a person. */
export function describeMesh(mesh: Mesh): string {
  const warnings = mesh.report.warnings.map((warning) => `Warning: ${warning}`).join('\n');
  return [totals(mesh), levelTable(mesh), regionTable(mesh), warnings].filter(Boolean).join('\n\n');
}
