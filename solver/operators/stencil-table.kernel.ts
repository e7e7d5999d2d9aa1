import { each } from '../kernel/math.ts';
import type { Links, Values } from '../kernel/ports.ts';

export interface StencilInputs {
  readonly source: Values;
  readonly target: Values;
  readonly rows: Links;
  readonly columns: Links;
  readonly weights: Values;
  readonly factor: number;
}

export interface StencilSettings {
  readonly width: number;
  readonly components: number;
}

/** target[row] += factor * Σ weight * source[column] */
export function addStencil(inputs: StencilInputs, { width, components }: StencilSettings): void {
  const { source, target, columns, weights } = inputs;
  const row = inputs.rows.site(0);
  const results = each(components, (component) => {
    let sum = 0;
    for (let entry = 0; entry < width; entry++) {
      sum += weights.at(entry) * source.gather(columns.site(entry), component);
    }
    return target.gather(row, component) + inputs.factor * sum;
  });
  results.forEach((result, component) => target.scatter(row, component, result));
}

export interface GatherInputs {
  readonly source: Values;
  readonly sites: Links;
  readonly target: Values;
}

export function gatherSites({ source, sites, target }: GatherInputs, components: number): void {
  for (let component = 0; component < components; component++) {
    target.set(component, source.gather(sites.site(0), component));
  }
}

/** target += factor * weight * source[site] */
export function addGathered(
  { source, sites, target, weights, factor }: GatherInputs & { weights: Values; factor: number },
  components: number,
): void {
  const weight = factor * weights.at(0);
  for (let component = 0; component < components; component++) {
    target.set(component, target.at(component) + weight * source.gather(sites.site(0), component));
  }
}
