import { each } from '../kernel/math.ts';
import type { Links, Values } from '../kernel/ports.ts';

export interface ProductInputs {
  readonly links: Links;
  readonly weights: Values;
  readonly source: Values;
  readonly target: Values;
  readonly factor: number;
}

export interface ProductSettings {
  readonly width: number;
  readonly isAdded: boolean;
}

/** target = factor Σ weight source[link], or that added to the target. */
export function multiplyRow(inputs: ProductInputs, { width, isAdded }: ProductSettings): void {
  const { links, weights, source, target, factor } = inputs;
  const terms = each(width, (entry) => weights.at(entry) * source.gather(links.site(entry), 0));
  const product = factor * terms.reduce((sum, term) => sum + term);
  target.set(0, isAdded ? target.at(0) + product : product);
}
