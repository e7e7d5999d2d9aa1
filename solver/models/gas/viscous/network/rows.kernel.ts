import { each } from '../../../../kernel/math.ts';
import type { Links, Values } from '../../../../kernel/ports.ts';
import { writeAll } from '../../state.kernel.ts';

// Sums over the faces of a volume, two for each axis at a time.

export interface RowInputs {
  readonly links: Links;
  readonly weights: Values;
  readonly source: Values;
  readonly target: Values;
}

export interface RowSettings {
  readonly dimension: number;
  /** Of the source. */
  readonly components: number;
  readonly isAdded: boolean;
}

const sumOf = (terms: readonly number[]): number => terms.reduce((sum, term) => sum + term);

function store({ target }: RowInputs, sums: readonly number[], { isAdded }: RowSettings): void {
  writeAll(target, isAdded ? sums.map((sum, component) => target.at(component) + sum) : sums);
}

export function sumFluxes(inputs: RowInputs, settings: RowSettings): void {
  const { links, weights, source } = inputs;
  const sums = each(settings.components, (component) =>
    sumOf(
      each(
        2 * settings.dimension,
        (entry) => weights.at(entry) * source.gather(links.site(entry), component),
      ),
    ),
  );
  store(inputs, sums, settings);
}

/** Each link has a weight for each axis, which multiplies its value less the volume's own. */
export function fitGradients(inputs: RowInputs, settings: RowSettings): void {
  const { links, weights, source } = inputs;
  const { dimension } = settings;
  const gradients = each(settings.components, (component) => {
    const differences = each(
      2 * dimension,
      (entry) => source.gather(links.site(entry), component) - source.at(component),
    );
    return each(dimension, (axis) =>
      sumOf(differences.map((step, entry) => step * weights.at(entry * dimension + axis))),
    );
  });
  store(inputs, gradients.flat(), settings);
}

/** The links lead through the sides of a whole cell, and there is a weight for each axis. */
export function centreGradients(inputs: RowInputs, settings: RowSettings): void {
  const { links, weights, source } = inputs;
  const gradients = each(settings.components, (component) => {
    const beyond = (side: number): number => source.gather(links.site(side), component);
    return each(
      settings.dimension,
      (axis) => weights.at(axis) * (beyond(2 * axis + 1) - beyond(2 * axis)),
    );
  });
  store(inputs, gradients.flat(), settings);
}
