import type { DataType } from '../../case/schema/imported-shapes.ts';
import { counted } from '../../common/text.ts';
import { GETTERS, typeNamed, viewOf, widthOf } from '../binary.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';
import { Scanner } from '../text/scanner.ts';
import { MeshBuilder, type TriangleMesh } from './triangle-mesh.ts';

interface Property {
  readonly name: string;
  readonly type: DataType;
  /** For a list, the type of its length. */
  readonly lengthType?: DataType;
}

interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

/** Gives the next value of the file's body. */
type NextValue = (type: DataType) => number;

function readProperty(scanner: Scanner): Property {
  const readType = (): DataType => {
    const name = scanner.word();
    const type = typeNamed(name);
    if (!type) throw scanner.fault(`"${name}" is not a PLY type`);
    return type;
  };
  const lengthType = scanner.accept('list') ? readType() : undefined;
  return { lengthType, type: readType(), name: scanner.word().toLowerCase() };
}

function readHeader(scanner: Scanner): { format: string; elements: Element[] } {
  const elements: Element[] = [];
  let format = '';
  while (true) {
    if (!scanner.hasMore()) throw scanner.expected('"end_header"');
    const keyword = scanner.word().toLowerCase();
    if (keyword === 'format') format = scanner.word().toLowerCase();
    if (keyword === 'property') elements.at(-1)?.properties.push(readProperty(scanner));
    if (keyword === 'element') {
      elements.push({
        name: scanner.word().toLowerCase(),
        count: scanner.number(),
        properties: [],
      });
    }
    scanner.takeLine();
    if (keyword === 'end_header') return { format, elements };
  }
}

function binaryValues(scanner: Scanner, littleEndian: boolean): NextValue {
  const { bytes } = scanner;
  const view = viewOf(bytes);
  return (type) => {
    const offset = scanner.position;
    scanner.position += widthOf(type);
    if (scanner.position <= bytes.length) return GETTERS[type](view, offset, littleEndian);
    throw refusal(scanner.reading, 'it is cut off: its header promises more than it holds');
  };
}

function valuesOf(scanner: Scanner, format: string): NextValue {
  if (format === 'binary_little_endian') return binaryValues(scanner, true);
  if (format === 'binary_big_endian') return binaryValues(scanner, false);
  if (format !== 'ascii') throw refusal(scanner.reading, `"${format}" is not a PLY format`);
  // Normals that are not numbers are common, and do no harm.
  return () => (scanner.accept('nan') || scanner.accept('-nan') ? NaN : scanner.number());
}

/** The values of one element. A property that is not a list gives a list of one. */
function readRecord({ properties }: Element, next: NextValue): number[][] {
  return properties.map(({ type, lengthType }) => {
    const values: number[] = [];
    for (let left = lengthType ? next(lengthType) : 1; left > 0; left--) values.push(next(type));
    return values;
  });
}

function readElement(element: Element, next: NextValue, builder: MeshBuilder, reading: Reading) {
  const { name, count, properties } = element;
  const placeOf = (wanted: string): number => {
    const place = properties.findIndex((property) => property.name.startsWith(wanted));
    if (place < 0) throw refusal(reading, `its "${name}" elements have no "${wanted}" property`);
    return place;
  };
  if (count === 0 || properties.length === 0) return;
  const coordinates = name === 'vertex' ? ['x', 'y', 'z'].map(placeOf) : undefined;
  const corners = name === 'face' ? placeOf('vertex_ind') : undefined;
  const isVertex = (index: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < builder.vertexCount;
  for (let index = 0; index < count; index++) {
    const record = readRecord(element, next);
    if (index % 262144 === 0) reading.progress(index / count);
    if (coordinates) {
      const [x, y, z] = coordinates;
      builder.addVertex(record[x][0], record[y][0], record[z][0]);
    } else if (corners !== undefined) {
      if (!record[corners].every(isVertex)) {
        const known = counted(builder.vertexCount, 'vertex', 'vertices');
        throw refusal(reading, `face ${index + 1} uses a vertex beyond the file's ${known}`);
      }
      builder.addPolygon(record[corners]);
    }
  }
}

export function readPly(reading: Reading, bytes: Buffer): TriangleMesh {
  const scanner = new Scanner(reading, bytes);
  const { format, elements } = readHeader(scanner);
  const countOf = (name: string): number => elements.find((each) => each.name === name)?.count ?? 0;
  checkLimit(reading, countOf('vertex'), 'vertices');
  checkLimit(reading, countOf('face'), 'triangles');
  if (countOf('face') === 0)
    throw refusal(reading, 'it has no faces. A point cloud is not a surface.');
  const next = valuesOf(scanner, format);
  const builder = new MeshBuilder(reading);
  for (const element of elements) readElement(element, next, builder, reading);
  if (scanner.hasMore()) throw refusal(reading, 'it holds more than its header declares');
  return builder.build();
}
