import { appendFileSync, writeFileSync } from 'node:fs';
import { csvRow } from '../../common/csv.ts';
import type { ExportFormat } from '../format.ts';
import type { StoredRun } from '../stored-run.ts';
import { BeamSpace, placeAt } from './density.ts';

function writeAxisTable(run: StoredRun, path: string): void {
  const space = new BeamSpace(run);
  const along = space.stations(0);
  const places = Array.from({ length: along.count }, (_, index) => placeAt(along, index));
  const [, y, z] = space.centre;
  writeFileSync(path, csvRow(['time', 'x', 'numberDensity']));
  for (const frame of run.frames) {
    const density = space.densityOf(frame);
    appendFileSync(path, places.map((x) => csvRow([frame.time, x, density([x, y, z])])).join(''));
  }
}

export const axisTableFormat: ExportFormat = {
  label: 'Density on the axis',
  summary: "A CSV table of a gas's number density along the x axis, at each frame.",
  extension: '.csv',
  field: 'numberDensity',
  write: writeAxisTable,
};
