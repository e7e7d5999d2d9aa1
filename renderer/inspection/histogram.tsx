import { FRACTION_EDGES } from '../../solver/messages/view.ts';
import { formatCount, formatNumber } from '../controls/format.ts';
import { colourTable, STEPS } from '../viewport/colours.ts';

const LABELS = new Map([
  [1e-6, '10⁻⁶'],
  [1e-3, '10⁻³'],
  [0.1, '0.1'],
  [0.5, '0.5'],
  [0.9, '0.9'],
]);

function colourOf(fraction: number): string {
  const start = 4 * Math.round(fraction * (STEPS - 1));
  return `rgb(${colourTable('Fraction')
    .subarray(start, start + 3)
    .join()})`;
}

/** Cut cells by volume fraction. Heights are logarithmic, so that a single small cell shows. */
export function Histogram({ counts }: { counts: readonly number[] }) {
  const tallest = Math.log1p(Math.max(...counts));
  return (
    <figure className="histogram">
      <figcaption>Cut cells by fraction (log count)</figcaption>
      <ol>
        {counts.map((count, bin) => {
          const [low, high] = FRACTION_EDGES.slice(bin);
          const text = `${formatCount(count)} from ${formatNumber(low)} to ${formatNumber(high)}`;
          const height = `${(100 * Math.log1p(count)) / tallest}%`;
          return (
            <li key={low} title={text} aria-label={text} data-edge={LABELS.get(low)}>
              <div style={{ height, background: colourOf((low + high) / 2) }} />
            </li>
          );
        })}
      </ol>
    </figure>
  );
}
