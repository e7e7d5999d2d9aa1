import { caseOfKeys } from '../../../case/parse-case.ts';
import { importsOf } from '../../../geometry/testing/meshes.ts';
import { SOLO } from '../../../parallel/communicator.ts';
import { createMonitors } from '../../../run/monitors/monitors.ts';
import { March } from '../../../run/march.ts';
import { Setting } from '../../../run/setting.ts';

/** Runs a case, and gives each monitor's numbers at the start and after each step. */
export function follow(keys, engine) {
  const setup = caseOfKeys(keys);
  const setting = new Setting({ setup, imports: importsOf({}) }, { engine, communicator: SOLO });
  const march = new March(setting, setting.model);
  const { clock } = march;
  const { gauges } = createMonitors(setting);
  const read = () =>
    Object.fromEntries(gauges.map((gauge) => [gauge.name, gauge.read(clock.time)]));
  march.start();
  const rows = [read()];
  while (!march.hasEnded && !clock.isOutOfSteps) {
    march.step();
    rows.push(read());
  }
  return { rows, linear: setting.linearCounts, ...march.summarise() };
}
