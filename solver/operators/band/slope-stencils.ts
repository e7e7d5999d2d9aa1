import { dot, scale, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { faceArea, type Grid } from '../../geometry/grid.ts';
import type { Heap, LinkArray, ValueArray } from '../../kernel/heap.ts';
import type { Link } from './groups.ts';
import { linkWeights, limitPointOf } from './link-weights.ts';
import type { Node, Nodes, Stretch } from './nodes.ts';
import type { IsOpen } from './stiffness.ts';

const WIDTHS = [4, 6, 10, 16];
const WIDEST = 16;

/**
 * The tables that give limited slopes to a stretch of nodes, each padded to `width` links. For link
 * `l` and axis `a`, component `l * dimension + a` is the link's gradient weight or its `limitPointOf`.
 */
export interface SlopeStencils extends Stretch {
  readonly width: number;
  readonly neighbours: LinkArray;
  readonly weights: ValueArray;
  readonly offsets: ValueArray;
}

/** A one-sided slope towards an open boundary would difference incoming waves downwind. */
function flatAcrossOpenBoundaries(grid: Grid, node: Node, weight: Vector, isOpen: IsOpen): Vector {
  return node.group.patches.reduce((rest, { boundary, areaVector }) => {
    const normal = vectorOf((axis) => areaVector[axis] / faceArea(grid, axis));
    const size = dot(normal, normal);
    if (!isOpen(boundary) || size === 0) return rest;
    return subtract(rest, scale(normal, dot(rest, normal) / size));
  }, weight);
}

function widestLinks({ links }: Node): readonly Link[] {
  if (links.length <= WIDEST) return links;
  return links.toSorted((a, b) => b.face.area - a.face.area).slice(0, WIDEST);
}

export function slopeStencils(
  heap: Heap,
  grid: Grid,
  nodes: Nodes,
  isOpen: IsOpen,
): SlopeStencils[] {
  const { dimension } = grid;
  const irregular = nodes.own.slice(0, nodes.irregularCount);
  const widthOf = ({ links }: Node): number =>
    WIDTHS.find((width) => width >= links.length) ?? WIDEST;
  return Array.from(Map.groupBy(irregular, widthOf), ([width, alike]) => {
    const first = nodes.numbers.get(alike[0].group.key)!;
    const neighbours = heap.links(alike.length, width);
    const weights = heap.values(alike.length, width * dimension);
    const offsets = heap.values(alike.length, width * dimension);
    alike.forEach((node, row) => {
      const links = widestLinks(node);
      for (let link = links.length; link < width; link++) neighbours.set(row, link, first + row);
      linkWeights(node.group, links).forEach((rawWeight, link) => {
        const weight = flatAcrossOpenBoundaries(grid, node, rawWeight, isOpen);
        const limitPoint = limitPointOf(links[link]);
        neighbours.set(row, link, nodes.numbers.get(links[link].beyond.root)!);
        for (let axis = 0; axis < dimension; axis++) {
          weights.set(row, link * dimension + axis, weight[axis]);
          offsets.set(row, link * dimension + axis, limitPoint[axis]);
        }
      });
    });
    return { first, count: alike.length, width, neighbours, weights, offsets };
  });
}
