import type { Grid } from '../../geometry/grid.ts';
import type { Heap, LinkArray, ValueArray } from '../../kernel/heap.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import { curvatureAt } from '../curvature.ts';
import type { Block } from '../layout.ts';
import type { StencilRow } from '../stencil-table.ts';
import { DivergenceRows } from './divergence.ts';
import { bandFaces, type Faces } from './faces.ts';
import type { Groups } from './groups.ts';
import { type Nodes, numberNodes, type Stretch } from './nodes.ts';
import { type PatchRun, patchRuns } from './patches.ts';
import { markPlainCells } from './plain-cells.ts';
import { type SlopeStencils, slopeStencils } from './slope-stencils.ts';
import type { IsOpen } from './stiffness.ts';

/**
 * All that the dense kernels of a conservation law leave out, as flat tables: the faces near walls,
 * and the boundaries. See `Nodes` for the order of nodes.
 */
export interface Band {
  /** Over the level: 1 in plain cells and 0 elsewhere, ghosts included. */
  readonly plain: ValueArray;
  readonly nodeCount: number;
  readonly ownCount: number;
  /** Each own node's site in the level. */
  readonly sites: LinkArray;
  /** The nodes that are not plain cells come first. */
  readonly irregularCount: number;
  /** 1 / r at their centroids, on an axisymmetric grid. */
  readonly curvatures: ValueArray;
  /** The rim nodes of each block, with their sites counted from its base. */
  readonly rims: ReadonlyMap<Block, Stretch & { readonly sites: LinkArray }>;
  readonly slopeStencils: readonly SlopeStencils[];
  readonly faces: Faces;
  readonly patches: readonly PatchRun[];
  /** One flux for each face, then one for each patch. */
  readonly fluxCount: number;
  /** Fills the copies of other ranks' nodes. */
  readonly halo: CopyPlan;
  /** Copies each group's root to its other members, in a level's array. */
  readonly members: CopyPlan;
}

function memberPlan({ directory, placements, communicator }: Groups): CopyPlan {
  const plan = new CopyPlanBuilder(communicator);
  for (const [key, { root }] of placements) {
    if (key !== root)
      plan.want({ rank: directory.rankOf(root), name: root }, directory.siteOf(key));
  }
  return plan.build(directory.siteOf);
}

function siteLinks(heap: Heap, nodes: Nodes, { first, count }: Stretch, base = 0): LinkArray {
  const sites = heap.links(count);
  for (let row = 0; row < count; row++) sites.set(row, 0, nodes.own[first + row].site - base);
  return sites;
}

function nodeCurvatures(heap: Heap, grid: Grid, { own, irregularCount }: Nodes): ValueArray {
  const curvatures = heap.values(grid.axisymmetric ? irregularCount : 0);
  if (!grid.axisymmetric) return curvatures;
  own.slice(0, irregularCount).forEach(({ group: { cell, centroid } }, node) => {
    curvatures.set(node, 0, curvatureAt(grid, cell[1], centroid[1]));
  });
  return curvatures;
}

/** The band, and the rows that turn its fluxes into each site's divergence. Collective. */
export function buildBand(
  heap: Heap,
  groups: Groups,
  { ghosts, isOpen }: { ghosts: CopyPlan; isOpen: IsOpen },
): { band: Band; divergence: StencilRow[] } {
  const { directory } = groups;
  const { grid, sites } = directory.layout;
  const plain = heap.values(sites);
  const nodes = numberNodes(groups, markPlainCells(groups, ghosts, plain), plain);
  const divergence = new DivergenceRows();
  const faces = bandFaces(heap, nodes, divergence);
  const context = { heap, directory, isOpen, divergence };
  const patches = patchRuns(context, { nodes, plain, firstFlux: faces.count });
  const rims = Array.from(
    nodes.rims,
    ([block, rim]) => [block, { ...rim, sites: siteLinks(heap, nodes, rim, block.base) }] as const,
  );
  const band = {
    plain,
    nodeCount: nodes.count,
    ownCount: nodes.own.length,
    sites: siteLinks(heap, nodes, { first: 0, count: nodes.own.length }),
    irregularCount: nodes.irregularCount,
    curvatures: nodeCurvatures(heap, grid, nodes),
    rims: new Map(rims),
    slopeStencils: slopeStencils(heap, grid, nodes, isOpen),
    faces,
    patches,
    fluxCount: patches.reduce((sum, { count }) => sum + count, faces.count),
    halo: nodes.halo,
    members: memberPlan(groups),
  };
  return { band, divergence: divergence.rows() };
}
