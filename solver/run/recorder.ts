import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { together } from '../parallel/together.ts';
import { csvRow } from '../common/csv.ts';
import { frameNumber, makeFolder, RUN_FILES, writeWhole, writing } from '../output/files.ts';
import { FrameWriter } from '../output/write-frames.ts';
import { prepareFolder } from './folder.ts';
import { createMonitors, type Gauge, type Line, outputFields } from './monitors.ts';
import type { Setting } from './setting.ts';
import type { Summary } from './summary.ts';

const MOST_NAME_CHARACTERS = 60;

/** A monitor's name as part of a file's. Names that need changes get their number, to stay apart. */
function fileStem(name: string, index: number, names: readonly string[]): string {
  const safe = name.replaceAll(/[^\p{L}\d_-]/gu, '_').slice(0, MOST_NAME_CHARACTERS);
  const isUnique = names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) === index;
  return safe === name && isUnique ? name : `${safe}.${index}`;
}

/** Reads the monitors and keeps the run's folder. Every method is collective. */
export class Recorder {
  /** Each gauge's latest reading. */
  readings: Summary['monitors'] = {};
  private readonly setting: Setting;
  private readonly folder: string;
  private readonly gauges: readonly Gauge[];
  private readonly lines: readonly Line[];
  private readonly frames?: FrameWriter;
  private frameCount = 0;
  private lastFrameTime?: number;

  constructor(setting: Setting, folder: string) {
    const { gauges, lines } = createMonitors(setting);
    const { output } = setting.setup;
    this.setting = setting;
    this.folder = folder;
    this.gauges = gauges;
    this.lines = lines;
    if (output.frames) this.frames = new FrameWriter(folder, output.precision);
    const columns = gauges.flatMap(({ name, quantities }) =>
      quantities.map((quantity) => `${name}.${quantity}`),
    );
    this.onRoot(() => prepareFolder(folder, setting.setup));
    this.appendRow(['time', ...columns]);
  }

  readGauges(time: number): number[] {
    const values = this.gauges.map((gauge) => gauge.read(time));
    this.readings = Object.fromEntries(
      this.gauges.map(({ name, quantities }, row) => [
        name,
        Object.fromEntries(quantities.map((quantity, column) => [quantity, values[row][column]])),
      ]),
    );
    return values.flat();
  }

  recordStep(time: number): void {
    this.appendRow([time, ...this.readGauges(time)]);
  }

  /** Does nothing if this time has its frame already. */
  recordFrame(time: number): void {
    if (time === this.lastFrameTime) return;
    this.lastFrameTime = time;
    this.frames?.write(this.setting.solution.view(outputFields(this.setting)), time);
    const names = this.lines.map(({ name }) => name);
    this.lines.forEach((line, index) =>
      this.writeLine(line, fileStem(line.name, index, names), time),
    );
    this.frameCount++;
  }

  writeSummary(summary: Summary): void {
    this.onRoot(() =>
      writeWhole(join(this.folder, RUN_FILES.summary), `${JSON.stringify(summary, null, 2)}\n`),
    );
  }

  private writeLine(line: Line, stem: string, time: number): void {
    const rows = [['time', ...line.columns], ...line.read().map((row) => [time, ...row])];
    const folder = join(this.folder, RUN_FILES.lines);
    this.onRoot(() => {
      makeFolder(folder);
      writeWhole(
        join(folder, `${stem}-${frameNumber(this.frameCount)}.csv`),
        rows.map(csvRow).join(''),
      );
    });
  }

  private appendRow(cells: readonly (string | number)[]): void {
    const path = join(this.folder, RUN_FILES.monitors);
    this.onRoot(() => writing(path, () => appendFileSync(path, csvRow(cells))));
  }

  private onRoot(write: () => void): void {
    const { communicator } = this.setting;
    together(communicator, () => {
      if (communicator.rank === 0) write();
    });
  }
}
