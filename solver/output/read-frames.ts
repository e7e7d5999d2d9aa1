// Reads back what `vtk-xml.ts` writes. It is no reader for VTK files in general.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { type Box, cellCount, intersectBoxes } from '../common/box.ts';
import { fileFailure, InputError } from '../common/errors.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import type { CellFields } from './cell-fields.ts';
import { RUN_FILES } from './files.ts';
import { clipFields, regionOn, type Snapshot, snapshotOf } from './snapshot.ts';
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

/** The text of a list of frames or of boxes. */
function readList(file: string): string {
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
  return xml;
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
  return elementsOf(readList(list), 'DataSet').map(({ timestep, file }) => ({
    time: Number(timestep),
    file,
  }));
}

export function readSnapshot(folder: string, frame: number, region: Box): Snapshot {
  const entry = listFrames(folder)[frame];
  if (!entry) throw new InputError({ file: folder, cause: `the run has no frame ${frame}` });
  const hierarchy = join(folder, entry.file);
  const levels = readList(hierarchy)
    .split('<Block ')
    .slice(1)
    .map((xml) => ({
      spacing: Number(/spacing="([^ ]*)/.exec(xml)?.[1]),
      images: elementsOf(xml, 'DataSet').map(({ amr_box, file }) => ({
        box: boxOf(amr_box),
        isFlat: amr_box.endsWith(' -1'),
        file: join(dirname(hierarchy), file),
      })),
    }));
  const [first] = levels[0].images;
  const sampled = levels.map(({ spacing, images }) => {
    const ratio = Math.round(levels[0].spacing / spacing);
    const refinement: Vector = [ratio, ratio, first.isFlat ? 1 : ratio];
    const within = regionOn(refinement, region);
    const parts = images
      .filter(({ box }) => intersectBoxes(box, within))
      .map(({ file, box }) => clipFields(readImage(file, box), within));
    return { refinement, boxes: images.map(({ box }) => box), parts };
  });
  const names = Object.keys(readImage(first.file, first.box).fields);
  return snapshotOf({ time: entry.time, region, names }, sampled);
}
