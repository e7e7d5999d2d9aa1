import { counted } from '../../common/text.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';
import { Scanner } from '../text/scanner.ts';
import { MeshBuilder, type TriangleMesh } from './triangle-mesh.ts';

export const STL_HEADER_BYTES = 84;
export const STL_RECORD_BYTES = 50;
export const STL_NORMAL_BYTES = 12;

/** The number of triangles in the file, which must agree with its header. */
function binaryCount(reading: Reading, bytes: Buffer): number {
  if (bytes.length < STL_HEADER_BYTES) throw refusal(reading, 'it is too short to be an STL file');
  const promised = bytes.readUInt32LE(STL_HEADER_BYTES - 4);
  const held = (bytes.length - STL_HEADER_BYTES) / STL_RECORD_BYTES;
  // Programs that write a stream cannot go back to fill in the count.
  if (promised === 0 && Number.isInteger(held)) return held;
  const surplus = bytes.subarray(STL_HEADER_BYTES + promised * STL_RECORD_BYTES);
  const isPadded = surplus.length < STL_RECORD_BYTES || surplus.every((byte) => byte === 0);
  if (promised <= held && isPadded) return promised;
  const fault = promised > held ? 'is cut off or damaged' : 'is inconsistent';
  const counts = `${counted(promised, 'triangle')}, but it holds ${Math.floor(held).toLocaleString('en')}`;
  throw refusal(reading, `this binary STL ${fault}: its header promises ${counts}`);
}

export function readBinaryStl(reading: Reading, bytes: Buffer): TriangleMesh {
  const count = binaryCount(reading, bytes);
  checkLimit(reading, count, 'triangles');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const positions = new Float64Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const start = STL_HEADER_BYTES + triangle * STL_RECORD_BYTES + STL_NORMAL_BYTES;
    for (let entry = 0; entry < 9; entry++) {
      positions[9 * triangle + entry] = view.getFloat32(start + 4 * entry, true);
    }
  }
  const triangles = new Int32Array(3 * count).map((_, corner) => corner);
  return { positions, triangles, parts: new Int32Array(count), partNames: [''] };
}

function readFacet(scanner: Scanner, builder: MeshBuilder): void {
  // The normal is often missing or not a number, and the order of the vertices gives it anyway.
  for (let words = 0; !scanner.accept('outer'); words++) {
    if (words > 4) throw scanner.expected('"outer loop"');
    scanner.skipWord();
  }
  scanner.expect('loop');
  const first = builder.vertexCount;
  while (scanner.accept('vertex')) {
    const vertex = builder.addVertex(scanner.number(), scanner.number(), scanner.number());
    if (vertex >= first + 2) builder.addTriangle(first, vertex - 1, vertex);
  }
  if (builder.vertexCount < first + 3) throw scanner.expected('"vertex"');
  expectEnd(scanner, 'loop');
  expectEnd(scanner, 'facet');
}

function expectEnd(scanner: Scanner, block: string): void {
  scanner.expect(scanner.accept('end') ? block : `end${block}`);
}

export function readAsciiStl(reading: Reading, bytes: Buffer): TriangleMesh {
  const scanner = new Scanner(reading, bytes);
  const builder = new MeshBuilder(reading);
  while (scanner.hasMore()) {
    scanner.expect('solid');
    builder.startPart(scanner.restOfLine());
    if (scanner.accept('color')) scanner.skipLine();
    while (scanner.accept('facet')) {
      readFacet(scanner, builder);
      if (builder.triangleCount % 65536 === 0) scanner.reportProgress();
    }
    expectEnd(scanner, 'solid');
    scanner.skipLine();
  }
  return builder.build();
}
