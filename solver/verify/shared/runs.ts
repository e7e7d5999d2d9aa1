// Ways to run a case on the calling thread.
import { caseOfKeys } from '../../case/parse-case.ts';
import { loadImports } from '../../import/load-imports.ts';
import { createSimdEngine } from '../../kernel/simd-engine.ts';
import { SOLO } from '../../parallel/communicator.ts';
import { March } from '../../run/march.ts';
import { createMonitors } from '../../run/monitors/monitors.ts';
import { runHere } from '../../run/run-here.ts';
import { Setting } from '../../run/setting.ts';
import type { Summary } from '../../run/summary.ts';
import type { Keys } from './keys.ts';

/** Each monitor's columns, and `time`, with an entry for each step. */
export type Series = Record<string, number[]>;

export async function summaryOf(keys: Keys): Promise<Summary> {
  const summary = await runHere(caseOfKeys({ ...keys, output: { frames: false } }));
  if (summary.failure) throw new Error(summary.failure);
  return summary;
}

/** A transient case in its initial state. An incompressible velocity has been projected. */
export async function prepare(keys: Keys): Promise<March> {
  const setup = caseOfKeys(keys);
  const rank = { engine: createSimdEngine(), communicator: SOLO };
  const setting = new Setting({ setup, imports: await loadImports(setup) }, rank);
  if ('solve' in setting.model) throw new Error('A steady case takes no steps');
  return new March(setting, setting.model);
}

/** A transient case in its last state. */
export async function complete(keys: Keys): Promise<March> {
  const march = await prepare(keys);
  march.start();
  while (!march.hasEnded) march.step();
  return march;
}

/** The monitors of a case, from a time to its end. */
export async function seriesOf(keys: Keys, from: number): Promise<Series> {
  const march = await prepare(keys);
  const { clock } = march;
  const { gauges } = createMonitors(march.setting);
  const series: Series = { time: [] };
  march.start();
  while (!march.hasEnded) {
    march.step();
    if (clock.time < from) continue;
    series.time.push(clock.time);
    for (const gauge of gauges) {
      gauge.read(clock.time).forEach((value, index) => {
        (series[`${gauge.name}.${gauge.quantities[index]}`] ??= []).push(value);
      });
    }
  }
  return series;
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
