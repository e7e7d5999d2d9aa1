import { gzipSync } from 'node:zlib';
import { boxOfSize, forEachCell } from '../../common/box.ts';
import { type Vector, vectorOf } from '../../common/vector.ts';

const VOXELS = 64;
/** In voxels. Beads overlap a little, as if they had been sintered. */
const RADIUS = 9;
const LEAST_DISTANCE = 14.5;
const TRIES = 4000;
/** These steps fill a cube evenly, and never repeat. */
const STEPS = [0.8191725134, 0.6710436067, 0.5497004779];

const distanceOf = (a: Vector, b: Vector): number =>
  Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

function packedCentres(): Vector[] {
  const centres: Vector[] = [];
  for (let trial = 1; trial <= TRIES; trial++) {
    const centre = vectorOf(
      (axis) => ((trial ** 2 * STEPS[axis]) % 1) * (VOXELS + RADIUS) - RADIUS / 2,
    );
    if (centres.every((other) => distanceOf(centre, other) > LEAST_DISTANCE)) centres.push(centre);
  }
  return centres;
}

/** A NRRD scan of a pack of beads, with voxels of 10 µm. Glass is 240, pores are 0, and edges are blurred. */
export function beadScan(): Buffer {
  const centres = packedCentres();
  const voxels = new Uint8Array(VOXELS ** 3);
  forEachCell(boxOfSize([VOXELS, VOXELS, VOXELS]), (i, j, k, voxel) => {
    const nearest = Math.min(...centres.map((centre) => distanceOf([i, j, k], centre)));
    voxels[voxel] = 8 * Math.round(30 * Math.min(1, Math.max(0, 0.5 + (RADIUS - nearest) / 2)));
  });
  const header = [
    'NRRD0004',
    'type: uint8',
    'dimension: 3',
    `sizes: ${VOXELS} ${VOXELS} ${VOXELS}`,
    'spacings: 0.01 0.01 0.01',
    'units: "mm" "mm" "mm"',
    'encoding: gzip',
  ];
  return Buffer.concat([Buffer.from(`${header.join('\n')}\n\n`), gzipSync(voxels)]);
}
