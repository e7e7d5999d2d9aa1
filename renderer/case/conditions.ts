// The kinds of boundary condition that each model has, and a first form of each.
import { valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { AXIS_NAMES, axisOfSide, SIDE_NAMES, signOfSide } from '../../solver/common/vector.ts';
import { literalOf } from './literals.ts';
import { dimensionOf, isFlow, modelOf, textAt } from './plain-values.ts';

const WALLS = { 'no-slip': 'No-slip wall', slip: 'Slip wall' };
const OPENINGS = { inflow: 'Inflow', outflow: 'Outflow' };
const OF_A_GAS = { reservoir: 'Reservoir', symmetry: 'Symmetry plane' };

const OF_ONE_FIELD = {
  dirichlet: 'Fixed value (Dirichlet)',
  neumann: 'Fixed gradient (Neumann)',
  robin: 'Mixed (Robin)',
};

/** In m/s. */
const INFLOW_SPEEDS = { gas: 10, liquid: 0.1 };

/** What each type of condition that the case's model has is called. */
export function conditionLabels(data: unknown): Record<string, string> {
  const model = modelOf(data);
  if (!isFlow(model)) return OF_ONE_FIELD;
  return { ...WALLS, ...OPENINGS, ...(model === 'compressible' ? OF_A_GAS : {}) };
}

export function isViscous(data: unknown): boolean {
  if (typeof valueAt(data, ['physics', 'gas']) === 'string') return true;
  const owner = modelOf(data) === 'compressible' ? ['physics', 'gas'] : ['physics'];
  return (valueAt(data, [...owner, 'viscosity']) ?? 0) !== 0;
}

/** The type of the insulated wall that stands wherever the case gives no condition. */
export function wallType(data: unknown): string {
  if (!isFlow(modelOf(data))) return 'neumann';
  return isViscous(data) ? 'no-slip' : 'slip';
}

/** A velocity into the fluid: across a side, or along a shape's normal. */
function inwardVelocity(data: unknown, place: string): unknown[] {
  const speed = INFLOW_SPEEDS[modelOf(data) === 'compressible' ? 'gas' : 'liquid'];
  const side = SIDE_NAMES.findIndex((name) => name === place);
  return AXIS_NAMES.slice(0, dimensionOf(data)).map((name, axis) => {
    if (side < 0) return `-${speed} * n${name}`;
    return axis === axisOfSide(side) ? -signOfSide(side) * speed : 0;
  });
}

/** A new condition. What it lets in is like the initial state, where the case has one. */
export function conditionOf(data: unknown, place: string, type: string): object {
  const initial = (name: string): unknown => valueAt(data, ['initial', name]);
  const uniform = (name: string): unknown => literalOf(initial(name)) && initial(name);
  const temperature = uniform('temperature') ?? 300;
  const state =
    modelOf(data) === 'compressible' ? { temperature } : { density: initial('density') };
  const keys = new Map<string, object>([
    ['inflow', { velocity: inwardVelocity(data, place), ...state }],
    ['reservoir', { pressure: uniform('pressure') ?? '1 bar', temperature }],
    ['dirichlet', { value: modelOf(data) === 'heat' ? temperature : 0 }],
    ['neumann', { value: 0 }],
    ['robin', { a: 1, b: 1, value: 0 }],
  ]);
  return { type, ...keys.get(type) };
}

/** The data with a type of condition on a place, or with none if the type is empty. */
export function withCondition(data: unknown, place: string, type: string): unknown {
  const key = ['boundaries', place];
  const oldType = textAt(data, [...key, 'type']);
  if (type === oldType) return data;
  if (Object.hasOwn(WALLS, type) && Object.hasOwn(WALLS, oldType)) {
    return withValue(data, [...key, 'type'], type);
  }
  return withValue(data, key, type === '' ? undefined : conditionOf(data, place, type));
}
