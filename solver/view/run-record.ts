import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { RUN_FILES } from '../output/files.ts';
import { listFrames, readRunFile } from '../output/read-frames.ts';

/** A plot is about this many pixels wide, so it can show no more buckets of rows. */
const BUCKETS = 1000;

export interface Series {
  /** The column of `monitors.csv`, such as `axis.pressure`. */
  readonly name: string;
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** What a run has written so far. */
export interface RunRecord {
  readonly frameTimes: readonly number[];
  readonly monitors: readonly Series[];
}

/** The rows that a plot needs: the ends, and each bucket's lowest and highest, so no peak is lost. */
function rowsToPlot(values: readonly number[]): number[] {
  const width = Math.ceil(values.length / BUCKETS);
  const rows = new Set([0]);
  for (let start = 0; start < values.length; start += width) {
    let [lowest, highest] = [start, start];
    for (let row = start; row < Math.min(start + width, values.length); row++) {
      if (values[row] < values[lowest]) lowest = row;
      if (values[row] > values[highest]) highest = row;
    }
    rows.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  return [...rows.add(values.length - 1)];
}

const FIRST_LINE = /^(?:"[^"]*"|[^"\n])*\n/;
const CELL = /(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g;

/** Reads `monitors.csv`, whose last row may be half written. Unless it `isWhole`, it is thinned. */
export function monitorSeries(text: string, isWhole = false): Series[] {
  const header = FIRST_LINE.exec(text)?.[0] ?? '';
  const names = [...header.trimEnd().matchAll(CELL)].map(
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
  );
  const rows = text
    .slice(header.length)
    .split('\n')
    .slice(0, -1)
    .map((row) => row.split(',').map(Number));
  if (rows.length === 0) return [];
  return names.slice(1).map((name, index) => {
    const kept = isWhole
      ? rows
      : rowsToPlot(rows.map((row) => row[index + 1])).map((row) => rows[row]);
    const column = (place: number): Float64Array => Float64Array.from(kept, (row) => row[place]);
    return { name, times: column(0), values: column(index + 1) };
  });
}

export function readRunRecord(folder: string, isWhole = false): RunRecord {
  const table = join(folder, RUN_FILES.monitors);
  return {
    frameTimes: listFrames(folder).map(({ time }) => time),
    monitors: existsSync(table) ? monitorSeries(readRunFile(table), isWhole) : [],
  };
}
