// Reads back what `vtk-xml.ts` writes. It is no reader for VTK files in general.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { type Box, cellCount, intersectBoxes } from '../common/box.ts';
import { fileFailure, InputError } from '../common/errors.ts';
import { vectorOf } from '../common/vector.ts';
import type { CellFields } from './cell-fields.ts';
import { RUN_FILES } from './files.ts';
import { assembleFields, type Snapshot } from './snapshot.ts';
import { FRAME_VERSION, type FrameEntry } from './vtk-xml.ts';

const DATA_MARK = '<AppendedData encoding="raw">\n_';

const unescapeXml = (text: string): string =>
  text.replaceAll(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));

function elementsOf(xml: string, name: string): Record<string, string>[] {
  return Array.from(xml.matchAll(new RegExp(`<${name} ([^>]*)>`, 'g')), ([, attributes]) =>
    Object.fromEntries(
      Array.from(attributes.matchAll(/(\w+)="([^"]*)"/g), ([, key, value]) => [
        key,
        unescapeXml(value),
      ]),
    ),
  );
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError({ file, cause: `the frame cannot be read: ${fileFailure(error)}` });
  }
}

/** The `DataSet` entries of a list of frames or of boxes. */
function readList(file: string): Record<string, string>[] {
  const xml = readBytes(file).toString();
  const version = Number(elementsOf(xml, 'VTKFile')[0]?.kerf_version);
  if (!(version <= FRAME_VERSION)) {
    const cause = version
      ? `frame format ${version} needs a newer Kerf`
      : 'Kerf did not write this file';
    throw new InputError({ file, cause });
  }
  const entries = elementsOf(xml, 'DataSet');
  if (entries.some((entry) => isAbsolute(entry.file) || normalize(entry.file).startsWith('..'))) {
    throw new InputError({ file, cause: "it names a file outside the run's folder" });
  }
  return entries;
}

function readImage(file: string, box: Box): CellFields {
  const bytes = readBytes(file);
  const dataStart = bytes.indexOf(DATA_MARK) + DATA_MARK.length;
  const arrays = elementsOf(bytes.subarray(0, dataStart).toString(), 'DataArray');
  const damaged = new InputError({ file, cause: 'the frame is cut off or damaged' });
  if (arrays.length === 0) throw damaged;
  const fields = arrays
    .filter(({ type }) => type.startsWith('Float'))
    .map(({ type, Name, offset }) => {
      const values = new (type === 'Float32' ? Float32Array : Float64Array)(cellCount(box));
      const start = dataStart + Number(offset) + 8;
      if (start + values.byteLength > bytes.length) throw damaged;
      bytes.copy(new Uint8Array(values.buffer), 0, start);
      return [Name, values] as const;
    });
  return { box, fields: Object.fromEntries(fields) };
}

function boxOf(range: string): Box {
  const ends = range.split(' ').map(Number);
  const low = vectorOf((axis) => ends[2 * axis]);
  return { low, high: vectorOf((axis) => Math.max(ends[2 * axis + 1], low[axis]) + 1) };
}

/** The frames that a run has finished writing. */
export function listFrames(folder: string): FrameEntry[] {
  const list = join(folder, RUN_FILES.frameList);
  if (!existsSync(list)) return [];
  return readList(list).map(({ timestep, file }) => ({ time: Number(timestep), file }));
}

export function readSnapshot(folder: string, frame: number, region: Box): Snapshot {
  const entry = listFrames(folder)[frame];
  if (!entry) throw new InputError({ file: folder, cause: `the run has no frame ${frame}` });
  const hierarchy = join(folder, entry.file);
  const images = readList(hierarchy).map(({ amr_box, file }) => ({
    box: boxOf(amr_box),
    file: join(dirname(hierarchy), file),
  }));
  const names = Object.keys(readImage(images[0].file, images[0].box).fields);
  const parts = images
    .values()
    .filter(({ box }) => intersectBoxes(box, region))
    .map(({ file, box }) => readImage(file, box));
  return { time: entry.time, region, fields: assembleFields(region, names, parts) };
}
