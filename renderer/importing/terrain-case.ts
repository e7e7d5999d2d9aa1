import { inline } from '../../solver/case/editing/splice-yaml.ts';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import type { Proposal } from '../../solver/import/inspection.ts';
import { tidy } from '../case/plain-values.ts';
import { roundStep } from '../controls/format.ts';
import { geometryLines, runLines } from './proposal-lines.ts';

const GRAVITY = 9.81;
const SEA_DENSITY = 1025;
/** In kg/m³. */
const DENSITY_EXCESS = 1;
const WIND_SPEED = 5;
/** The eddy viscosity gives this Reynolds number on the domain's height. */
const REYNOLDS = 1000;
const FASTEST = { name: 'fastest', type: 'max', of: 'speed' };

/** The proposed domain ends at the water's surface, if there is water. */
export const isSea = ({ domain }: Proposal): boolean => domain.max.at(-1) === 0;

function measuresOf({ domain: { min, max } }: Proposal) {
  const up = min.length - 1;
  return { up, length: max[0] - min[0], height: max[up] - min[up], top: `${AXIS_NAMES[up]}max` };
}

/** A closed basin needs no way out, so this runs whatever the coast. */
function seaLines(proposal: Proposal): string {
  const { up, length, height, top } = measuresOf(proposal);
  // The speed of a lock exchange's fronts.
  const speed = 0.5 * Math.sqrt((GRAVITY * height * DENSITY_EXCESS) / SEA_DENSITY);
  const grain = roundStep(length / 100);
  const front = grain * Math.round((proposal.domain.min[0] + length / 3) / grain);
  return `parameters:
  # Water that is denser by this much lies before the front, and runs under the rest.
  excess: ${DENSITY_EXCESS}
  front: ${tidy(front)}
  frontWidth: ${tidy(length / 40, 2)}
${geometryLines(proposal)}
physics:
  model: incompressible
  viscosity: ${tidy((speed * height) / REYNOLDS, 1)} # of the eddies
  density: ${SEA_DENSITY}
  gravity: [${'0, '.repeat(up)}-${GRAVITY}]
initial:
  density: ${SEA_DENSITY} + excess * (1 - tanh((x - front) / frontWidth)) / 2
boundaries:
  ${top}: { type: slip }
${runLines((0.5 * length) / speed, FASTEST)}`;
}

function landLines(proposal: Proposal): string {
  const { up, length, height } = measuresOf(proposal);
  const velocity = `[wind${', 0'.repeat(up)}]`;
  return `parameters:
  wind: ${WIND_SPEED} m/s
${geometryLines(proposal)}
physics:
  model: incompressible
  viscosity: ${tidy((WIND_SPEED * height) / REYNOLDS, 1)} # of the eddies
  density: 1.2
initial:
  velocity: ${velocity}
boundaries:
  xmin: { type: inflow, velocity: ${velocity} }
  xmax: { type: outflow }
  ${inline(proposal.shape.name)}: { type: no-slip }
  default: { type: slip }
${runLines(length / WIND_SPEED, FASTEST)}`;
}

/** A whole case over a terrain: a gravity current on a sea bed, or wind on land. */
export const terrainCase = (title: string, proposal: Proposal): string =>
  `kerf: 1\ntitle: ${inline(title)}\n${(isSea(proposal) ? seaLines : landLines)(proposal)}`;
