import { counted } from '../../common/text.ts';
import { BRANCHING, findTwins, topologyOf } from '../../import/surface/topology.ts';
import { triangleCount, type TriangleMesh } from '../../import/surface/triangle-mesh.ts';
import { patchHoles } from './holes.ts';

/** Tells the user of a fault, a vertex where it shows, and what was done about it. */
export type Report = (fault: string, vertex: number, remedy: string) => void;

export function turnOver({ triangles }: TriangleMesh, triangle: number): void {
  const second = triangles[3 * triangle + 1];
  triangles[3 * triangle + 1] = triangles[3 * triangle + 2];
  triangles[3 * triangle + 2] = second;
}

/** The triangles of one part that have the same three vertices, by the way they are wound. */
function groupsOfCopies(mesh: TriangleMesh): number[][][] {
  const twins = findTwins(mesh);
  const groups = new Map<string, number[][]>();
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const first = 3 * triangle;
    if (
      twins[first] !== BRANCHING &&
      twins[first + 1] !== BRANCHING &&
      twins[first + 2] !== BRANCHING
    )
      continue;
    const [a, b, c] = mesh.triangles.subarray(first, first + 3);
    const key = `${[a, b, c].sort((x, y) => x - y).join()} ${mesh.parts[triangle]}`;
    const group = groups.get(key) ?? [[], []];
    group[Number(a < b) ^ Number(b < c) ^ Number(c < a)].push(triangle);
    groups.set(key, group);
  }
  return [...groups.values()].filter((group) => group.flat().length > 1);
}

/**
 * Keeps one of each repeated triangle. Two that face each other are where bodies touch, and both
 * go, unless the whole surface is drawn from both sides.
 */
function withoutCopies(mesh: TriangleMesh, report: Report): TriangleMesh {
  const groups = groupsOfCopies(mesh);
  if (groups.length === 0) return mesh;
  const isFacing = (group: number[][]): boolean => group.every((side) => side.length > 0);
  const isTwoSided = groups.filter(isFacing).flat(2).length === triangleCount(mesh);
  const copies = groups.flatMap((group) => {
    const members = group.flat().sort((a, b) => a - b);
    return isFacing(group) && !isTwoSided ? members : members.slice(1);
  });
  const fault = counted(copies.length, 'triangle lies', 'triangles lie');
  report(`${fault} on another`, mesh.triangles[3 * copies[0]], 'Such copies are left out.');
  const dropped = new Set(copies);
  return {
    ...mesh,
    triangles: mesh.triangles.filter((_, corner) => !dropped.has(Math.floor(corner / 3))),
    parts: mesh.parts.filter((_, triangle) => !dropped.has(triangle)),
  };
}

function windAlike(mesh: TriangleMesh, report: Report): void {
  const { flipped } = topologyOf(mesh);
  const count = flipped.reduce((sum, flag) => sum + flag, 0);
  if (count === 0) return;
  flipped.forEach((flag, triangle) => flag && turnOver(mesh, triangle));
  const fault = `${counted(count, 'triangle is', 'triangles are')} flipped`;
  report(fault, mesh.triangles[3 * flipped.indexOf(1)], 'Each is turned to match its neighbours.');
}

/** The mesh with every edge run along equally often in both directions. It may change `mesh`. */
export function closedMesh(mesh: TriangleMesh, report: Report): TriangleMesh {
  const single = withoutCopies(mesh, report);
  windAlike(single, report);
  const patches = patchHoles(single);
  if (patches.length === 0) return single;
  const fault = `the surface is not closed: it has ${counted(patches.length, 'hole')}`;
  report(fault, patches[0].triangles[0], 'Each is closed with flat triangles.');
  const added = patches.flatMap(({ triangles }) => triangles);
  const parts = patches.flatMap(({ triangles, part }) =>
    Array.from({ length: triangles.length / 3 }, () => part),
  );
  return {
    ...single,
    triangles: joined(single.triangles, added),
    parts: joined(single.parts, parts),
  };
}

function joined(first: Int32Array, second: readonly number[]): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
