import { counted } from '../../common/text.ts';
import { add, dot, length, scale, subtract, type Vector } from '../../common/vector.ts';
import { forEachEdge } from '../../import/surface/topology.ts';
import {
  areaVector,
  cornerPoint,
  type TriangleMesh,
  triangleOf,
} from '../../import/surface/triangle-mesh.ts';
import { type Report, turnOver } from './repair.ts';
import type { TriangleTree } from './triangle-tree.ts';

/** A closed set of triangles that share edges. */
interface Body {
  readonly triangles: number[];
  /** Negative if the normals point inwards. */
  volume: number;
  area: number;
}

const SAMPLES_PER_BODY = 64;

/** The body of each triangle. */
function bodiesOf(mesh: TriangleMesh): Body[] {
  const leaders = mesh.parts.map((_, triangle) => triangle);
  const leaderOf = (triangle: number): number => {
    while (leaders[triangle] !== triangle)
      triangle = leaders[triangle] = leaders[leaders[triangle]];
    return triangle;
  };
  forEachEdge(mesh, (corners, from, to) => {
    // Where more than two triangles share an edge, separate bodies may touch. Each is closed, and
    // so is their sum, whereas a part of one need not be.
    for (let place = from + 1; place < to; place++) {
      leaders[leaderOf(triangleOf(corners[place]))] = leaderOf(triangleOf(corners[from]));
    }
  });
  const bodies = new Map<number, Body>();
  return Array.from(leaders, (_, triangle) => {
    const leader = leaderOf(triangle);
    const body = bodies.get(leader) ?? { triangles: [], volume: 0, area: 0 };
    bodies.set(leader, body);
    const area = areaVector(mesh, triangle);
    const reach = subtract(cornerPoint(mesh, 3 * triangle), cornerPoint(mesh, 3 * leader));
    body.triangles.push(triangle);
    body.volume += dot(area, reach) / 3;
    body.area += length(area);
    return body;
  });
}

/** Points just within a body, spread over its triangles. */
function pointsWithin(mesh: TriangleMesh, { triangles, volume }: Body): Vector[] {
  const stride = Math.ceil(triangles.length / SAMPLES_PER_BODY);
  return triangles
    .filter((_, index) => index % stride === 0)
    .flatMap((triangle) => {
      const area = areaVector(mesh, triangle);
      if (length(area) === 0) return [];
      const inwards = scale(area, (-1e-5 * Math.sign(volume)) / Math.sqrt(length(area)));
      const weighted = [0.31, 0.33, 0.36].map((weight, corner) =>
        scale(cornerPoint(mesh, 3 * triangle + corner), weight),
      );
      return [weighted.reduce(add, inwards)];
    });
}

/** For each point within a body, the other bodies that enclose it. */
function enclosersOf(tree: TriangleTree, bodyOf: readonly Body[], body: Body): Body[][] {
  return pointsWithin(tree.mesh, body).map((point) => {
    const windings = new Map<Body, number>();
    tree.forEachCrossing(point, (triangle, sign) => {
      windings.set(bodyOf[triangle], (windings.get(bodyOf[triangle]) ?? 0) + sign);
    });
    return [...windings.keys()].filter((other) => other !== body && windings.get(other) !== 0);
  });
}

/**
 * Turns the bodies that are inside out. One that faces inwards is a cavity if others enclose it,
 * and otherwise a mistake; then whatever lies wholly within it is taken to be inside out too.
 */
export function orientBodies(tree: TriangleTree, report: Report): void {
  const { mesh } = tree;
  const bodyOf = bodiesOf(mesh);
  const bodies = [...new Set(bodyOf)];
  const tell = (found: Body[], fault: string, remedy: string): void => {
    if (found.length === 0) return;
    const vertex = mesh.triangles[3 * found[0].triangles[0]];
    report(`${counted(found.length, 'body is', 'bodies are')} ${fault}`, vertex, remedy);
  };
  const isFlat = ({ volume, area }: Body): boolean => Math.abs(volume) <= 1e-12 * area ** 1.5;
  tell(bodies.filter(isFlat), 'flat', 'A wall needs some thickness, so this has no effect.');

  const solids = bodies.filter((body) => !isFlat(body));
  const enclosers = new Map(solids.map((body) => [body, enclosersOf(tree, bodyOf, body)]));
  const samplesOf = (body: Body): Body[][] => enclosers.get(body) ?? [];
  const isExposed = (body: Body): boolean => samplesOf(body).some((around) => around.length === 0);
  const outermost = new Set(solids.filter((body) => body.volume < 0 && isExposed(body)));
  const isWithinOne = (body: Body): boolean =>
    samplesOf(body).every((around) => around.some((other) => outermost.has(other)));
  const inverted = solids.filter((body) => outermost.has(body) || isWithinOne(body));
  for (const body of inverted) {
    body.volume = -body.volume;
    for (const triangle of body.triangles) turnOver(mesh, triangle);
  }
  tell(inverted, 'inside out', 'The space within is taken as the inside.');

  const isInSolid = (around: Body[]): boolean =>
    around.reduce((winding, other) => winding + Math.sign(other.volume), 0) > 0;
  const overlapping = solids.filter((body) => body.volume > 0 && samplesOf(body).some(isInSolid));
  tell(overlapping, 'overlapping others', 'Their union is used.');
}
