import { fieldsOf } from '../../case/schema/fields.ts';
import { length, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { volumeHolding } from '../../mesh/locate.ts';
import { metresAt } from '../../messages/view.ts';
import { fieldToShow } from '../fields/frame-fields.ts';
import { loadFields, type RunView } from '../run-view.ts';
import { type CellFacts, cellFacts } from './cell-facts.ts';

const LINE_POINTS = 501;

/** The cells that it takes to interpolate a derivative anywhere between two places. */
const between = (from: Vector, to: Vector) => ({
  low: vectorOf((axis) => Math.min(from[axis], to[axis])),
  high: vectorOf((axis) => Math.max(from[axis], to[axis])),
  margin: 2,
});

/** The finest cell at a place, with its value of every field. */
export async function probeCell(view: RunView, place: Vector): Promise<CellFacts | undefined> {
  const names = fieldsOf(view.setup).map(({ name }) => name);
  const fields = await loadFields(view, between(place, place), names);
  const { time, levels } = fields.snapshot;
  const facts = cellFacts(view.drawn.at(time), levels, place);
  const values = names
    .filter((name) => fields.has(name))
    .map((name) => [name, fields.get(name).inCell(place)] as const)
    .filter(([, value]) => !Number.isNaN(value));
  return facts && { ...facts, values: Object.fromEntries(values) };
}

/** A field against distance or time. It is NaN in the solid. */
export interface Trace {
  readonly field: string;
  readonly along: Float64Array;
  readonly values: Float64Array;
}

async function sampleAt(view: RunView, wanted: string, places: readonly Vector[]) {
  const field = fieldToShow(view.setup, wanted);
  const fields = await loadFields(view, between(places[0], places[places.length - 1]), [field]);
  const { time, levels } = fields.snapshot;
  const drawn = view.drawn.at(time);
  const cutter = drawn.cutterOn(levels[levels.length - 1].cells);
  const values = Float64Array.from(places, (place) =>
    volumeHolding(cutter, metresAt(drawn.outline, place)) ? fields.get(field).at(...place) : NaN,
  );
  return { field, time, values };
}

export async function probeLine(
  view: RunView,
  wanted: string,
  from: Vector,
  to: Vector,
): Promise<Trace> {
  const shares = Float64Array.from(
    { length: LINE_POINTS },
    (_share, point) => point / (LINE_POINTS - 1),
  );
  const places = Array.from(shares, (share) =>
    vectorOf((axis) => from[axis] + share * (to[axis] - from[axis])),
  );
  const { field, values } = await sampleAt(view, wanted, places);
  const { outline } = view.drawn;
  const distance = length(subtract(metresAt(outline, to), metresAt(outline, from)));
  return { field, values, along: shares.map((share) => share * distance) };
}

/** A field at one place, in each of some frames. */
export async function probeHistory(
  frames: readonly RunView[],
  wanted: string,
  place: Vector,
): Promise<Trace> {
  const samples = [];
  for (const view of frames) samples.push(await sampleAt(view, wanted, [place]));
  return {
    field: samples.at(0)?.field ?? wanted,
    along: Float64Array.from(samples, ({ time }) => time),
    values: Float64Array.from(samples, ({ values }) => values[0]),
  };
}
