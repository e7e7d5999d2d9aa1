import { inline } from '../../case/editing/splice-yaml.ts';
import { gasConstantOf, namedGas } from '../../case/gases.ts';
import { loadCaseText } from '../../case/load-case.ts';
import { KNUDSEN_LIMITS, MOLECULAR_SOURCES, molecularFields } from '../../case/molecules.ts';
import { CASE_VERSION } from '../../case/schema/case.ts';
import { rounded } from '../../common/numbers.ts';
import { AXIS_NAMES } from '../../common/vector.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import { tableKeysIn } from '../given-table.ts';
import { section } from '../lines.ts';
import type { BuiltCase, Template } from '../template.ts';
import { unitDoubts, valveDoubts } from './doubts.ts';
import { estimatesOf } from './estimates.ts';
import {
  boundaryLines,
  durationOf,
  gasParameters,
  physicsLines,
  recordLines,
} from './gas-lines.ts';
import { CAPILLARY_HELP, capillaryOptions } from './options.ts';
import { type Plan, planOf } from './plan.ts';
import { domainLines, geometryLines, gridParameters, shapeParameters } from './shape-lines.ts';

const FEWEST_TUBE_CELLS = 4;
const NEUTRAL_GAS =
  'The gas stays neutral: a discharge only heats it. There is no ionisation and no magnetic field.';

function caseText(plan: Plan): string {
  const { fill } = plan.options;
  const lines = [
    `kerf: ${CASE_VERSION}`,
    'title: Capillary',
    ...section('parameters', [
      ...shapeParameters(plan),
      ...gasParameters(plan),
      ...gridParameters(plan),
    ]),
    ...section('tables', [fill.file && `opening: ${inline(tableKeysIn(fill))}`]),
    ...domainLines(plan),
    ...geometryLines(plan),
    ...physicsLines(plan),
    ...boundaryLines(plan),
    ...recordLines(plan),
  ];
  return `${lines.join('\n')}\n`;
}

function gridNote({ mirrors, dimension }: Plan, cells: readonly number[]): string {
  const planes = AXIS_NAMES.filter((_, axis) => mirrors[axis]).map((name) => `${name} = 0`);
  const grid = `${cells.slice(0, dimension).join(' × ')} cells, ${dimension === 2 ? 'axisymmetric' : 'in 3D'}`;
  return planes.length === 0
    ? `${grid}.`
    : `${grid}, mirrored in ${planes.join(' and ')}. Flows and profiles are those of the whole.`;
}

function supplyNote({ dimension, tubes, cad, isFed, options }: Plan): string[] {
  if (!isFed) return ['The capillary starts full, and vents.'];
  if (cad) return ['Every passage that reaches tubeEnd from the axis is fed there.'];
  if (dimension === 2)
    return ['Each tube is a ring slot of its width, which loses less pressure than a tube does.'];
  const isRound = options.section === 'round' && tubes.length > 0;
  return isRound ? ['With ring slots for tubes (dimension 2), it runs many times faster.'] : [];
}

function resolutionNote({ tubes, tubeDiameter, narrowest, cellsAcross }: Plan): string[] {
  const cells = (tubeDiameter.value * cellsAcross) / narrowest;
  if (tubes.length === 0 || cells >= FEWEST_TUBE_CELLS) return [];
  return [`A tube is only ${rounded(cells, 2)} cells wide, so its loss of pressure is rough.`];
}

function timeNote(plan: Plan): string {
  const { duration, fill } = plan.options;
  const hasOwnValve = !duration && (fill.valve ?? fill.file);
  const advice = hasOwnValve ? ' Give a duration if the valve needs longer.' : '';
  return `The run lasts ${rounded(1e6 * durationOf(plan).value, 3)} µs.${advice}`;
}

function knudsenNote(plan: Plan): string {
  const gas = namedGas(plan.options.gas);
  const temperature = plan.options.temperature.value;
  const pathOf = compileExpression(molecularFields(gas).meanFreePath, MOLECULAR_SOURCES);
  const atOneMillibar =
    pathOf([100 / (gasConstantOf(gas) * temperature), temperature]) / plan.narrowest;
  const millibars = Math.max(estimatesOf(plan).pressure, plan.options.vacuum.pressure.value) / 100;
  const ranges = KNUDSEN_LIMITS.map(
    ({ limit, meaning }) => `Below ${rounded(atOneMillibar / limit, 2)} mbar ${meaning}.`,
  );
  const knudsen = rounded(atOneMillibar / millibars, 2);
  return [`At ${rounded(millibars, 2)} mbar the Knudsen number is ${knudsen}.`, ...ranges].join(
    ' ',
  );
}

async function buildCapillary(given: Record<string, unknown>, folder: string): Promise<BuiltCase> {
  // The readers are loaded on demand, so that other commands start sooner.
  const { checkKeys } = await import('../../import/open-file.ts');
  const { cadOf } = await import('./cad.ts');
  const options = checkKeys(capillaryOptions(given), given, 'capillary');
  const doubts = [...unitDoubts(options), ...valveDoubts(options, folder)];
  const plan = planOf(
    options,
    options.cad && (await cadOf(options.cad, options.bore.value, folder)),
  );
  const text = caseText(plan);
  const { domain } = loadCaseText(text, { file: 'capillary', folder });
  const notes = [
    ...doubts,
    gridNote(plan, domain.cells),
    ...supplyNote(plan),
    ...resolutionNote(plan),
    timeNote(plan),
    knudsenNote(plan),
    NEUTRAL_GAS,
    ...(plan.cad?.warnings ?? []),
  ];
  return { text, notes };
}

export const capillaryTemplate: Template = {
  summary: 'A gas-filled capillary that vents into vacuum, and the density that a laser meets.',
  options: CAPILLARY_HELP,
  build: buildCapillary,
};
