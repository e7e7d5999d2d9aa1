import type { Case } from '../case/schema/case.ts';
import { type Field, fieldsOf } from '../case/schema/fields.ts';
import type { Box } from '../common/box.ts';
import { InputError } from '../common/errors.ts';
import { suggestion } from '../common/suggest.ts';
import { baseGrid, type Grid } from '../geometry/grid.ts';
import type { CellFields } from '../output/cell-fields.ts';
import { listFrames, listLevels, readImage } from '../output/read-frames.ts';

export interface FrameLevel {
  readonly grid: Grid;
  /** Its boxes that hold fluid. Cells under a finer level hold that level's means. */
  readonly parts: readonly CellFields[];
}

export interface StoredFrame {
  readonly time: number;
  /** Its place among all the run's frames, from 0. */
  readonly number: number;
  read(): FrameLevel[];
}

/** The part of a run's folder that is to be exported. */
export interface StoredRun {
  readonly setup: Case;
  readonly folder: string;
  /** Each part has `volumeFraction` besides. */
  readonly fields: readonly Field[];
  readonly frames: readonly StoredFrame[];
  /** That of the finest level in any of the frames. */
  readonly grid: Grid;
}

/** By default, everything. */
export interface Selection {
  readonly fields?: readonly string[];
  /** The first and the last. A negative number counts back from the end. */
  readonly frames?: readonly [number, number];
  /** The finest. */
  readonly level?: number;
}

function chosenFields(setup: Case, folder: string, wanted?: readonly string[]): Field[] {
  const written: readonly string[] = setup.output.fields;
  const stored = fieldsOf(setup).filter(
    (field) => !field.isDerived || written.includes(field.name),
  );
  const names = stored.map(({ name }) => name);
  return [...new Set(wanted ?? names)].map((name) => {
    if (names.includes(name)) return stored[names.indexOf(name)];
    const cause = `the run's frames have no field "${name}". ${suggestion(name, names)}`;
    throw new InputError({ file: folder, cause });
  });
}

function chosenFrames(folder: string, range: readonly [number, number] = [0, -1]) {
  const all = listFrames(folder).map((entry, number) => ({ ...entry, number }));
  const [first, last] = range.map((end) => all.at(end)?.number ?? NaN);
  if (first <= last) return all.slice(first, last + 1);
  const cause =
    all.length === 0
      ? 'the run saved no frames'
      : `the run's frames are numbered from 0 to ${all.length - 1}`;
  throw new InputError({ file: folder, cause });
}

function readPart(path: string, box: Box, names: readonly string[]): CellFields {
  const part = readImage(path, box, box, names);
  const missing = names.find((name) => !Object.hasOwn(part.fields, name));
  if (missing === undefined) return part;
  const cause = `this frame has no field "${missing}". Leave it out with --fields, or the frame with --frames.`;
  throw new InputError({ file: path, cause });
}

export function storedRun(setup: Case, folder: string, selection: Selection = {}): StoredRun {
  const fields = chosenFields(setup, folder, selection.fields);
  const names = fields.map(({ name }) => name);
  const entries = chosenFrames(folder, selection.frames);
  const hierarchies = entries.map((entry) =>
    listLevels(folder, entry, setup.domain.cells)
      .slice(0, (selection.level ?? Infinity) + 1)
      .map(({ cells, images }) => ({ grid: baseGrid({ ...setup.domain, cells }), images })),
  );
  const frames = entries.map(({ time, number }, index) => ({
    time,
    number,
    read: () =>
      hierarchies[index].map(({ grid, images }) => ({
        grid,
        parts: images.map(({ box, path }) => readPart(path, box, names)),
      })),
  }));
  const deepest = hierarchies.reduce((most, next) => (next.length > most.length ? next : most));
  return { setup, folder, fields, frames, grid: deepest[deepest.length - 1].grid };
}
