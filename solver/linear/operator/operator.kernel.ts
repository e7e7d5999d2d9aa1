// The operator is massFactor mass φ + fluxFactor (sink φ + Σ weight (φ - φ[link])).
// A row's entries are its sink, then its weights, and then its mass.
import { each } from '../../kernel/math.ts';
import type { Links, Values } from '../../kernel/ports.ts';

export interface RowInputs {
  readonly links: Links;
  readonly entries: Values;
  readonly values: Values;
  readonly massFactor: number;
  readonly fluxFactor: number;
}

function rowOf({ entries, massFactor, fluxFactor }: RowInputs, width: number) {
  const weights = each(width, (entry) => fluxFactor * entries.at(1 + entry));
  const excess = fluxFactor * entries.at(0) + massFactor * entries.at(1 + width);
  return { weights, excess, diagonal: weights.reduce((sum, weight) => sum + weight, excess) };
}

function product(inputs: RowInputs, width: number): number {
  const { links, values } = inputs;
  const { weights, excess } = rowOf(inputs, width);
  const own = values.at(0);
  const terms = weights.map(
    (weight, entry) => weight * (own - values.gather(links.site(entry), 0)),
  );
  return terms.reduce((sum, term) => sum + term, excess * own);
}

export function applyRow(inputs: RowInputs & { result: Values }, width: number): void {
  inputs.result.set(0, product(inputs, width));
}

export function rowResidual(
  inputs: RowInputs & { rightSide: Values; result: Values },
  width: number,
): void {
  inputs.result.set(0, inputs.rightSide.at(0) - product(inputs, width));
}

export function rowDiagonal(inputs: RowInputs & { result: Values }, width: number): void {
  inputs.result.set(0, rowOf(inputs, width).diagonal);
}

/** Successive over-relaxation of one row. A row of zeros is left as it is. */
export function relaxRow(
  inputs: RowInputs & { rightSide: Values; relaxation: number },
  width: number,
): void {
  const { links, values, rightSide, relaxation } = inputs;
  const { weights, diagonal } = rowOf(inputs, width);
  const gain = diagonal > 0 ? relaxation / diagonal : 0;
  const terms = weights.map((weight, entry) => weight * values.gather(links.site(entry), 0));
  const sum = terms.reduce((total, term) => total + term, rightSide.at(0));
  values.set(0, (1 - relaxation) * values.at(0) + gain * sum);
}

/** A row with no sink, whose weights are conductances. */
export function copyConductances(
  { sources, conductances, entries }: { sources: Links; conductances: Values; entries: Values },
  width: number,
): void {
  entries.set(0, 0);
  for (let entry = 0; entry < width; entry++)
    entries.set(1 + entry, conductances.gather(sources.site(entry), 0));
}
