import type { ValueArray } from '../../kernel/heap.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import { deliver } from '../../parallel/messages.ts';
import { bulkOf } from '../band/read-group.ts';
import type { Space } from '../space.ts';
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
  private readonly gathering: StencilTable;
  private readonly sending: CopyPlan;
  private readonly spreading: StencilTable;

  /** Collective. */
  constructor(fine: Banded, coarse: Space, components: number) {
    const { engine, communicator } = fine.space;
    const { onEdge } = fine.band.faces;
    const gathering = new StencilTerms();
    const offers = onEdge.map(({ face, sign, coarseRoot, order }, name) => {
      gathering.add(name, face, sign, 0);
      return { rank: communicator.rank, name, coarseRoot, order };
    });
    const arrivals = deliver(communicator, offers, (offer) =>
      coarse.directory.rankOf(offer.coarseRoot),
    );
    const sending = new CopyPlanBuilder(communicator);
    const spreading = new StencilTerms();
    arrivals.forEach((arrival, column) => {
      const members = coarse.groups.membersOf(arrival.coarseRoot);
      const { volume } = bulkOf(coarse.layout.grid, members);
      sending.want(arrival, column);
      spreading.add(members[0].site, column, 1 / volume, arrival.order);
    });
    this.crossed = engine.heap.values(onEdge.length, components);
    this.received = engine.heap.values(arrivals.length, components);
    this.gathering = new StencilTable(engine, gathering, components);
    this.sending = sending.build((name) => name);
    this.spreading = new StencilTable(engine, spreading, components);
  }

  clear(): void {
    this.crossed.entries.fill(0);
  }

  /** Adds a step of the fine band's fluxes. */
  add(fluxes: ValueArray, dt: number): void {
    this.gathering.addTo(this.crossed, dt, fluxes);
  }

  /** Adds what has crossed to the roots of the coarse groups. Collective. */
  reflux(coarseValues: ValueArray): void {
    this.sending.apply(this.crossed, this.received);
    this.spreading.addTo(coarseValues, 1, this.received);
  }
}
