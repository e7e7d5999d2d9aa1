import { readBytes } from '../files.ts';
import { type Reading, refusal } from '../reading.ts';
import type { SurfaceFormat } from '../recognise.ts';
import { readCad } from './cad.ts';
import { sewJunctions } from './junctions.ts';
import { readObj } from './obj.ts';
import { readPly } from './ply.ts';
import { readAsciiStl, readBinaryStl } from './stl.ts';
import type { TriangleMesh } from './triangle-mesh.ts';
import { seamWidthOf, weld } from './weld.ts';

/** Beyond this, a coordinate is a sign of damage, and its cube overflows single precision. */
const LARGEST_COORDINATE = 1e12;

const MESH_READERS = {
  'binary STL': readBinaryStl,
  'ASCII STL': readAsciiStl,
  OBJ: readObj,
  PLY: readPly,
};

export const isCad = (format: SurfaceFormat) => format === 'STEP' || format === 'IGES';

function readMesh(reading: Reading, format: keyof typeof MESH_READERS): TriangleMesh {
  const mesh = MESH_READERS[format](reading, readBytes(reading));
  const wild = mesh.positions.findIndex((entry) => !(Math.abs(entry) < LARGEST_COORDINATE));
  if (wild >= 0) {
    const vertex = Math.floor(wild / 3) + 1;
    throw refusal(
      reading,
      `it is damaged: vertex ${vertex} has the coordinate ${mesh.positions[wild]}`,
    );
  }
  reading.progress(0, 'Joining the triangles of');
  const welded = weld(mesh);
  return sewJunctions(welded, seamWidthOf(welded));
}

/** A welded mesh in the file's own unit, or in millimetres for CAD. */
export async function readSurface(reading: Reading, format: SurfaceFormat): Promise<TriangleMesh> {
  const mesh = isCad(format) ? await readCad(reading, format) : readMesh(reading, format);
  if (mesh.triangles.length === 0) throw refusal(reading, 'it holds no surfaces');
  return mesh;
}
