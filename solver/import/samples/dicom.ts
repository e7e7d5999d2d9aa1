import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { boxOfSize, forEachCell } from '../../common/box.ts';
import { length, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { bytesOf } from '../binary.ts';
import { dicomFile, element, longElement, pixelFormatElements } from '../image/dicom/encode.ts';
import { SYNTAXES, TAGS } from '../image/dicom/tags.ts';

const AIR = -1000;
const BONE = 1000;
const INTERCEPT = -1024;

/** A CT scan of a ball of bone in air, centred on the origin, with lengths in millimetres. */
export interface BallScan {
  readonly size: Vector;
  readonly spacing: Vector;
  /** Where the scan passes 0 HU. */
  readonly radius: number;
  readonly series?: number;
}

function sliceFile({ size, spacing, radius, series = 1 }: BallScan, slice: number): Buffer {
  const middle = vectorOf((axis) => ((size[axis] - 1) * spacing[axis]) / 2);
  const positionOf = (...index: number[]): Vector =>
    subtract(
      vectorOf((axis) => index[axis] * spacing[axis]),
      middle,
    );
  const edgeWidth = 2 * Math.max(...spacing);
  const pixels = new Uint16Array(size[0] * size[1]);
  forEachCell(boxOfSize([size[0], size[1], 1]), (i, j, _, pixel) => {
    const depth = (radius - length(positionOf(i, j, slice))) / edgeWidth;
    pixels[pixel] = Math.round(Math.max(AIR, Math.min(BONE, BONE * depth))) - INTERCEPT;
  });
  return dicomFile(SYNTAXES.explicit, [
    element(TAGS.modality, 'CS', 'CT'),
    element(TAGS.seriesUid, 'UI', `2.25.${series}`),
    element(TAGS.seriesNumber, 'IS', series),
    element(TAGS.position, 'DS', ...positionOf(0, 0, slice).map((entry) => entry.toFixed(5))),
    element(TAGS.orientation, 'DS', 1, 0, 0, 0, 1, 0),
    element(TAGS.pixelSpacing, 'DS', spacing[1], spacing[0]),
    element(TAGS.intercept, 'DS', INTERCEPT),
    element(TAGS.slope, 'DS', 1),
    ...pixelFormatElements({
      rows: size[1],
      columns: size[0],
      bitsAllocated: 16,
      bitsStored: 12,
      isSigned: false,
    }),
    longElement(TAGS.pixelData, 'OW', bytesOf(pixels)),
  ]);
}

/** Writes a file for each slice. As from many scanners, the names run against the positions. */
export function writeBallScan(folder: string, scan: BallScan): void {
  mkdirSync(folder, { recursive: true });
  for (let slice = 0; slice < scan.size[2]; slice++) {
    writeFileSync(
      join(folder, `S${scan.series ?? 1}I${scan.size[2] - slice}`),
      sliceFile(scan, slice),
    );
  }
}
