import { ChartLine, X } from 'lucide-react';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import type { CellFacts, VolumeFacts } from '../../solver/view/inspection/cell-facts.ts';
import type { Scene } from '../../solver/view/scene.ts';
import { IconButton } from '../controls/buttons.tsx';
import type { Fact } from '../controls/facts.tsx';
import { formatNumber, prefixedUnit } from '../controls/format.ts';
import { useLayout } from '../shell/layout-store.ts';
import { labelOf, unitOfField } from '../viewport/field-names.ts';
import { useInspection } from './inspection-store.ts';
import './inspection.css';

const listOf = (entries: readonly number[], digits: number): string =>
  entries.map((entry) => formatNumber(entry, digits)).join(', ');

function Rows({ facts }: { facts: readonly Fact[] }) {
  return (
    <dl>
      {facts.map(([label, value], index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function volumeFacts({ fraction, apertures, walls }: VolumeFacts, dimension: number): Fact[] {
  const own: Fact = ['Fraction', formatNumber(fraction)];
  if (walls.length === 0) return [own];
  return [
    own,
    ...AXIS_NAMES.slice(0, dimension).map((name, axis): Fact => [
      `Apertures ${name}`,
      listOf(apertures.slice(2 * axis, 2 * axis + 2), 3),
    ]),
    ...walls.flatMap(({ name, normal }): Fact[] => [
      ['Wall', name ?? 'unnamed'],
      [
        'Normal',
        listOf(
          normal.slice(0, dimension).map((entry) => Number(entry.toFixed(3))),
          3,
        ),
      ],
    ]),
  ];
}

function centreOf({ centre, cells }: CellFacts, { dimension, metres, extent }: Scene): string {
  const unit = prefixedUnit(metres, 'm');
  const entries = centre.slice(0, dimension).map((entry, axis) => {
    const cellSize = (extent[axis] * metres) / cells[axis] / unit.size;
    return Number((entry / unit.size).toFixed(Math.max(0, Math.ceil(1.5 - Math.log10(cellSize)))));
  });
  return `${listOf(entries, 12)} ${unit.name}`;
}

function plotHistory(): void {
  useInspection.setState({ plot: 'history' });
  useLayout.setState({ bottom: 'probes' });
}

export function CellCard({
  cell,
  scene,
  isOnLeft,
}: {
  cell: CellFacts;
  scene: Scene;
  isOnLeft: boolean;
}) {
  const { dimension } = scene;
  const values = Object.entries(cell.values ?? {}).map(([name, value]): Fact => [
    labelOf(name),
    `${formatNumber(value, 5)} ${unitOfField(name)}`,
  ]);
  return (
    <section className={isOnLeft ? 'cell-card left' : 'cell-card'} aria-label="Picked cell">
      <header className="cluster">
        <h2 className="spacer clipped">
          Cell {cell.cell.slice(0, dimension).join(', ')}{' '}
          <span className="muted">level {cell.level}</span>
        </h2>
        {cell.values && (
          <IconButton icon={ChartLine} label="Plot over time" onPress={plotHistory} />
        )}
        <IconButton
          icon={X}
          label="Forget the cell"
          onPress={() => useInspection.setState({ place: undefined })}
        />
      </header>
      <Rows facts={[['Centre', centreOf(cell, scene)], ...values]} />
      {cell.volumes.map((volume, piece) => (
        <Rows key={piece} facts={volumeFacts(volume, dimension)} />
      ))}
    </section>
  );
}
