import { readBytes } from '../files.ts';
import { type Reading, refusal } from '../reading.ts';
import { decodeText } from '../../common/text.ts';
import { readAsciiStl, readBinaryStl } from './stl.ts';
import type { TriangleMesh } from './triangle-mesh.ts';
import { weld } from './weld.ts';

export async function readSurface(reading: Reading): Promise<TriangleMesh> {
  const bytes = readBytes(reading);
  const isText = /^\s*solid[^\0]*$/i.test(decodeText(bytes.subarray(0, 512)));
  const mesh = (isText ? readAsciiStl : readBinaryStl)(reading, bytes);
  if (!mesh.positions.every(Number.isFinite)) throw refusal(reading, 'a vertex is not a number');
  const welded = weld(mesh);
  if (welded.triangles.length === 0) throw refusal(reading, 'it holds no triangles');
  return welded;
}
