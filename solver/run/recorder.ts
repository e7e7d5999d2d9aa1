import { join } from 'node:path';
import { csvRow } from '../common/csv.ts';
import { stage } from '../common/stopwatch.ts';
import { frameNumber, makeFolder, RUN_FILES, writeWhole } from '../output/files.ts';
import type { FrameEntry } from '../output/vtk-xml.ts';
import { listFramesAs, writeFrame } from '../output/write-frames.ts';
import { onRoot } from '../parallel/together.ts';
import { prepareFolder, rewindFolder } from './folder.ts';
import { type Gauge, type Line, outputFields } from './monitors/gauges.ts';
import { MonitorTable } from './monitors/monitor-table.ts';
import { createMonitors } from './monitors/monitors.ts';
import type { Setting } from './setting.ts';
import type { Summary } from './summary.ts';

const MOST_NAME_CHARACTERS = 60;

/** What has been recorded so far. */
export interface RecorderMemory {
  rows: number;
  /** With those of which only the lines were written. */
  frameCount: number;
  lastFrameTime?: number;
  frames: readonly FrameEntry[];
  /** Each gauge's latest reading. */
  readings: Summary['monitors'];
}

/** A monitor's name as part of a file's. Names that need changes get their number, to stay apart. */
function fileStem(name: string, index: number, names: readonly string[]): string {
  const safe = name.replaceAll(/[^\p{L}\d_-]/gu, '_').slice(0, MOST_NAME_CHARACTERS);
  const isUnique = names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) === index;
  return safe === name && isUnique ? name : `${safe}.${index}`;
}

/** Reads the monitors and keeps the run's folder. Every method is collective. */
export class Recorder {
  private readonly setting: Setting;
  private readonly folder: string;
  private readonly gauges: readonly Gauge[];
  private readonly lines: readonly Line[];
  private readonly memory: RecorderMemory;
  /** Rank 0 has it. */
  private table?: MonitorTable;

  /** With a checkpoint's memory, it takes the folder back to that checkpoint. */
  constructor(setting: Setting, folder: string, memory?: RecorderMemory) {
    this.setting = setting;
    this.folder = folder;
    ({ gauges: this.gauges, lines: this.lines } = createMonitors(setting));
    this.memory = memory ?? { rows: 0, frameCount: 0, frames: [], readings: {} };
    const columns = this.gauges.flatMap(({ name, quantities }) =>
      quantities.map((quantity) => `${name}.${quantity}`),
    );
    onRoot(setting.communicator, () => {
      if (memory) rewindFolder(folder, setting.setup, memory);
      else prepareFolder(folder, setting.setup);
      const path = join(folder, RUN_FILES.monitors);
      this.table = new MonitorTable(path, ['time', ...columns], this.memory.rows);
    });
  }

  get readings(): Summary['monitors'] {
    return this.memory.readings;
  }

  /** A resumed run has had its start. */
  recordStart(): void {
    if (this.memory.frameCount > 0) return;
    this.readGauges(0);
    this.recordFrame(0);
  }

  recordStep(time: number): void {
    const values = this.readGauges(time);
    onRoot(this.setting.communicator, () => this.table!.append([time, ...values]));
    this.memory.rows++;
  }

  /** Does nothing if this time has its frame already. */
  recordFrame(time: number): void {
    const { memory } = this;
    if (time === memory.lastFrameTime) return;
    memory.lastFrameTime = time;
    if (this.setting.setup.output.frames) stage('frames', () => this.writeFields(time));
    const names = this.lines.map(({ name }) => name);
    this.lines.forEach((line, index) =>
      stage('monitors', () => this.writeLine(line, fileStem(line.name, index, names), time)),
    );
    memory.frameCount++;
  }

  writeSummary(summary: Summary): void {
    onRoot(this.setting.communicator, () =>
      writeWhole(join(this.folder, RUN_FILES.summary), `${JSON.stringify(summary, null, 2)}\n`),
    );
  }

  save(): RecorderMemory {
    onRoot(this.setting.communicator, () => this.table!.flush());
    return this.memory;
  }

  private readGauges(time: number): number[] {
    const values = stage('monitors', () => this.gauges.map((gauge) => gauge.read(time)));
    this.memory.readings = Object.fromEntries(
      this.gauges.map(({ name, quantities }, row) => [
        name,
        Object.fromEntries(quantities.map((quantity, column) => [quantity, values[row][column]])),
      ]),
    );
    return values.flat();
  }

  /** A frame is listed only once all of it is written. */
  private writeFields(time: number): void {
    const { setting, folder, memory } = this;
    const { precision } = setting.setup.output;
    const view = setting.solution.view(outputFields(setting));
    const entry = writeFrame(view, { folder, number: memory.frameCount, time, precision });
    memory.frames = [...memory.frames, entry];
    onRoot(setting.communicator, () => listFramesAs(folder, memory.frames));
  }

  private writeLine(line: Line, stem: string, time: number): void {
    const rows = [['time', ...line.columns], ...line.read(time).map((row) => [time, ...row])];
    const folder = join(this.folder, RUN_FILES.lines);
    onRoot(this.setting.communicator, () => {
      makeFolder(folder);
      const name = `${stem}-${frameNumber(this.memory.frameCount)}.csv`;
      writeWhole(join(folder, name), rows.map(csvRow).join(''));
    });
  }
}
