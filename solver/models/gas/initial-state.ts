import { caseOf, gasOf } from '../../case/case-of.ts';
import { gasConstantOf } from '../../case/gases.ts';
import type { Case } from '../../case/schema/case.ts';
import { caseError, type KeyPath, required } from '../../case/source.ts';
import { binary, constant, type Expression } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { Evaluator } from '../../operators/evaluator.ts';
import { type Block, forEachVolumeSite, volumeSweeps } from '../../operators/layout.ts';
import { keyAt, placeOf } from '../../operators/places.ts';
import type { Space } from '../../operators/space.ts';
import { convertToConserved } from './scheme/dense.kernel.ts';
import { describeBreach, FINITE, POSITIVE, type Requirement } from '../shared/requirements.ts';
import type { GasSettings } from './state.kernel.ts';

interface Quantity {
  readonly expression: Expression;
  readonly path: KeyPath;
  readonly requirement: Requirement;
  /** Its component in the primitive state. */
  readonly component: number;
}

/** The primitive state's components. One that the case gives comes before one derived from it. */
function quantitiesOf(setup: Case): Quantity[] {
  const { dimension } = setup.domain;
  const { density, pressure, temperature, velocity } = required(
    caseOf(setup, 'compressible'),
    'initial',
  );
  const gasConstant = constant(gasConstantOf(gasOf(setup)));
  const positive = (key: string, expression: Expression, component: number): Quantity => ({
    expression,
    path: ['initial', key],
    requirement: POSITIVE,
    component,
  });
  const last = dimension + 1;
  const quantities = Array.from({ length: dimension }, (_, axis): Quantity => {
    const expression = velocity?.[axis] ?? constant(0);
    const path = ['initial', 'velocity', axis];
    return { expression, path, requirement: FINITE, component: 1 + axis };
  });
  if (density) quantities.push(positive('density', density, 0));
  if (pressure) quantities.push(positive('pressure', pressure, last));
  if (!temperature) return quantities;
  // The temperature is checked in the place of the quantity that it then gives.
  const missing = density ? last : 0;
  const ratio = binary('*', gasConstant, temperature);
  const derived = density ? binary('*', density, ratio) : binary('/', pressure!, ratio);
  return [
    ...quantities,
    positive('temperature', temperature, missing),
    positive('temperature', derived, missing),
  ];
}

interface Target {
  readonly space: Space;
  readonly evaluator: Evaluator;
  readonly settings: GasSettings;
  readonly state: ValueArray;
}

function storeQuantity(setup: Case, target: Target, block: Block, quantity: Quantity): void {
  const { space, evaluator, state } = target;
  const { expression, requirement, path, component } = quantity;
  const values = evaluator.evaluate(expression, block, 0);
  forEachVolumeSite(block, (site) => {
    if (space.fractions.get(block.base + site) === 0) return;
    const value = values.get(site);
    state.set(block.base + site, component, value);
    if (requirement.holds(value)) return;
    const point = placeOf(space, keyAt(space, block, site));
    const cause = describeBreach(requirement, value, { point, dimension: setup.domain.dimension });
    throw caseError(setup.source, path, cause);
  });
}

/** Sets the conserved state from the case's `initial`, at each volume's place. */
export function setInitialState(setup: Case, target: Target): void {
  const { space, settings, state } = target;
  const quantities = quantitiesOf(setup);
  const convert = space.engine.loop(convertToConserved, settings);
  for (const block of space.layout.blocks.values()) {
    for (const quantity of quantities) storeQuantity(setup, target, block, quantity);
    for (const sweep of volumeSweeps(block)) convert(sweep, { state: state.from(block.base) });
  }
}
