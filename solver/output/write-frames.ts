import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { View } from '../operators/solution.ts';
import { together } from '../parallel/together.ts';
import { type CellFields, cellFieldsOf } from './cell-fields.ts';
import { frameNumber, makeFolder, RUN_FILES, writeWhole, writing } from './files.ts';
import { collectionFile, type FrameEntry, hierarchyFile, imageFile } from './vtk-xml.ts';

function inSinglePrecision({ box, fields }: CellFields): CellFields {
  const entries = Object.entries(fields).map(
    ([name, values]) => [name, new Float32Array(values)] as const,
  );
  return { box, fields: Object.fromEntries(entries) };
}

/** Each rank writes its own boxes. A frame is listed only once all of it is on disk. */
export class FrameWriter {
  private readonly folder: string;
  private readonly precision: 'single' | 'double';
  private readonly written: FrameEntry[] = [];

  constructor(folder: string, precision: 'single' | 'double') {
    this.folder = folder;
    this.precision = precision;
  }

  /** Collective. */
  write({ levels, fields }: View, time: number): void {
    const { communicator } = levels[0].space;
    const name = `frame-${frameNumber(this.written.length)}`;
    const frames = join(this.folder, RUN_FILES.frames);
    const fileOf = (level: number, box: number): string => `${name}/level-${level}-box-${box}.vti`;
    together(communicator, () => {
      makeFolder(join(frames, name));
      for (const [index, level] of levels.entries()) {
        const { blocks, grid } = level.space.layout;
        for (const block of blocks.values()) {
          const cells = cellFieldsOf(level, block, { fields, time });
          const stored = this.precision === 'single' ? inSinglePrecision(cells) : cells;
          const path = join(frames, fileOf(index, block.index));
          writing(path, () => writeFileSync(path, imageFile(grid, stored)));
        }
      }
    });
    this.written.push({ time, file: `${RUN_FILES.frames}/${name}.vthb` });
    together(communicator, () => {
      if (communicator.rank > 0) return;
      writeWhole(
        join(frames, `${name}.vthb`),
        hierarchyFile(
          levels.map(({ space }) => space.layout.level),
          fileOf,
        ),
      );
      writeWhole(join(this.folder, RUN_FILES.frameList), collectionFile(this.written));
    });
  }
}
