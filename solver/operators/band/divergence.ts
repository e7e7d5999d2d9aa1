import type { StencilRow } from '../stencil-table.ts';

interface Term {
  readonly column: number;
  readonly weight: number;
  readonly order: number;
}

/** Collects, for each site, the fluxes that change it. */
export class DivergenceRows {
  private readonly terms = new Map<number, Term[]>();

  /** A site's terms are summed by `order`, which must not depend on how ranks share the level. */
  add(site: number, term: Term): void {
    const terms = this.terms.get(site);
    if (terms) terms.push(term);
    else this.terms.set(site, [term]);
  }

  rows(): StencilRow[] {
    return Array.from(this.terms, ([target, terms]) => {
      terms.sort((a, b) => a.order - b.order);
      const columns = terms.map(({ column }) => column);
      return { target, columns, weights: terms.map(({ weight }) => weight) };
    });
  }
}
