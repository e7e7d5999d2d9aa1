// The tables that monitors write at each frame, as pictures.
import { rounded } from '../common/numbers.ts';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../common/errors.ts';
import { namesIn } from '../import/files.ts';
import { RUN_FILES } from '../output/files.ts';
import { readRunFile } from '../output/read-frames.ts';

const TABLE_FILE = /^(.*)-\d{5,}\.csv$/;
const COORDINATES = ['time', 'distance', 'x', 'y', 'z'];
/** A table that starts with one of these pairs is a map by itself. Any other is a strip of one. */
const PLANES = ['distance,z', 'x,y'];
const MOST_FRAMES = 500;

export interface MonitorTable {
  readonly name: string;
  /** The columns that run across and up its map. */
  readonly axes: readonly [string, string];
  readonly fields: readonly string[];
}

export interface TableMap {
  /** The increasing coordinates of the samples, across and up. */
  readonly across: Float64Array;
  readonly up: Float64Array;
  /** In rows from the low corner. NaN where there is no fluid. */
  readonly values: Float32Array;
  /** The two parts of the current, on a level map. */
  readonly current?: readonly Float32Array[];
  /** That of a map of one frame. */
  readonly time?: number;
}

/** Each monitor's files, in order of time. */
function filesByMonitor(folder: string): Map<string, string[]> {
  const path = join(folder, RUN_FILES.lines);
  const names = existsSync(path) ? namesIn({ path, name: path }) : [];
  const paths = names.filter((name) => TABLE_FILE.test(name)).sort();
  const groups = Map.groupBy(paths, (name) => TABLE_FILE.exec(name)![1]);
  return new Map([...groups].map(([name, own]) => [name, own.map((file) => join(path, file))]));
}

function readTable(file: string) {
  const [header, ...rows] = readRunFile(file).trimEnd().split('\n');
  return { columns: header.split(','), rows: rows.map((row) => row.split(',').map(Number)) };
}

function describe(name: string, columns: readonly string[]): MonitorTable {
  const [, first, second] = columns;
  const axes = PLANES.includes(`${first},${second}`) ? [first, second] : ['time', first];
  const fields = columns.filter((column) => !COORDINATES.includes(column));
  const lacksSpeed = axes[0] === 'x' && fields.includes('u') && !fields.includes('speed');
  return { name, axes: [axes[0], axes[1]], fields: lacksSpeed ? ['speed', ...fields] : fields };
}

export const listTables = (folder: string): MonitorTable[] =>
  [...filesByMonitor(folder)].map(([name, [file]]) => describe(name, readTable(file).columns));

/** Rounded, so that one station's rows agree whatever the round-off in their places. */
const coordinateOf = (value: number): number => rounded(value, 11);

/** Evenly spaced samples, with those put back that are missing where the line crosses a solid. */
function withGaps(samples: Float64Array): Float64Array {
  const steps = samples.subarray(1).map((sample, index) => sample - samples[index]);
  const step = steps.reduce((least, next) => Math.min(least, next), Infinity);
  return Float64Array.from(
    [...samples].flatMap((sample, index) => {
      const length = Math.min(MOST_FRAMES, Math.round((steps[index] ?? step) / step)) || 1;
      return Array.from({ length }, (_, added) => sample + (added && added * step));
    }),
  );
}

function mapOf({ axes }: MonitorTable, columns: string[], rows: number[][], field: string) {
  const [across, up] = axes.map((axis) => {
    const own = rows.map((row) => coordinateOf(row[columns.indexOf(axis)]));
    const known = Float64Array.from(new Set(own)).sort();
    const samples = axis === 'time' ? known : withGaps(known);
    const places = new Map([...samples].map((sample, index) => [sample, index]));
    return { samples, indices: own.map((coordinate) => places.get(coordinate)!) };
  });
  const spread = (name: string): Float32Array => {
    const values = new Float32Array(across.samples.length * up.samples.length).fill(NaN);
    const column = columns.indexOf(name);
    rows.forEach((row, index) => {
      values[across.indices[index] + across.samples.length * up.indices[index]] = row[column];
    });
    return values;
  };
  const current = axes[0] === 'x' && columns.includes('u') ? ['u', 'v'].map(spread) : undefined;
  const values =
    current && !columns.includes(field)
      ? current[0].map((u, index) => Math.hypot(u, current[1][index]))
      : spread(field);
  return { across: across.samples, up: up.samples, values, current };
}

/** One field of a monitor: over all frames, or at one of them (by default the last). */
export function tableMap(folder: string, name: string, field: string, frame = -1): TableMap {
  const files = filesByMonitor(folder).get(name);
  if (!files) throw new InputError({ file: folder, cause: `the run has no tables of "${name}"` });
  const { columns, rows } = readTable(files.at(frame) ?? files[files.length - 1]);
  const table = describe(name, columns);
  if (table.axes[0] !== 'time')
    return { ...mapOf(table, columns, rows, field), time: rows[0]?.[0] };
  const stride = Math.ceil(files.length / MOST_FRAMES);
  const kept = files.filter((_, index) => index % stride === 0).map(readTable);
  const alike = kept.filter((other) => other.columns.join() === columns.join());
  return mapOf(
    table,
    columns,
    alike.flatMap((other) => other.rows),
    field,
  );
}
