import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { View } from '../operators/solution.ts';
import { onRoot, together } from '../parallel/together.ts';
import { type CellFields, cellFieldsOf } from './cell-fields.ts';
import { frameNumber, makeFolder, RUN_FILES, writeWhole, writing } from './files.ts';
import { collectionFile, type FrameEntry, hierarchyFile, imageFile } from './vtk-xml.ts';

function inSinglePrecision({ box, fields }: CellFields): CellFields {
  const entries = Object.entries(fields).map(
    ([name, values]) => [name, new Float32Array(values)] as const,
  );
  return { box, fields: Object.fromEntries(entries) };
}

export interface FrameOptions {
  /** The run's. */
  readonly folder: string;
  readonly number: number;
  readonly time: number;
  readonly precision: 'single' | 'double';
}

/** Each rank writes its own boxes. Collective. */
export function writeFrame({ levels, fields }: View, options: FrameOptions): FrameEntry {
  const { folder, number, time, precision } = options;
  const { communicator } = levels[0].space;
  const name = `frame-${frameNumber(number)}`;
  const frames = join(folder, RUN_FILES.frames);
  const fileOf = (level: number, box: number): string => `${name}/level-${level}-box-${box}.vti`;
  together(communicator, () => {
    makeFolder(join(frames, name));
    for (const [index, level] of levels.entries()) {
      const { blocks, grid } = level.space.layout;
      for (const block of blocks.values()) {
        const cells = cellFieldsOf(level, block, { fields, time });
        const image = imageFile(grid, precision === 'single' ? inSinglePrecision(cells) : cells);
        const path = join(frames, fileOf(index, block.index));
        writing(path, () => writeFileSync(path, image));
      }
    }
  });
  const meshLevels = levels.map(({ space }) => space.layout.level);
  onRoot(communicator, () =>
    writeWhole(join(frames, `${name}.vthb`), hierarchyFile(meshLevels, fileOf)),
  );
  return { time, file: `${RUN_FILES.frames}/${name}.vthb` };
}

export function listFramesAs(folder: string, frames: readonly FrameEntry[]): void {
  writeWhole(join(folder, RUN_FILES.frameList), collectionFile(frames));
}
