import { type Box, boxSize } from '../common/box.ts';
import { vectorOf } from '../common/vector.ts';
import type { Grid } from '../geometry/grid.ts';
import type { Level } from '../mesh/mesh.ts';
import { bytesOf } from '../parallel/communicator.ts';
import { type CellFields, VOLUME_FRACTION } from './cell-fields.ts';

/** The version of the way that Kerf lays its frames out in VTK's formats. */
export const FRAME_VERSION = 1;

/** The value of `vtkGhostType` with which ParaView leaves a cell out. */
const HIDDEN_CELL = 32;

type Attributes = Readonly<Record<string, string | number>>;

export interface FrameEntry {
  readonly time: number;
  /** From the run's folder. */
  readonly file: string;
}

const escapeXml = (text: string): string =>
  text.replaceAll(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function element(name: string, attributes: Attributes, children?: readonly string[]): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeXml(String(value))}"`,
  );
  const start = `<${name}${pairs.join('')}`;
  return children ? [`${start}>`, ...children, `</${name}>`].join('\n') : `${start}/>`;
}

function vtkFile(type: string, version: string, children: readonly string[]): string {
  const format = { byte_order: 'LittleEndian', header_type: 'UInt64', kerf_version: FRAME_VERSION };
  return `<?xml version="1.0"?>\n${element('VTKFile', { type, version, ...format }, children)}\n`;
}

/** A 2D grid is a flat image in the plane z = 0. */
function cornerOf({ origin, spacing, dimension }: Grid, { low }: Box): string {
  return vectorOf((axis) => (axis < dimension ? origin[axis] + low[axis] * spacing[axis] : 0)).join(
    ' ',
  );
}

const spacingOf = ({ spacing, dimension }: Grid): string =>
  vectorOf((axis) => spacing[axis < dimension ? axis : 0]).join(' ');

const typeOf = (array: ArrayBufferView): string =>
  array instanceof Uint8Array ? 'UInt8' : array instanceof Float32Array ? 'Float32' : 'Float64';

/** A `.vti` file, with its arrays appended as raw bytes. */
export function imageFile(grid: Grid, { box, fields }: CellFields): Uint8Array {
  const hidden = Uint8Array.from(fields[VOLUME_FRACTION], (fraction) =>
    fraction > 0 ? 0 : HIDDEN_CELL,
  );
  const data: Uint8Array[] = [];
  let offset = 0;
  const arrays = Object.entries({ ...fields, vtkGhostType: hidden }).map(([Name, array]) => {
    const description = element('DataArray', {
      type: typeOf(array),
      Name,
      format: 'appended',
      offset,
    });
    data.push(bytesOf(BigUint64Array.of(BigInt(array.byteLength))), bytesOf(array));
    offset += 8 + array.byteLength;
    return description;
  });
  const extent = boxSize(box)
    .flatMap((cells, axis) => [0, axis < grid.dimension ? cells : 0])
    .join(' ');
  const cellData = element('CellData', { Scalars: Object.keys(fields)[0] }, arrays);
  const placement = { WholeExtent: extent, Origin: cornerOf(grid, box), Spacing: spacingOf(grid) };
  const text = vtkFile('ImageData', '1.0', [
    element('ImageData', placement, [element('Piece', { Extent: extent }, [cellData])]),
    element('AppendedData', { encoding: 'raw' }, ['_']),
  ]);
  const dataStart = text.lastIndexOf('_') + 1;
  return Buffer.concat([
    Buffer.from(text.slice(0, dataStart)),
    ...data,
    Buffer.from(text.slice(dataStart)),
  ]);
}

/** A `.vthb` file. `fileOf` gives the path of a box's image from it. */
export function hierarchyFile(
  levels: readonly Level[],
  fileOf: (level: number, box: number) => string,
): string {
  const { grid: base } = levels[0];
  const blocks = levels.map(({ grid, boxes }, level) => {
    const images = boxes.map(({ low, high }, index) => {
      const range = low.flatMap((first, axis) => [
        first,
        axis < grid.dimension ? high[axis] - 1 : -1,
      ]);
      return element('DataSet', { index, amr_box: range.join(' '), file: fileOf(level, index) });
    });
    return element('Block', { level, spacing: spacingOf(grid) }, images);
  });
  const origin = cornerOf(base, { low: [0, 0, 0], high: base.cells });
  const description = { origin, grid_description: base.dimension === 3 ? 'XYZ' : 'XY' };
  return vtkFile('vtkOverlappingAMR', '1.1', [element('vtkOverlappingAMR', description, blocks)]);
}

/** A `.pvd` file. */
export function collectionFile(frames: readonly FrameEntry[]): string {
  const entries = frames.map(({ time, file }) =>
    element('DataSet', { timestep: time, part: 0, file }),
  );
  return vtkFile('Collection', '1.0', [element('Collection', {}, entries)]);
}
