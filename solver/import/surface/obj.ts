import { counted } from '../../common/text.ts';
import type { Reading } from '../reading.ts';
import { Scanner } from '../text/scanner.ts';
import { MeshBuilder, type TriangleMesh } from './triangle-mesh.ts';

function readFace(scanner: Scanner, vertexCount: number): number[] {
  const vertices: number[] = [];
  while (scanner.hasMoreOnLine()) {
    const word = scanner.word();
    if (word.startsWith('#')) break;
    if (word === '\\') {
      scanner.hasMore();
      continue;
    }
    // A corner is "vertex/texture/normal", and a negative vertex counts back from the latest.
    const index = /^-?\d+(\/|$)/.test(word) ? Number.parseInt(word) : NaN;
    const vertex = index < 0 ? vertexCount + index : index - 1;
    if (!(vertex >= 0 && vertex < vertexCount)) {
      const known = counted(vertexCount, 'vertex', 'vertices');
      throw scanner.fault(`a face uses vertex "${word}", but the file has ${known} so far`);
    }
    vertices.push(vertex);
  }
  if (vertices.length < 3) throw scanner.fault('a face needs three vertices or more');
  return vertices;
}

function readCoordinate(scanner: Scanner): number {
  if (!scanner.hasMoreOnLine()) throw scanner.fault('a vertex needs three coordinates');
  return scanner.number();
}

export function readObj(reading: Reading, bytes: Buffer): TriangleMesh {
  const scanner = new Scanner(reading, bytes);
  const builder = new MeshBuilder(reading);
  let object = '';
  for (let line = 1; scanner.hasMore(); line++) {
    if (scanner.accept('v')) {
      builder.addVertex(readCoordinate(scanner), readCoordinate(scanner), readCoordinate(scanner));
    } else if (scanner.accept('f')) {
      builder.addPolygon(readFace(scanner, builder.vertexCount));
    } else if (scanner.accept('o')) {
      object = scanner.restOfLine();
      builder.startPart(object);
    } else if (scanner.accept('g')) {
      builder.startPart(scanner.restOfLine().replace(/^(default|\(null\))$/, '') || object);
    } else if (scanner.accept('surf')) {
      throw scanner.fault('it holds free-form surfaces. Export it as a polygon mesh, or as STEP.');
    }
    scanner.skipLine();
    if (line % 262144 === 0) scanner.reportProgress();
  }
  return builder.build();
}
