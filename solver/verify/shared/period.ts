import type { Series } from './runs.ts';

/** The mean time between the upward crossings of a column's mean. */
export function periodOf({ time, ...columns }: Series, column: string): number {
  const values = columns[column];
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const crossings = values.flatMap((value, step) => {
    const before = values[step - 1];
    if (!(before < mean && value >= mean)) return [];
    return [time[step] - ((time[step] - time[step - 1]) * (value - mean)) / (value - before)];
  });
  return (crossings.at(-1)! - crossings[0]) / (crossings.length - 1);
}
