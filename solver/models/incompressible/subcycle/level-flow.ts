import { Composite } from '../../../composite/composite.ts';
import { LevelSites } from '../../../composite/level-sites.ts';
import { compositeWeights } from '../../../operators/volume-weights.ts';
import type { Space } from '../../../operators/space.ts';
import { Flow } from '../flow.ts';
import { type FlowParts, flowParts } from '../parts.ts';
import { LevelAccounts } from './level-accounts.ts';
import { Register } from './register.ts';
import { Rim } from './rim.ts';

/** The flow over all of one level, under the finer ones too. */
export interface LevelFlow {
  readonly flow: Flow;
  readonly sites: LevelSites;
  readonly accounts: LevelAccounts;
  readonly register: Register;
  readonly rim?: Rim;
}

function coveredNodes(composite: Composite, { sites }: LevelSites, space: Space): Float64Array {
  const weights = compositeWeights(space, composite.mesh.levels.at(composite.range.first + 1));
  const isCovered = composite.nodeValues();
  sites.forEach((site, node) => (isCovered.entries[node] = Number(weights.get(site) === 0)));
  composite.halo.fill(isCovered);
  return isCovered.entries;
}

/** One flow for each level of the whole one's mesh. They last as long as it does. Collective. */
export function levelFlowsOf(whole: FlowParts, spaces: readonly Space[]): LevelFlow[] {
  const { mesh, engine, communicator, valuesAt } = whole.composite;
  const fields = whole.state.seen.components;
  const flows: LevelFlow[] = [];
  for (const [level, space] of spaces.entries()) {
    const composite = new Composite(mesh, {
      engine,
      communicator,
      valuesAt,
      range: { first: level, last: level },
    });
    const sites = new LevelSites(composite, spaces);
    const isCovered = coveredNodes(composite, sites, space);
    const coarser = flows.at(-1)?.flow.parts.composite;
    const rim = coarser && new Rim(composite, coarser, fields);
    const register = new Register(composite, isCovered, fields);
    const parts = flowParts({ ...whole, history: { ...whole.history } }, composite, {
      rim,
      register,
      whole: whole.boundaries,
    });
    const accounts = new LevelAccounts(parts, isCovered);
    flows.push({ flow: new Flow(parts, accounts), sites, accounts, register, rim });
  }
  return flows;
}
