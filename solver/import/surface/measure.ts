import { dot, length, scale, subtract } from '../../common/vector.ts';
import { boundsOf, centreOf } from '../bounds.ts';
import type { Hole, SurfaceInspection } from '../inspection.ts';
import { holeOf } from './caps.ts';
import { castRays, type Crossing } from './rays.ts';
import { findRims, forEachEdge, type Rim, type Topology, topologyOf } from './topology.ts';
import { areaVector, cornerPoint, triangleCount, type TriangleMesh } from './triangle-mesh.ts';

/** Bodies that only touch overlap by less than this share of their volume, through faceting. */
const LEAST_OVERLAP = 1e-4;

const sum = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((total, value) => total + value, 0);

/** The area, and each shell's signed volume with its holes closed, by the divergence theorem. */
function integrate(mesh: TriangleMesh, topology: Topology, holes: Map<Rim, Hole>) {
  const { shellCount, shells, flipped } = topology;
  const centre = centreOf(boundsOf(mesh.positions));
  const volumes = new Float64Array(shellCount);
  let area = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const vector = areaVector(mesh, triangle);
    const cone = dot(subtract(cornerPoint(mesh, 3 * triangle), centre), vector) / 3;
    area += length(vector);
    volumes[shells[triangle]] += flipped[triangle] ? -cone : cone;
  }
  for (const [rim, hole] of holes) {
    volumes[shells[rim.triangle]] +=
      (hole.area * dot(subtract(hole.center, centre), hole.normal)) / 3;
  }
  return { area, volumes };
}

/**
 * The sign that turns each shell the right way out. One that faces inward is a cavity if rays
 * meet it inside another, and otherwise a body that is inside out.
 */
function shellSigns(rays: readonly Crossing[][], topology: Topology, volumes: Float64Array) {
  const overall = Math.sign(volumes.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))) || 1;
  const signs = new Int8Array(volumes.length).fill(overall);
  for (const ray of rays) {
    const inside = new Set<number>();
    for (const { triangle } of ray) {
      const shell = topology.shells[triangle];
      if (inside.size === 0 && volumes[shell] * overall < 0) signs[shell] = -overall;
      if (!inside.delete(shell)) inside.add(shell);
    }
  }
  return signs;
}

/** The length of a ray that lies in two bodies or more. A ray through a hole tells nothing. */
function overlapAlong(ray: Crossing[], { shells, flipped }: Topology, signs: Int8Array): number {
  let depth = 0;
  let overlap = 0;
  ray.forEach(({ z, triangle, entering }, at) => {
    if (depth > 1) overlap += z - ray[at - 1].z;
    depth += signs[shells[triangle]] * (flipped[triangle] ? -entering : entering);
  });
  return depth === 0 ? overlap : 0;
}

function countEdges(mesh: TriangleMesh) {
  const counts = { closed: true, openEdges: 0, branchingEdges: 0 };
  forEachEdge(mesh, (_, from, to) => {
    if (to - from === 1) counts.openEdges++;
    if (to - from > 2) counts.branchingEdges++;
    if ((to - from) % 2 === 1) counts.closed = false;
  });
  return counts;
}

export type SurfaceFacts = Omit<SurfaceInspection, 'kind' | 'format' | 'unit' | 'warnings'>;

export function measureSurface(mesh: TriangleMesh): SurfaceFacts {
  const topology = topologyOf(mesh);
  const holes = new Map(findRims(mesh, topology).map((rim) => [rim, holeOf(mesh, rim)]));
  const { area, volumes } = integrate(mesh, topology, holes);
  const rays = castRays(mesh);
  const signs = shellSigns(rays.crossings, topology, volumes);
  const volume = Math.abs(sum(volumes.map((signed, shell) => signed * signs[shell])));
  const overlap = rays.area * sum(rays.crossings.map((ray) => overlapAlong(ray, topology, signs)));
  const outward = ([{ triangle }, hole]: [Rim, Hole]): Hole => ({
    ...hole,
    normal: scale(hole.normal, signs[topology.shells[triangle]]),
  });
  return {
    triangles: triangleCount(mesh),
    bounds: boundsOf(mesh.positions),
    area,
    volume,
    parts: [...new Set(mesh.partNames)].filter((name) => name !== ''),
    shells: topology.shellCount,
    holes: [...holes].map(outward).sort((a, b) => b.area - a.area),
    ...countEdges(mesh),
    flippedTriangles: sum(topology.flipped),
    insideOut: signs.includes(-1),
    overlapVolume: overlap > LEAST_OVERLAP * volume ? overlap : 0,
  };
}
