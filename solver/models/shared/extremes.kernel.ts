import type { Totals, Values } from '../../kernel/ports.ts';

export function keepExtremes({ values, totals }: { values: Values; totals: Totals }): void {
  totals.keepLeast(0, values.at(0));
  totals.keepGreatest(1, values.at(0));
}
