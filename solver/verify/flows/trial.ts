import { caseOfKeys } from '../../case/parse-case.ts';
import { loadImports } from '../../import/load-imports.ts';
import { createSimdEngine } from '../../kernel/simd-engine.ts';
import { SOLO } from '../../parallel/communicator.ts';
import { March } from '../../run/march.ts';
import { createMonitors } from '../../run/monitors.ts';
import { Setting } from '../../run/setting.ts';

export type Keys = Record<string, unknown>;

/** Each monitor's columns, and `time`, with an entry for each step. */
export type Series = Record<string, number[]>;

/** A case in its initial state, whose velocity has been projected. */
export async function prepare(keys: Keys): Promise<March> {
  const setup = caseOfKeys(keys);
  const rank = { engine: createSimdEngine(), communicator: SOLO };
  const setting = new Setting({ setup, imports: await loadImports(setup) }, rank);
  if ('solve' in setting.model) throw new Error('A flow takes steps');
  return new March(setting, setting.model);
}

/** Runs a case to its end. Its monitors are read from the time `watchFrom`. */
export async function complete(
  keys: Keys,
  watchFrom = 0,
): Promise<{ march: March; series: Series }> {
  const march = await prepare(keys);
  const { clock } = march;
  const { gauges } = createMonitors(march.setting);
  const series: Series = { time: [] };
  march.start();
  while (!march.hasEnded) {
    march.step();
    if (clock.time < watchFrom) continue;
    series.time.push(clock.time);
    for (const gauge of gauges) {
      gauge.read(clock.time).forEach((value, index) => {
        (series[`${gauge.name}.${gauge.quantities[index]}`] ??= []).push(value);
      });
    }
  }
  return { march, series };
}

/** Does the work for each item in turn, so that only one run is in memory. */
export async function inTurn<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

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
