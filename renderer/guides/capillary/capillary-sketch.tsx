import { valueAt } from '../../../solver/case/editing/edit-yaml.ts';
import { listAt } from '../../case/plain-values.ts';
import './capillary.css';

const [LEFT, RIGHT, AXIS, TOP] = [70, 330, 82, 30];
const INSET = 50;
const MOST_TUBES = 12;

function numberAt(options: unknown, key: readonly string[], fallback: number): number {
  const given = valueAt(options, key);
  return typeof given === 'number' && given >= 0 ? given : fallback;
}

function Span({ from, to, label }: { from: number; to: number; label: string }) {
  const height = label === 'inset' ? 20 : 142;
  return (
    <>
      <path className="span" d={`M${from},${height - 3}v6v-3H${to}v-3v6`} />
      <text x={(from + to) / 2} y={label === 'inset' ? 12 : 156}>
        {label}
      </text>
    </>
  );
}

/** Names the dimensions. It is not to scale. */
export function CapillarySketch({ data }: { data: unknown }) {
  const listed = listAt(data, ['fill', 'at']).length;
  const count = Math.min(MOST_TUBES, listed || Math.floor(numberAt(data, ['fill', 'tubes'], 2)));
  const [entry, exit] = [1, Math.min(3, numberAt(data, ['taper'], 1))].map((ratio) => 12 * ratio);
  const placeOf = (tube: number): number =>
    LEFT + INSET + (RIGHT - LEFT - 2 * INSET) * (count === 1 ? 0.5 : tube / (count - 1));
  const tubes = Array.from(
    { length: count },
    (_, tube) => `M${placeOf(tube) - 6},${TOP}h12V${AXIS}h-12z`,
  );
  return (
    <svg
      className="capillary-sketch"
      viewBox="0 0 400 162"
      role="img"
      aria-label="Sketch of the capillary"
    >
      <rect className="body" x={LEFT} y={TOP} width={RIGHT - LEFT} height={2 * (AXIS - TOP)} />
      <g className="gas">
        <path
          d={`M${LEFT},${AXIS - entry}L${RIGHT},${AXIS - exit}v${2 * exit}L${LEFT},${AXIS + entry}z`}
        />
        <path d={tubes.join('')} />
      </g>
      <g className="plume">
        <path d={`M${LEFT},${AXIS - entry}l-60,-30v${2 * entry + 60}l60,-30z`} />
        <path d={`M${RIGHT},${AXIS - exit}l60,-30v${2 * exit + 60}l-60,-30z`} />
      </g>
      <path className="beam" d={`M4,${AXIS}H394l-7,-4m7,4l-7,4`} />
      <text x={30} y={AXIS - 6}>
        laser
      </text>
      <text x={372} y={AXIS - 6}>
        x
      </text>
      {count > 1 && <Span from={LEFT} to={LEFT + INSET} label="inset" />}
      <Span from={LEFT} to={RIGHT} label="length" />
      <Span from={RIGHT} to={RIGHT + 60} label="vacuum" />
    </svg>
  );
}
