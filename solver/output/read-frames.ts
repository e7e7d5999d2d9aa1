// Reads back what `vtk-xml.ts` writes. It is no reader for VTK files in general.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { type Box, cellCount, intersectBoxes, withRange } from '../common/box.ts';
import { InputError } from '../common/errors.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import { readBytes, readInto, readPart } from '../import/files.ts';
import { type CellFields, VOLUME_FRACTION } from './cell-fields.ts';
import { RUN_FILES } from './files.ts';
import { byCorner, cellsIn, partOf, type Portion } from './snapshot.ts';
import type { Snapshot } from './snapshot.ts';
import { FRAME_VERSION, type FrameEntry } from './vtk-xml.ts';

const DATA_MARK = '<AppendedData encoding="raw">\n_';

/** Room for the descriptions of some hundred fields. */
const HEADER_BYTES = 2 ** 15;

/** Each array's values follow their count of bytes. */
const COUNT_BYTES = 8;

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

/** The text of one of a run's files, unless it lies where this process may not read. */
export const readRunFile = (path: string): string => readBytes({ path, name: path }).toString();

/** The text of a list of frames or of boxes. */
function readList(file: string): string {
  const xml = readRunFile(file);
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

/** Reads only the named arrays that the file has, and of those only the layers that reach `part`. */
export function readImage(path: string, box: Box, part: Box, names: readonly string[]): CellFields {
  const file = { path, name: path };
  const header = readPart(file, HEADER_BYTES);
  const mark = header.indexOf(DATA_MARK);
  const damaged = (): Error =>
    new InputError({ file: path, cause: 'the frame is cut off or damaged' });
  const arrays = elementsOf(header.subarray(0, Math.max(0, mark)).toString(), 'DataArray');
  if (!arrays.some(({ Name }) => Name === VOLUME_FRACTION)) throw damaged();
  const layers = withRange(box, 2, part.low[2], part.high[2]);
  const skipped = cellCount(withRange(box, 2, box.low[2], part.low[2]));
  const fields = arrays
    .filter(({ Name }) => Name === VOLUME_FRACTION || names.includes(Name))
    .map(({ type, Name, offset }) => {
      const values = new (type === 'Float32' ? Float32Array : Float64Array)(cellCount(layers));
      const first = mark + DATA_MARK.length + Number(offset) + COUNT_BYTES;
      const start = first + skipped * values.BYTES_PER_ELEMENT;
      if (readInto(file, new Uint8Array(values.buffer), start) < values.byteLength) throw damaged();
      return [Name, values] as const;
    });
  return { box: layers, fields: Object.fromEntries(fields) };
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

/** A frame's levels, with each box's file. `baseCells` are those of its case's domain. */
export function listLevels(folder: string, entry: FrameEntry, baseCells: Vector) {
  const hierarchy = join(folder, entry.file);
  const blocks = readList(hierarchy).split('<Block ').slice(1);
  if (blocks.length === 0) throw new InputError({ file: hierarchy, cause: 'the frame is damaged' });
  const spacings = blocks.map((xml) => Number(/spacing="([^ ]*)/.exec(xml)?.[1]));
  return blocks.map((xml, level) => {
    const ratio = Math.round(spacings[0] / spacings[level]);
    const isFlat = xml.includes(' -1"');
    return {
      cells: vectorOf((axis) => baseCells[axis] * (axis === 2 && isFlat ? 1 : ratio)),
      images: elementsOf(xml, 'DataSet').map(({ amr_box, file }) => ({
        box: boxOf(amr_box),
        path: join(dirname(hierarchy), file),
      })),
    };
  });
}

/** A portion of one of a run's frames. */
export function readSnapshot(
  folder: string,
  entry: FrameEntry,
  baseCells: Vector,
  portion: Portion,
): Snapshot {
  const levels = listLevels(folder, entry, baseCells).map(({ cells, images }) => {
    const window = cellsIn(portion, cells);
    const parts = images.flatMap(({ box, path }) => {
      const part = intersectBoxes(box, window);
      return part ? [partOf(part, readImage(path, box, part, portion.names))] : [];
    });
    return { cells, boxes: images.map(({ box }) => box), window, parts: parts.sort(byCorner) };
  });
  return { time: entry.time, levels };
}
