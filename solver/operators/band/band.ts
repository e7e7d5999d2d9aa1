import { ZERO } from '../../common/vector.ts';
import type { Heap, LinkArray, ValueArray } from '../../kernel/heap.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import { curvatureAt } from '../curvature.ts';
import type { Block } from '../layout.ts';
import type { Space } from '../space.ts';
import { StencilTerms } from '../stencil-terms.ts';
import { type Faces, FaceWriter } from './faces.ts';
import type { Link } from './group.ts';
import { wholeMember } from './member.ts';
import { mergeStiffVolumes } from './merging.ts';
import { Nodes, type Stretch } from './nodes.ts';
import { type PatchRun, PatchWriter } from './patches.ts';
import { type Border, markPlainCells } from './plain-cells.ts';
import { readLink, volumeOf } from './read-group.ts';
import { type SlopeStencils, SlopeWriter } from './slope-stencils.ts';
import type { IsOpen } from './stiffness.ts';

/**
 * All that the dense kernels of a conservation law leave out, as flat tables: the faces near walls
 * and along the level's edge, and the boundaries.
 */
export interface Band {
  /** Over the level: 1 in plain cells and 0 in the other cells and their ghosts. */
  readonly plain: ValueArray;
  readonly nodes: Nodes;
  /** Each own node's site in the level. */
  readonly sites: LinkArray;
  /** 1 / r at each irregular node's centroid, on an axisymmetric grid. */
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

function memberPlan({ directory, groups, communicator }: Space): CopyPlan {
  const plan = new CopyPlanBuilder(communicator);
  for (const [key, { root }] of groups.placements) {
    if (key !== root)
      plan.want({ rank: directory.rankOf(root), name: root }, directory.siteOf(key));
  }
  return plan.build(directory.siteOf);
}

function rimsOf(heap: Heap, nodes: Nodes, levelSites: LinkArray): Band['rims'] {
  return new Map(
    Array.from(nodes.rims, ([block, { first, count }]) => {
      const sites = heap.links(count);
      for (let row = 0; row < count; row++)
        sites.set(row, 0, levelSites.get(first + row) - block.base);
      return [block, { first, count, sites }];
    }),
  );
}

/** Reads each own node's group once, and writes it into all the tables. */
function tabulateNodes(space: Space, nodes: Nodes, isOpen: IsOpen) {
  const {
    groups,
    directory,
    layout: { grid },
    engine: { heap },
  } = space;
  const sites = heap.links(nodes.roots.length);
  const volumes = new Float64Array(nodes.roots.length);
  const curvatures = heap.values(nodes.irregularCount);
  const faces = new FaceWriter(heap, directory, nodes);
  const slopes = new SlopeWriter(heap, grid, nodes, isOpen);
  const patches = new PatchWriter(space, isOpen);
  const addFace = (node: number, link: Link): void =>
    faces.add(node, nodes.numberOf(link.beyond.root), link);
  for (let node = 0; node < nodes.irregularCount; node++) {
    const group = groups.groupAt(nodes.roots[node]);
    sites.set(node, 0, group.site);
    volumes[node] = group.volume;
    curvatures.set(node, 0, curvatureAt(grid, group.cell[1], group.centroid[1]));
    for (const link of group.links) addFace(node, link);
    slopes.add(node, group);
    patches.add(node, group);
  }
  for (const rim of nodes.rims.values()) {
    for (let row = 0, node = rim.first; row < rim.count; row++, node++) {
      const member = wholeMember(directory, rim.keys[row], rim.sites[row]);
      sites.set(node, 0, member.site);
      volumes[node] = volumeOf(grid, member);
      for (let side = 0; rim.sides[row] >> side; side++) {
        const link = rim.sides[row] & (1 << side) && readLink(groups, member, side, ZERO);
        if (link) addFace(node, link);
      }
    }
  }
  return { sites, volumes, curvatures, faces, slopeStencils: slopes.stencils, patches };
}

/**
 * Merges a space's small volumes, and gives its band with the terms that turn the band's fluxes into
 * each site's divergence. Collective.
 */
export function buildBand(
  space: Space,
  border: Border,
  isOpen: IsOpen,
): { band: Band; divergence: StencilTerms } {
  const { groups, directory, layout, engine } = space;
  const cutKeys = [...layout.blocks.values()].flatMap((block) => directory.cutKeys(block));
  mergeStiffVolumes(
    groups,
    cutKeys.filter((key) => !border.tied.has(key)),
    isOpen,
  );
  const plain = engine.heap.values(layout.sites);
  const nodes = new Nodes(groups, markPlainCells(space, border, plain));
  const { volumes, ...tables } = tabulateNodes(space, nodes, isOpen);
  const { faces, sites } = tables;
  const divergence = new StencilTerms();
  faces.addDivergence(divergence, sites, volumes);
  const patches = tables.patches.runs(plain, faces.count, divergence);
  const band = {
    ...tables,
    plain,
    nodes,
    rims: rimsOf(engine.heap, nodes, sites),
    patches,
    fluxCount: patches.reduce((sum, { count }) => sum + count, faces.count),
    halo: nodes.haloPlan(),
    members: memberPlan(space),
  };
  return { band, divergence };
}
