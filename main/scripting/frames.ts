import { parseCase } from '../../solver/case/parse-case.ts';
import { fieldsOf } from '../../solver/case/schema/fields.ts';
import { boxSize } from '../../solver/common/box.ts';
import { InputError } from '../../solver/common/errors.ts';
import { listFrames, listLevels, readImage, readRunFile } from '../../solver/output/read-frames.ts';
import { caseFileOfRun } from '../../solver/run/resumed-case.ts';
import type { Frame } from './kerf.d.ts';

export function timesOfFrames(folder: string): number[] {
  caseFileOfRun(folder);
  return listFrames(folder).map(({ time }) => time);
}

export function frameOf(folder: string, index: number): Frame {
  const file = caseFileOfRun(folder);
  const frames = listFrames(folder);
  const entry = frames.at(index);
  if (!entry) {
    const cause = `there is no frame ${index}: the run has ${frames.length}, counted from 0.`;
    throw new InputError({ file: folder, cause });
  }
  const setup = parseCase(readRunFile(file), { file, folder });
  const { min, max, dimension } = setup.domain;
  const names = fieldsOf(setup).map(({ name }) => name);
  const levels = listLevels(folder, entry, setup.domain.cells).map(({ cells, images }) => {
    const spacing = cells.slice(0, dimension).map((count, axis) => (max[axis] - min[axis]) / count);
    const boxes = images.map(({ box, path }) => ({
      origin: spacing.map((step, axis) => min[axis] + box.low[axis] * step),
      spacing,
      cells: boxSize(box).slice(0, dimension),
      fields: readImage(path, box, box, names).fields,
    }));
    return { boxes };
  });
  return { time: entry.time, levels };
}
