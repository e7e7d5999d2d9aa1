import type { Heap, LinkArray, ValueArray } from '../../kernel/heap.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import { deliver } from '../../parallel/messages.ts';
import type { Stretch } from '../band/nodes.ts';
import type { Block } from '../layout.ts';
import { siteOfVolume } from '../volume-directory.ts';
import type { Banded } from './held-back.ts';

/** This rank's coarse groups along the edge, whose profiles the finer level needs. */
export interface Exports {
  readonly count: number;
  /** Each one's site in the coarse level. */
  readonly sites: LinkArray;
  /**
   * The plain cells of each block, with their sites counted from its base, and under `undefined`
   * the band's nodes, with their numbers.
   */
  readonly runs: ReadonlyMap<Block | undefined, Stretch & { readonly owners: LinkArray }>;
  /** Copies them to the fine band's coarser nodes, counted from the first of those. */
  readonly plan: CopyPlan;
}

/** The fine level's ghosts that lie over the coarser level. */
export interface EdgeGhosts {
  readonly count: number;
  /** Each one's site, and the node of the coarse group that it lies in. */
  readonly links: LinkArray;
  /** Its centre, in cells from that group's centroid. */
  readonly offsets: ValueArray;
}

function linksOf(heap: Heap, numbers: readonly number[]): LinkArray {
  const links = heap.links(numbers.length);
  links.entries.set(numbers);
  return links;
}

/** Collective. */
export function exportsOf(fine: Banded, coarse: Banded): Exports {
  const { engine, communicator } = fine.space;
  const { directory } = coarse.space;
  const { coarseRoots } = fine.band.nodes;
  const asked = Array.from(
    new Set(deliver(communicator, coarseRoots, directory.rankOf)),
    (root) => {
      const found = directory.find(root);
      const [site, node] = [siteOfVolume(found), coarse.band.nodes.find(root)];
      const block = node === undefined ? found.block : undefined;
      return { root, site, block, owner: node ?? site - found.block.base };
    },
  );
  const slots = new Map<number, number>();
  const sites = engine.heap.links(asked.length);
  const runs = Array.from(
    Map.groupBy(asked, ({ block }) => block),
    ([block, alike]) => {
      const first = slots.size;
      for (const { root, site } of alike) {
        sites.set(slots.size, 0, site);
        slots.set(root, slots.size);
      }
      const owners = linksOf(
        engine.heap,
        alike.map(({ owner }) => owner),
      );
      return [block, { first, count: alike.length, owners }] as const;
    },
  );
  const plan = new CopyPlanBuilder(communicator);
  coarseRoots.forEach((root, row) => plan.want({ rank: directory.rankOf(root), name: root }, row));
  return {
    count: asked.length,
    sites,
    runs: new Map(runs),
    plan: plan.build((root) => slots.get(root)!),
  };
}

export function edgeGhostsOf({ space, band, border }: Banded): EdgeGhosts {
  const { heap } = space.engine;
  const { sites, placements } = border.ghosts;
  const count = sites.length;
  const [links, offsets] = [heap.links(count, 2), heap.values(count, 3)];
  placements.forEach(({ root, centroid }, row) => {
    links.set(row, 0, sites[row]);
    links.set(row, 1, band.nodes.find(root)!);
    for (let axis = 0; axis < 3; axis++) offsets.set(row, axis, -centroid[axis]);
  });
  return { count, links, offsets };
}

/** Copies from the coarse level's array to the tied volumes in the fine level's. Collective. */
export function tiePlanOf({ space, border }: Banded, { space: coarse }: Banded): CopyPlan {
  const plan = new CopyPlanBuilder(space.communicator);
  for (const [key, parent] of border.tied) {
    plan.want({ rank: coarse.directory.rankOf(parent), name: parent }, space.directory.siteOf(key));
  }
  return plan.build(coarse.directory.siteOf);
}
