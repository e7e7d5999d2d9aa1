import type { LinkArray, ValueArray } from '../../kernel/heap.ts';
import { span } from '../../kernel/ports.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import { deliver } from '../../parallel/messages.ts';
import { bulkOf } from '../band/read-group.ts';
import type { Space } from '../space.ts';
import { addGathered } from '../stencil-table.kernel.ts';
import { StencilTable } from '../stencil-table.ts';
import { StencilTerms } from '../stencil-terms.ts';
import type { Banded } from './held-back.ts';

/**
 * What crosses each face of a level's edge during its steps, to be given to the coarse group beyond.
 * The coarser level has no flux of its own there, so there is none to take back.
 */
export class FluxRegister {
  private readonly crossed: ValueArray;
  private readonly received: ValueArray;
  private readonly faces: { count: number; sites: LinkArray; weights: ValueArray };
  private readonly gather;
  private readonly sending: CopyPlan;
  private readonly spreading: StencilTable;

  /** Collective. */
  constructor(fine: Banded, coarse: Space, components: number) {
    const { engine, communicator } = fine.space;
    const { onEdge } = fine.band.faces;
    const [sites, weights] = [engine.heap.links(onEdge.length), engine.heap.values(onEdge.length)];
    const offers = onEdge.map(({ face, sign, coarseRoot, order }, name) => {
      sites.set(name, 0, face);
      weights.set(name, 0, sign);
      return { rank: communicator.rank, name, coarseRoot, order };
    });
    const arrivals = deliver(communicator, offers, (offer) =>
      coarse.directory.rankOf(offer.coarseRoot),
    );
    const sending = new CopyPlanBuilder(communicator);
    const spreading = new StencilTerms();
    let column = 0;
    for (const [root, faces] of Map.groupBy(arrivals, ({ coarseRoot }) => coarseRoot)) {
      const members = coarse.groups.membersOf(root);
      const { volume } = bulkOf(coarse.layout.grid, members);
      for (const face of faces) {
        sending.want(face, column);
        spreading.add(members[0].site, column++, 1 / volume, face.order);
      }
    }
    this.crossed = engine.heap.values(onEdge.length, components);
    this.received = engine.heap.values(arrivals.length, components);
    this.faces = { count: onEdge.length, sites, weights };
    this.gather = engine.loop(addGathered, components);
    this.sending = sending.build((name) => name);
    this.spreading = new StencilTable(engine, spreading, components);
  }

  clear(): void {
    this.crossed.entries.fill(0);
  }

  /** Adds a step of the fine band's fluxes. */
  add(fluxes: ValueArray, dt: number): void {
    const { count, sites, weights } = this.faces;
    this.gather(span(0, count), {
      source: fluxes,
      sites,
      weights,
      target: this.crossed,
      factor: dt,
    });
  }

  /** Adds what has crossed to the roots of the coarse groups. Collective. */
  reflux(coarseValues: ValueArray): void {
    this.sending.apply(this.crossed, this.received);
    this.spreading.addTo(coarseValues, 1, this.received);
  }
}
