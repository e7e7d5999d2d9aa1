// Turns a case of one model into a sound case of another, keeping all that still has a meaning.
import { valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { GAS_NAMES, gasConstantOf, namedGas } from '../../solver/case/gases.ts';
import type { ModelName } from '../../solver/case/schema/fields.ts';
import { roundStep } from '../controls/format.ts';
import { conditionLabels, conditionOf, isViscous, wallType, withCondition } from './conditions.ts';
import { namesUsedIn } from './expressions.ts';
import { isFlow, mappingAt, modelOf, textAt, textOf, tidy } from './plain-values.ts';
import { withItemsWhere, withValues } from './plain-values.ts';
import { withoutLostFields } from './references.ts';
import { monitorTemplates, siteOf } from './templates.ts';

export const MODEL_LABELS: Record<ModelName, string> = {
  compressible: 'Compressible gas',
  incompressible: 'Incompressible flow',
  heat: 'Heat conduction',
  poisson: 'Poisson equation',
};

export const WATER = { viscosity: 1e-6, density: 1000 };

/** Of copper, in m²/s. */
const DIFFUSIVITY = 1.1e-4;
const FRAMES = 20;

/** A named gas at 1 bar and 300 K, or else air, inviscid if the gas was. */
function slowGas(data: unknown): object {
  const name = GAS_NAMES.find((known) => known === textAt(data, ['physics', 'gas']));
  const gas = namedGas(name ?? 'air');
  const density = 1e5 / (gasConstantOf(gas) * 300);
  const viscosity = isViscous(data) ? tidy(gas.viscosity / density, 3) : 0;
  return { viscosity, density: tidy(density, 3) };
}

/** Steady heat obeys Poisson's equation, with the source on the other side. */
function physicsOf(data: unknown, model: ModelName): object {
  const { gas, coefficient, diffusivity, source } = mappingAt(data, ['physics']);
  const negated = typeof source === 'number' ? -source : source && `-(${textOf(source)})`;
  const steady = (value: unknown): unknown => (namesUsedIn(value).has('t') ? undefined : value);
  return {
    compressible: { gas: 'air' },
    incompressible: gas ? slowGas(data) : WATER,
    heat: { diffusivity: coefficient ?? DIFFUSIVITY, source: negated },
    poisson: { coefficient: steady(diffusivity), source: diffusivity ? steady(negated) : 1 },
  }[model];
}

/** About the time that sound, a slow stream or heat takes to cross a length. */
const CROSSING_TIMES = {
  compressible: (length: number) => length / 340,
  incompressible: (length: number) => length / 0.1,
  heat: (length: number) => length ** 2 / (4 * DIFFUSIVITY),
};

function initialOf(data: unknown, model: ModelName): object | undefined {
  const { temperature = 300, velocity } = mappingAt(data, ['initial']);
  if (model === 'compressible') return { pressure: '1 bar', temperature, velocity };
  if (model === 'heat') return { temperature };
  const still = siteOf(data).centre.map(() => 0);
  return model === 'incompressible' ? { velocity: velocity ?? still } : undefined;
}

/** Walls stay walls. An opening of a flow and a fixed value of one field stand for each other. */
function typeIn(converted: unknown, old: Record<string, unknown>): string {
  const type = textAt(old, ['type']);
  if (Object.hasOwn(conditionLabels(converted), type)) return type;
  if (isFlow(modelOf(converted)) && type === 'symmetry') return 'slip';
  if (isFlow(modelOf(converted))) return type === 'reservoir' ? 'inflow' : wallType(converted);
  const isFixed = ['inflow', 'outflow', 'reservoir'].includes(type) || 'temperature' in old;
  return isFixed ? 'dirichlet' : 'neumann';
}

function conditionIn(converted: unknown, place: string, old: Record<string, unknown>): object {
  const type = typeIn(converted, old);
  const fresh = conditionOf(converted, place, type);
  const { velocity, temperature } = old;
  if (isFlow(modelOf(converted))) return velocity ? { ...fresh, velocity } : fresh;
  if (type === old.type) return old;
  return type === 'dirichlet' && temperature ? { type, value: temperature } : fresh;
}

/** With only gradients given, Poisson's equation has no solution for most sources. */
function withFixedValue(data: unknown): unknown {
  const conditions = Object.values(mappingAt(data, ['boundaries']));
  const isFixed = conditions.some((condition) => textAt(condition, ['type']) !== 'neumann');
  return isFixed ? data : withCondition(data, 'default', 'dirichlet');
}

function withTimeScale(data: unknown, model: ModelName): unknown {
  if (model === 'poisson') {
    return withValues(data, [[['time']], [['output', 'every']], [['output', 'checkpointEvery']]]);
  }
  const end = tidy(roundStep(2 * CROSSING_TIMES[model](siteOf(data).length)));
  return withValues(data, [
    [['time'], { end }],
    [['output', 'every'], tidy(end / FRAMES)],
    [['output', 'checkpointEvery']],
    [['numerics', 'order']],
  ]);
}

export function withModel(data: unknown, model: ModelName): unknown {
  const converted = withValues(data, [
    [['physics'], { model, ...physicsOf(data, model) }],
    [['initial'], initialOf(data, model)],
    [['exact']],
  ]);
  const bounded = Object.keys(mappingAt(data, ['boundaries'])).reduce((rest, place) => {
    const key = ['boundaries', place];
    return withValue(rest, key, conditionIn(converted, place, mappingAt(data, key)));
  }, converted);
  const monitorTypes = monitorTemplates(converted, siteOf(converted));
  const monitored = withItemsWhere(
    withoutLostFields(model === 'poisson' ? withFixedValue(bounded) : bounded, data),
    ['monitors'],
    (monitor) => Object.hasOwn(monitorTypes, textAt(monitor, ['type'])),
  );
  // A stream takes as long to pass whether or not it is compressible.
  const isStream = Object.values(mappingAt(data, ['boundaries'])).some((old) =>
    valueAt(old, ['velocity']),
  );
  return model === 'incompressible' && isStream ? monitored : withTimeScale(monitored, model);
}
