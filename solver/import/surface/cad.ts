import type { CadMesh, CadNode, CadResult } from 'occt-import-js';
import { counted, decodeText } from '../../common/text.ts';
import { boundsOf, diagonalOf } from '../bounds.ts';
import { readBytes, statusOf } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';
import { sewJunctions } from './junctions.ts';
import { topologyOf } from './topology.ts';
import { MeshBuilder, type TriangleMesh } from './triangle-mesh.ts';
import { joinSeams, weld } from './weld.ts';

export type CadFormat = 'STEP' | 'IGES';

/** How far a triangle may lie from the true surface, as a share of the model's size. */
export const DEFAULT_DEFLECTION = 2e-4;
/** In radians, between neighbouring triangles. */
const LARGEST_TURN = 0.2;
/** The gaps that CAD systems leave between faces, as a share of the model's size. */
const FACE_GAP = 5e-5;
/** What translators call a body that its author did not name. */
const PLACEHOLDER_NAME = /^(none|solid|shell|compound|open cascade .*|=>.*)?$/i;

/** The kernel reads what it can of a damaged file and says nothing, so look for its proper end. */
function checkComplete(reading: Reading, format: CadFormat, text: string): void {
  if (format === 'STEP') {
    if (/END-ISO-10303-21/i.test(text)) return;
    throw refusal(reading, 'this STEP file is cut off: it lacks its last line, END-ISO-10303-21');
  }
  const totals = /^S *(\d+)G *(\d+)D *(\d+)P *(\d+) +T *\d+/m.exec(text.slice(-1000));
  if (!totals) throw refusal(reading, 'this IGES file is cut off: it lacks its last record');
  const promised = Number(totals[3]) + Number(totals[4]);
  const held = text.match(/^.{72}[DP][ \d]{7}/gm)?.length ?? 0;
  if (held >= promised) return;
  throw refusal(
    reading,
    `this IGES file promises ${counted(promised, 'record')}, but holds ${held}`,
  );
}

async function tessellate(format: CadFormat, text: string, deflection: number): Promise<CadResult> {
  const { default: start } = await import('occt-import-js');
  const silent = (): void => {};
  const kernel = await start({ print: silent, printErr: silent });
  try {
    // IGES counts its text in bytes.
    const bytes = Buffer.from(text, format === 'IGES' ? 'latin1' : 'utf8');
    return kernel.ReadFile(format.toLowerCase(), bytes, {
      linearUnit: 'millimeter',
      linearDeflectionType: 'bounding_box_ratio',
      linearDeflection: deflection,
      angularDeflection: LARGEST_TURN,
    });
  } catch {
    return { success: false };
  }
}

function addBodies(builder: MeshBuilder, meshes: readonly CadMesh[], node: CadNode, outer: string) {
  const nameOr = (name: string, fallback: string): string =>
    PLACEHOLDER_NAME.test(name.trim()) ? fallback : name.trim();
  const nodeName = nameOr(node.name, outer);
  for (const { name, attributes, index } of node.meshes.map((mesh) => meshes[mesh])) {
    const first = builder.vertexCount;
    const [points, corners] = [attributes.position.array, index.array];
    builder.startPart(nameOr(name, nodeName));
    for (let at = 0; at < points.length; at += 3) {
      builder.addVertex(points[at], points[at + 1], points[at + 2]);
    }
    for (let at = 0; at < corners.length; at += 3) {
      builder.addTriangle(first + corners[at], first + corners[at + 1], first + corners[at + 2]);
    }
  }
  for (const child of node.children) addBodies(builder, meshes, child, nodeName);
}

/** Loose faces have no agreed outer side, so once sewn they are turned to match each other. */
function withFacesAgreeing(mesh: TriangleMesh): TriangleMesh {
  const triangles = mesh.triangles.slice();
  topologyOf(mesh).flipped.forEach((isFlipped, triangle) => {
    if (isFlipped) triangles.subarray(3 * triangle, 3 * triangle + 3).reverse();
  });
  return { ...mesh, triangles };
}

/** A STEP or IGES model in millimetres, with its assembly in place and its faces sewn. */
export async function readCad(
  reading: Reading,
  format: CadFormat,
  deflection = DEFAULT_DEFLECTION,
): Promise<TriangleMesh> {
  checkLimit(reading, statusOf(reading).size, 'bytes of CAD');
  const text = decodeText(readBytes(reading)).replace(/^\s*\n/, '');
  checkComplete(reading, format, text);
  reading.progress(0, 'Tessellating');
  const result = await tessellate(format, text, deflection);
  if (!result.success) throw refusal(reading, `this ${format} file is damaged, or holds no shapes`);
  const faces = result.meshes.flatMap((mesh) => mesh.brep_faces);
  const failed = faces.filter(({ first, last }) => last < first).length;
  if (failed > 0) reading.warn(`${counted(failed, 'face')} could not be tessellated`);
  const builder = new MeshBuilder(reading);
  addBodies(builder, result.meshes, result.root, '');
  const welded = weld(builder.build());
  const size = diagonalOf(boundsOf(welded.positions));
  const joined = joinSeams(welded, FACE_GAP * size);
  return withFacesAgreeing(sewJunctions(joined, (FACE_GAP + 2 * deflection) * size));
}
