import { type Fact, Facts } from '../controls/facts.tsx';
import { formatCount, formatNumber } from '../controls/format.ts';
import { usePreview } from './preview-store.ts';

export function MeshReport() {
  const { scene, isBusy } = usePreview();
  if (!scene?.report) return <p className="empty">{isBusy ? 'Meshing…' : 'No mesh yet.'}</p>;
  const { report } = scene;
  const perDepth = scene.isPlanar ? '/m' : '';
  const facts: Fact[] = [
    ['Fluid cells', formatCount(report.cells)],
    ['Cut cells', formatCount(report.cutCells)],
    ['Split cells', formatCount(report.splitCells)],
    ['Smallest fraction', formatNumber(report.smallestFraction, 2)],
    ['Fluid volume', `${formatNumber(report.fluidVolume)} m³${perDepth}`],
    ['Wall area', `${formatNumber(report.wallArea)} m²${perDepth}`],
    ['Regions', formatCount(report.regions.length)],
    ['Closure error', formatNumber(report.closureError, 2)],
    ...report.levels.map(({ boxes, cells }, level): Fact => [
      `Level ${level}`,
      `${formatCount(boxes)} ${boxes === 1 ? 'box' : 'boxes'}, ${formatCount(cells)} cells`,
    ]),
  ];
  return (
    <section className="report" aria-label="Mesh report">
      <Facts facts={facts} />
      {report.warnings.map((warning, index) => (
        <p key={index} className="note warning">
          {warning}
        </p>
      ))}
    </section>
  );
}
