import { caseOf } from '../../../case/case-of.ts';
import type { Case } from '../../../case/schema/case.ts';
import type { Boundary } from '../../../case/schema/physics.ts';
import type { KeyPath } from '../../../case/source.ts';
import { type Expression, variablesOf } from '../../../expression/syntax.ts';
import type { Given } from './boundary.kernel.ts';
import { FINITE, NOT_NEGATIVE, POSITIVE, type Requirement } from '../../shared/requirements.ts';

export interface Prescription {
  readonly expression: Expression;
  readonly path: KeyPath;
  readonly requirement: Requirement;
}

/** A boundary that gas can cross, and what the case says of the gas beyond it. */
export interface OpenCondition {
  readonly prescriptions: readonly Prescription[];
  readonly given: Given;
}

type OpenBoundary = Extract<Boundary<'compressible'>, { type: 'inflow' | 'outflow' | 'reservoir' }>;

function openCondition(boundary: OpenBoundary, key: string): OpenCondition {
  const prescriptions: Prescription[] = [];
  const prescribe = (expression: Expression, requirement: Requirement, ...path: KeyPath): number =>
    prescriptions.push({ expression, requirement, path: ['boundaries', key, ...path] }) - 1;
  const positive = (name: string, expression?: Expression): number | undefined =>
    expression && prescribe(expression, POSITIVE, name);
  const pressure = positive('pressure', boundary.pressure);
  if (boundary.type === 'outflow') return { prescriptions, given: { pressure } };
  const temperature = positive('temperature', boundary.temperature);
  if (boundary.type === 'reservoir') {
    return { prescriptions, given: { isReservoir: true, pressure, temperature } };
  }
  if (boundary.massFlow) {
    const massFlow = prescribe(boundary.massFlow, NOT_NEGATIVE, 'massFlow');
    return { prescriptions, given: { massFlow, temperature } };
  }
  const density = positive('density', boundary.density);
  const [velocity] = boundary.velocity!.map((speed, axis) =>
    prescribe(speed, FINITE, 'velocity', axis),
  );
  return { prescriptions, given: { density, pressure, temperature, velocity } };
}

/** The case's open boundaries, by their key. Every other boundary is a wall. */
export function openConditions(setup: Case): Map<string, OpenCondition> {
  const { boundaries } = caseOf(setup, 'compressible');
  return new Map(
    Object.entries(boundaries).flatMap(([key, boundary]) =>
      boundary.type === 'inflow' || boundary.type === 'outflow' || boundary.type === 'reservoir'
        ? [[key, openCondition(boundary, key)] as const]
        : [],
    ),
  );
}

export const isSteady = ({ prescriptions }: OpenCondition): boolean =>
  prescriptions.every(({ expression }) => !variablesOf(expression).has('t'));
