import type { SurfaceShape } from '../../case/schema/imported-shapes.ts';
import { suggestion } from '../../common/suggest.ts';
import { formatPoint, length, scale, subtract } from '../../common/vector.ts';
import { boundsOf, diagonalOf } from '../bounds.ts';
import type { ImportedSurface } from '../imports.ts';
import { type Reading, refusal } from '../reading.ts';
import type { SurfaceFormat } from '../recognise.ts';
import { sectionFrame } from '../section.ts';
import type { Setting } from '../setting.ts';
import { metresPerUnit } from '../units.ts';
import { DEFAULT_DEFLECTION, readCad } from './cad.ts';
import { type Cap, holeOf, withCaps } from './caps.ts';
import { isCad } from './read-surface.ts';
import { findRims, topologyOf } from './topology.ts';
import { mapPoints, type TriangleMesh, triangleOf } from './triangle-mesh.ts';
import { withCorners } from './weld.ts';

/** How far the triangles of a CAD model may lie from its true surface, in cells. */
const DEFLECTION_IN_CELLS = 0.02;
const FINEST_DEFLECTION = 5e-6;

export interface OpenedSurface {
  readonly kind: 'surface';
  readonly reading: Reading;
  readonly format: SurfaceFormat;
  readonly mesh: TriangleMesh;
}

export const unitOfSurface = ({ format }: OpenedSurface): string | null =>
  isCad(format) ? 'mm' : null;

const finerMeshes = new WeakMap<TriangleMesh, { deflection: number; mesh: TriangleMesh }>();

async function fineEnough({ reading, format, mesh }: OpenedSurface, cellSize: number) {
  const wanted = (DEFLECTION_IN_CELLS * cellSize) / diagonalOf(boundsOf(mesh.positions));
  if (!isCad(format) || wanted >= DEFAULT_DEFLECTION / 2) return mesh;
  // Steps of a factor of two let a small change to the domain use the same triangles.
  const deflection = Math.max(2 ** Math.round(Math.log2(wanted)), FINEST_DEFLECTION);
  const latest = finerMeshes.get(mesh);
  if (latest?.deflection === deflection) return latest.mesh;
  const finer = await readCad({ ...reading, warn: () => {} }, format, deflection);
  finerMeshes.set(mesh, { deflection, mesh: finer });
  return finer;
}

function withOnlyParts(reading: Reading, mesh: TriangleMesh, wanted?: readonly string[]) {
  if (!wanted) return mesh;
  const names = [...new Set(mesh.partNames)].filter((name) => name !== '');
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const advice = names.length > 0 ? suggestion(unknown, names) : 'It names no parts.';
    throw refusal(reading, `it has no part "${unknown}". ${advice}`);
  }
  const isKept = mesh.partNames.map((name) => wanted.includes(name));
  // A triangle whose corners are all one vertex is dropped.
  const corners = mesh.triangles.map((vertex, corner) =>
    isKept[mesh.parts[triangleOf(corner)]] ? vertex : 0,
  );
  return withCorners(mesh, corners);
}

function chooseCaps(reading: Reading, mesh: TriangleMesh, wanted: SurfaceShape['caps']): Cap[] {
  if (!wanted?.length) return [];
  const rims = findRims(mesh, topologyOf(mesh));
  if (rims.length === 0) throw refusal(reading, 'it is closed, so it has no open end to cap');
  const centres = rims.map((rim) => holeOf(mesh, rim).center);
  const caps: Cap[] = [];
  for (const { name, near } of wanted) {
    const distances = centres.map((centre) => length(subtract(centre, near)));
    const nearest = distances.indexOf(distances.reduce((a, b) => Math.min(a, b)));
    const rival = caps.find(({ rim }) => rim === rims[nearest]);
    if (rival) {
      const place = `the opening at ${formatPoint(centres[nearest], 3)} m`;
      throw refusal(reading, `the caps "${rival.name}" and "${name}" are both nearest to ${place}`);
    }
    caps.push({ name, rim: rims[nearest] });
  }
  return caps;
}

export async function surfaceShape(
  opened: OpenedSurface,
  shape: SurfaceShape,
  { dimension, cellSize = Infinity }: Setting,
): Promise<ImportedSurface> {
  const { reading } = opened;
  const unit = metresPerUnit(reading, unitOfSurface(opened), shape.unit);
  const chosen = withOnlyParts(reading, await fineEnough(opened, cellSize / unit), shape.parts);
  // In `boundaries`, "default" stands for every wall that is not named.
  const partNames = chosen.partNames.map((name) => (name === 'default' ? '' : name));
  const open = { ...mapPoints(chosen, (point) => scale(point, unit)), partNames };
  const mesh = withCaps(open, chooseCaps(reading, open, shape.caps));
  if (dimension === 3) return { kind: 'surface', ...mesh };
  const { place } = sectionFrame(reading, boundsOf(mesh.positions), shape.section);
  return { kind: 'surface', ...mapPoints(mesh, place) };
}
