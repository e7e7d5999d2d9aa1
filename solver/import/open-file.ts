import { resolve } from 'node:path';
import { z } from 'zod';
import { correctLetterCase } from '../case/letter-case.ts';
import { plainWording, problemsOf } from '../case/problems.ts';
import {
  imageFileKeys,
  type ImageFileOptions,
  terrainFileKeys,
  type TerrainFileOptions,
} from '../case/schema/imported-shapes.ts';
import { keys as keySet } from '../case/schema/values.ts';
import { InputError } from '../common/errors.ts';
import { readPart, sidecarOf, statusOf } from './files.ts';
import { type OpenedImage, readImage } from './image/read-image.ts';
import type { ShapeKeys } from './inspection.ts';
import { type OnProgress, type Reading, refusal, startReading } from './reading.ts';
import { type Kind, recognise, type Recognised } from './recognise.ts';
import { readSurface } from './surface/read-surface.ts';
import type { OpenedSurface } from './surface/surface-shape.ts';
import { isGeoreferenced } from './terrain/geotiff.ts';
import { type OpenedTerrain, readTerrain } from './terrain/read-terrain.ts';
import { withTiffPages } from './tiff.ts';

export type Opened = OpenedSurface | OpenedImage | OpenedTerrain;

/** A file in memory, from which shapes can be made without reading it again. */
export type OpenedFile = Opened & { readonly warnings: readonly string[] };

export type FileOptions = ImageFileOptions & TerrainFileOptions & { readonly type?: Kind };

async function formatOf(
  reading: Reading,
  { type, size, dataType }: FileOptions,
): Promise<Recognised> {
  // Raw voxels can look like anything.
  if (size && dataType) return { kind: 'image', format: 'raw' };
  const found = recognise(reading, type);
  if (found.format !== 'TIFF' || type === 'image') return found;
  const isMap =
    type === 'terrain' ||
    (await withTiffPages(reading, async ([page]) => isGeoreferenced(reading, page)));
  return isMap ? { kind: 'terrain', format: 'GeoTIFF' } : found;
}

/** Nothing marks the end of these, so a cut within the last number would pass for a shorter one. */
const OPEN_ENDED = new Set<Recognised['format']>(['OBJ', 'ASCII grid', 'XYZ']);

function warnOfUnendedLine(reading: Reading): void {
  const lastByte = readPart(reading, 1, statusOf(reading).size - 1).toString('latin1');
  if (/[\d./]/.test(lastByte)) reading.warn('its last line has no line end, so it may be cut off');
}

export async function readFile(reading: Reading, options: FileOptions): Promise<Opened> {
  const { kind, format } = await formatOf(reading, options);
  if (options.type && options.type !== kind) {
    throw refusal(
      reading,
      `it is not for a shape of type ${options.type}: its format is ${format}. Use "type: ${kind}".`,
    );
  }
  const header = format === 'raw' && !options.size && sidecarOf(reading, '.hdr', '.mhd', '.nhdr');
  if (header && header.path !== reading.path)
    return { ...(await readFile({ ...reading, ...header }, options)), reading };
  if (OPEN_ENDED.has(format)) warnOfUnendedLine(reading);
  reading.progress(0);
  switch (kind) {
    case 'surface':
      return { kind, reading, format, mesh: await readSurface(reading, format) };
    case 'image':
      return readImage(reading, format, options);
    case 'terrain':
      return readTerrain(reading, format, options);
  }
}

/** Checks keys that come from a dialog or the command line, and not from a case file. */
export function checkKeys<Output>(
  schema: z.ZodType<Output>,
  keys: ShapeKeys,
  file: string,
): Output {
  const result = schema.safeParse(keys, { error: plainWording });
  if (result.success) return result.data;
  if (correctLetterCase(keys, result.error)) return checkKeys(schema, keys, file);
  const problems = problemsOf(result.error, { file, folder: '', text: '', lines: new Map() });
  throw new InputError(...problems.map((problem) => ({ ...problem, line: undefined })));
}

const BARE_CONTEXT = { dimension: 3, scope: {} } as const;

/** The keys of a shape that bear on how its file is read. */
export const fileKeysSchema = keySet({
  type: z.enum(['surface', 'image', 'terrain']).optional(),
  ...imageFileKeys(BARE_CONTEXT),
  ...terrainFileKeys(BARE_CONTEXT),
});

export async function openFile(
  path: string,
  keys: ShapeKeys = {},
  onProgress?: OnProgress,
): Promise<OpenedFile> {
  const warnings: string[] = [];
  const reading = startReading({ path: resolve(path), name: path }, warnings, onProgress);
  const opened = await readFile(reading, checkKeys(fileKeysSchema.strip(), keys, path));
  return { ...opened, warnings };
}
