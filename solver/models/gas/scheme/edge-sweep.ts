import type { ValueArray } from '../../../kernel/heap.ts';
import { span } from '../../../kernel/ports.ts';
import {
  type EdgeGhosts,
  edgeGhostsOf,
  type Exports,
  exportsOf,
} from '../../../operators/edge/edge.ts';
import type { Banded } from '../../../operators/edge/held-back.ts';
import type { Block } from '../../../operators/layout.ts';
import { gatherSites } from '../../../operators/stencil-table.kernel.ts';
import type { BandSweep } from './band-sweep.ts';
import { gatherPrimitives } from './band.kernel.ts';
import { fillEdgeGhosts, followCoarseNodes } from './edge.kernel.ts';
import { profileComponents } from './profile.kernel.ts';
import { componentCount, type GasSettings } from '../state.kernel.ts';

/** Where a step lies within the coarser level's, as shares of that. */
export interface Phase {
  readonly start: number;
  readonly share: number;
}

/** Brings the profiles of the coarse groups along a level's edge to that level. */
export class EdgeSweep {
  private readonly exports: Exports;
  private readonly ghosts: EdgeGhosts;
  /** The primitive state at the start of the coarse step, and then the profile. */
  private readonly sent: ValueArray;
  private readonly sentProfiles: ValueArray;
  private readonly received: ValueArray;
  private readonly firstNode: number;
  private readonly nodeCount: number;
  private readonly loops;

  /** `settings` are those of the fine level. Collective. */
  constructor(fine: Banded, coarse: Banded, settings: GasSettings) {
    const { engine, layout } = fine.space;
    const [count, profileCount] = [componentCount(settings), profileComponents(settings)];
    this.exports = exportsOf(fine, coarse);
    this.ghosts = edgeGhostsOf(fine);
    this.firstNode = fine.band.nodes.roots.length;
    this.nodeCount = fine.band.nodes.coarseRoots.length;
    this.sent = engine.heap.values(this.exports.count, count + profileCount);
    this.sentProfiles = this.sent.component(count, profileCount);
    this.received = engine.heap.values(this.nodeCount, count + profileCount);
    this.loops = {
      gatherPrimitives: engine.loop(gatherPrimitives, settings),
      gatherProfiles: engine.loop(gatherSites, profileCount),
      follow: engine.loop(followCoarseNodes, { ...settings, ratio: layout.level.ratio[0] }),
      fill: engine.loop(fillEdgeGhosts, settings),
    };
  }

  /** Takes the profiles of one coarse block's plain cells, or without a block those of the nodes. */
  adopt(profiles: ValueArray, block?: Block): void {
    const run = this.exports.runs.get(block);
    if (!run) return;
    const target = this.sentProfiles.from(run.first);
    this.loops.gatherProfiles(span(0, run.count), { source: profiles, sites: run.owners, target });
  }

  /** Sends the adopted profiles, with the coarse state that they were predicted from. Collective. */
  send(conserved: ValueArray): void {
    const { count, sites, plan } = this.exports;
    this.loops.gatherPrimitives(span(0, count), { conserved, sites, primitives: this.sent });
    plan.apply(this.sent, this.received);
  }

  /** Sets the fine band's coarser nodes, and the ghosts of `state` that lie over them. */
  interpolate(
    { primitives, profiles }: BandSweep,
    state: ValueArray,
    { start, share }: Phase,
  ): void {
    const { count, links, offsets } = this.ghosts;
    this.loops.follow(span(0, this.nodeCount), {
      coarse: this.received,
      primitives: primitives.from(this.firstNode),
      profiles: profiles.from(this.firstNode),
      start,
      middle: start + share / 2,
    });
    this.loops.fill(span(0, count), { links, offsets, primitives, profiles, state });
  }
}
