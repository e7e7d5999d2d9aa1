import type { PastStudy } from '../../../solver/process/past-runs.ts';
import type { Sweep } from '../../../solver/studies/sweep.ts';
import { formatNumber } from '../../controls/format.ts';
import { fileNameOf } from '../../files/choose-path.ts';
import { host } from '../../host/connection.ts';
import type { Axis } from '../../plots/chart.ts';
import { showFailure } from '../../shell/notices.ts';
import { withUnit } from '../../viewport/field-names.ts';
import { showRun } from '../follow-results.ts';

async function showRunOf({ folder }: PastStudy<Sweep>, name: string): Promise<void> {
  const run = (await host.listRuns({ folder })).find((each) => fileNameOf(each.folder) === name);
  if (run) showRun(run);
}

/** A click on a row shows its run. */
export function SweepTable({ sweep, columns }: { sweep: PastStudy<Sweep>; columns: Axis[] }) {
  const { keys, runs } = sweep.result;
  const headings = [...keys, ...columns.map(({ label, unit }) => withUnit(label, unit))];
  return (
    <div>
      <table className="table run-list" aria-label="Sweep">
        <thead>
          <tr>
            <th>Run</th>
            <th className="text">Status</th>
            {headings.map((heading, column) => (
              <th key={column}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {runs.map(({ folder, values, status, failure, monitors }) => (
            <tr key={folder} title={failure}>
              <th scope="row">
                <button
                  type="button"
                  onClick={() => void showRunOf(sweep, folder).catch(showFailure)}
                >
                  {folder}
                </button>
              </th>
              <td className={failure ? 'text error' : 'text'}>{status}</td>
              {values.map((value, column) => (
                <td key={column}>{value}</td>
              ))}
              {columns.map(({ label }) => (
                <td key={label}>
                  {Number.isFinite(monitors[label]) ? formatNumber(monitors[label]) : '–'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
