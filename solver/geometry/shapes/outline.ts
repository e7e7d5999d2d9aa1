import { type Expression } from '../../expression/syntax.ts';
import { centredAt } from './frame.ts';
import { between, type ShapeOf } from './primitives.ts';
import { allOf, anyOf, type Region } from './region.ts';
import { below, type Site } from './site.ts';

type Point = readonly [number, number];

interface Edge {
  readonly from: Point;
  readonly to: Point;
  /** Of unit length. */
  readonly direction: Point;
}

const turn = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
const offset = (from: Point, to: Point): Point => [to[0] - from[0], to[1] - from[1]];
const along = (point: Point, direction: Point): number =>
  point[0] * direction[0] + point[1] * direction[1];

/** Below this sine, two edges are taken to lie in one line. */
const STRAIGHT = 1e-13;

function edgesOf(points: readonly Point[]): Edge[] {
  return points.flatMap((from, index) => {
    const to = points[(index + 1) % points.length];
    const [x, y] = offset(from, to);
    const size = Math.hypot(x, y);
    return size > 0 ? [{ from, to, direction: [x / size, y / size] }] : [];
  });
}

/** The edges counter-clockwise, without repeated points or points along a straight side. */
function cleanEdges(points: readonly Point[]): Edge[] {
  const edges = edgesOf(points);
  const bends = edges.filter(
    ({ direction }, index) => Math.abs(turn(edges.at(index - 1)!.direction, direction)) > STRAIGHT,
  );
  const corners = bends.map(({ from }) => from);
  if (corners.length < points.length) return cleanEdges(corners);
  const area = edges.reduce(
    (sum, { from, to }) => sum + turn(offset(points[0], from), offset(points[0], to)),
    0,
  );
  return area < 0 ? edgesOf(corners.reverse()) : edges;
}

function straddles({ from, to }: Edge, other: Edge): boolean {
  const side = (point: Point): number => turn(offset(from, to), offset(from, point));
  return side(other.from) * side(other.to) < 0;
}

function findCrossing(edges: readonly Edge[]): Edge | undefined {
  const left = ({ from, to }: Edge): number => Math.min(from[0], to[0]);
  const sorted = edges.toSorted((a, b) => left(a) - left(b));
  return sorted.find((edge, index) => {
    const right = Math.max(edge.from[0], edge.to[0]);
    for (let next = index + 1; next < sorted.length && left(sorted[next]) <= right; next++) {
      if (straddles(edge, sorted[next]) && straddles(sorted[next], edge)) return true;
    }
    return false;
  });
}

/** The index of the edge, from `first` on, that starts furthest in a direction. */
function furthest(edges: readonly Edge[], direction: Point, first: number): number {
  const reach = (index: number): number => along(offset(edges[0].to, edges[index].from), direction);
  let best = first;
  for (let index = first + 1; index < edges.length; index++) {
    if (reach(index) > reach(best)) best = index;
  }
  return best;
}

/**
 * What lies left of a chain whose end edges go on for ever. Cut at a corner of its convex hull,
 * it gives two such chains that meet nowhere else (Dobkin, Guibas, Hershberger and Snoeyink 1988).
 */
function leftOfChain(edges: readonly Edge[], leftOf: (edge: Edge) => Region): Region {
  if (edges.length === 1) return leftOf(edges[0]);
  const away = offset(edges[edges.length - 1].direction, edges[0].direction);
  const cut = furthest(edges, away, 1);
  const isConvex = turn(edges[cut - 1].direction, edges[cut].direction) > 0;
  const halves = [edges.slice(0, cut), edges.slice(cut)];
  return (isConvex ? allOf : anyOf)(halves.map((half) => leftOfChain(half, leftOf)));
}

/** A simple polygon as a formula that uses the half-plane of each edge once. */
function insideEdges(edges: readonly Edge[], leftOf: (edge: Edge) => Region): Region {
  // A direction that no drawing favours has a single extreme corner each way.
  const [x, y] = [Math.cos(0.1234), Math.sin(0.1234)];
  const start = furthest(edges, [x, y], 0);
  const turned = [...edges.slice(start), ...edges.slice(0, start)];
  const cut = furthest(turned, [-x, -y], 1);
  return allOf([turned.slice(0, cut), turned.slice(cut)].map((half) => leftOfChain(half, leftOf)));
}

export function polygonRegion(shape: ShapeOf<'polygon'>, site: Site): Region {
  const { terms, frame, dimension } = site;
  const edges = cleanEdges(shape.points);
  if (edges.length < 3) throw site.refuse('points', 'the points lie in one line');
  const crossing = findCrossing(edges);
  if (crossing) {
    const place = `from [${crossing.from.join(', ')}] to [${crossing.to.join(', ')}]`;
    throw site.refuse('points', `the outline crosses itself on the edge ${place}`);
  }
  const isRevolved = shape.revolve && dimension === 3;
  if (isRevolved && shape.points.some(([, y]) => y < 0)) {
    throw site.refuse('points', 'y is the radius of a revolved outline, so it cannot be negative');
  }
  const [, y, z] = terms.coordinates(frame);
  const times = (factor: number, term: Expression): Expression =>
    terms.binary('*', terms.constant(factor), term);
  const leftOf = ({ from, to, direction }: Edge): Region => {
    if (isRevolved && from[1] === 0 && to[1] === 0) return true;
    const [right, up] = terms.coordinates(centredAt(frame, [from[0], from[1], 0]));
    const outward = terms.binary('-', terms.binary('hypot', y, z), terms.constant(from[1]));
    return below(times(direction[1], right), times(direction[0], isRevolved ? outward : up), site);
  };
  const ends = shape.extrude && dimension === 3 ? between(z, ...shape.extrude, site) : true;
  return allOf([ends, insideEdges(edges, leftOf)]);
}
