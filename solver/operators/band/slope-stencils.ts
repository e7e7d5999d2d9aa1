import { dot, scale, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { faceArea, type Grid } from '../../geometry/grid.ts';
import type { Heap, LinkArray, ValueArray } from '../../kernel/heap.ts';
import type { Group, Link } from './group.ts';
import { linkWeights, limitPointOf } from './link-weights.ts';
import type { Nodes, Stretch } from './nodes.ts';
import type { IsOpen } from './stiffness.ts';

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
function flatAcrossOpenBoundaries(
  grid: Grid,
  group: Group,
  weight: Vector,
  isOpen: IsOpen,
): Vector {
  return group.patches.reduce((rest, { boundary, areaVector }) => {
    const normal = vectorOf((axis) => areaVector[axis] / faceArea(grid, axis));
    const size = dot(normal, normal);
    if (!isOpen(boundary) || size === 0) return rest;
    return subtract(rest, scale(normal, dot(rest, normal) / size));
  }, weight);
}

function widestLinks({ links }: Group, width: number): readonly Link[] {
  if (links.length <= width) return links;
  return links.toSorted((a, b) => b.area - a.area).slice(0, width);
}

/** Fills the slope stencils, one irregular node at a time. */
export class SlopeWriter {
  readonly stencils: readonly SlopeStencils[];
  private readonly grid: Grid;
  private readonly nodes: Nodes;
  private readonly isOpen: IsOpen;

  constructor(heap: Heap, grid: Grid, nodes: Nodes, isOpen: IsOpen) {
    this.grid = grid;
    this.nodes = nodes;
    this.isOpen = isOpen;
    this.stencils = nodes.byWidth.map(({ first, count, width }) => ({
      first,
      count,
      width,
      neighbours: heap.links(count, width),
      weights: heap.values(count, width * grid.dimension),
      offsets: heap.values(count, width * grid.dimension),
    }));
  }

  add(node: number, group: Group): void {
    const { grid, nodes, isOpen } = this;
    const { dimension } = grid;
    const stencils = this.stencils.find(({ first, count }) => node < first + count)!;
    const { first, width, neighbours, weights, offsets } = stencils;
    const row = node - first;
    const links = widestLinks(group, width);
    const isAtOpening = group.patches.some(({ boundary }) => isOpen(boundary));
    for (let link = links.length; link < width; link++) neighbours.set(row, link, node);
    linkWeights(group, links).forEach((fitted, link) => {
      const weight = isAtOpening ? flatAcrossOpenBoundaries(grid, group, fitted, isOpen) : fitted;
      const limitPoint = limitPointOf(links[link]);
      neighbours.set(row, link, nodes.numberOf(links[link].beyond.root));
      for (let axis = 0; axis < dimension; axis++) {
        weights.set(row, link * dimension + axis, weight[axis]);
        offsets.set(row, link * dimension + axis, limitPoint[axis]);
      }
    });
  }
}
