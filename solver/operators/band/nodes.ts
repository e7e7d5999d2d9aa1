import type { ValueArray } from '../../kernel/heap.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import { type Block, stepAcross } from '../layout.ts';
import type { Group } from './group.ts';
import type { Groups, Link } from './groups.ts';
import type { BandCells } from './plain-cells.ts';

export interface Node {
  readonly group: Group;
  readonly links: readonly Link[];
  /** The site of the group's root. */
  readonly site: number;
}

/** A stretch of consecutive nodes. */
export interface Stretch {
  readonly first: number;
  readonly count: number;
}

/**
 * The band's groups on one rank, numbered. First come the irregular ones, by their number of links.
 * Then, block by block, come the plain cells of the rim, and last the copies of other ranks' nodes.
 */
export interface Nodes {
  readonly own: readonly Node[];
  readonly irregularCount: number;
  readonly rims: ReadonlyMap<Block, Stretch>;
  readonly count: number;
  /** By the key of the root. */
  readonly numbers: ReadonlyMap<number, number>;
  readonly halo: CopyPlan;
}

function irregularRoots(groups: Groups, cells: ReadonlyMap<Block, BandCells>): Set<number> {
  const { directory, placements } = groups;
  const keys = [...cells].flatMap(([block, { irregular }]) => [
    ...directory.cutKeys(block),
    ...irregular.map((cell) => directory.keyOf(cell)),
  ]);
  const isRoot = (key: number): boolean => (placements.get(key)?.root ?? key) === key;
  return new Set([...keys, ...placements.keys()].filter(isRoot));
}

/** Gives a number to each neighbour that another rank holds. */
function addHalo(groups: Groups, own: readonly Node[], numbers: Map<number, number>): CopyPlan {
  const plan = new CopyPlanBuilder(groups.communicator);
  for (const { links } of own) {
    for (const { root } of links.map(({ beyond }) => beyond)) {
      if (numbers.has(root)) continue;
      plan.want({ rank: groups.directory.rankOf(root), name: root }, numbers.size);
      numbers.set(root, numbers.size);
    }
  }
  return plan.build((root) => numbers.get(root)!);
}

/** Collective. */
export function numberNodes(
  groups: Groups,
  cells: ReadonlyMap<Block, BandCells>,
  plain: ValueArray,
): Nodes {
  const { directory } = groups;
  const irregular = Array.from(irregularRoots(groups, cells), (root) => groups.groupAt(root));
  const ownGroups = irregular.sort((a, b) => a.faces.length - b.faces.length).slice();
  const rims = new Map<Block, Stretch>();
  for (const [block, { rim }] of cells) {
    rims.set(block, { first: ownGroups.length, count: rim.length });
    for (const cell of rim) {
      const group = groups.groupAt(directory.keyOf(cell));
      const site = directory.siteOf(group.key);
      const faces = group.faces.filter(
        ({ side }) => plain.get(site + stepAcross(block, side)) === 0,
      );
      ownGroups.push({ ...group, faces, patches: [] });
    }
  }
  const own = groups.linksOf(ownGroups).map((links, row) => {
    const group = ownGroups[row];
    return { group, links, site: directory.siteOf(group.key) };
  });
  const numbers = new Map(ownGroups.map(({ key }, number) => [key, number]));
  const halo = addHalo(groups, own, numbers);
  return { own, irregularCount: irregular.length, rims, count: numbers.size, numbers, halo };
}
