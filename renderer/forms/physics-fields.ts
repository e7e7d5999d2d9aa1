import { valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { GAS_NAMES, namedGas } from '../../solver/case/gases.ts';
import { MODEL_NAMES, type ModelName, VELOCITY_NAMES } from '../../solver/case/schema/fields.ts';
import { MODEL_LABELS, WATER, withModel } from '../case/convert-model.ts';
import { dimensionOf, fieldChoiceOf, mappingAt, modelOf } from '../case/plain-values.ts';
import { textAt, tidy } from '../case/plain-values.ts';
import { SEA_GROUPS } from './coastal-fields.ts';
import { type Field, type FieldGroup, formula, perAxis, value, variant, vector } from './field.ts';

const GAS = ['physics', 'gas'];
const CUSTOM = 'custom';
const AIR = { viscosity: 1.5e-5, density: 1.2 };
const GRAVITY = 9.81;

export const density = value('density', 'Density', { unit: 'kg/m³' });
export const pressure = value('pressure', 'Pressure', { unit: 'Pa' });
export const temperature = value('temperature', 'Temperature', { unit: 'K' });

export const velocity = (data: unknown, label = 'Velocity'): Field =>
  vector('velocity', label, {
    entries: VELOCITY_NAMES.slice(0, dimensionOf(data)),
    unit: 'm/s',
    placeholder: '0',
  });

export const scalarValues = (data: unknown, placeholder: string): Field[] =>
  fieldChoiceOf(data).scalars.map((name) => value([name], name, { placeholder }));

/** A gas of one's own starts from the named one's properties at 300 K. */
function constantsOf(name: string): object {
  const { gamma, cv, viscosity, conductivity } = namedGas(
    GAS_NAMES.find((known) => known === name) ?? 'air',
  );
  return { gamma: tidy(gamma, 5), cv: tidy(cv, 5), viscosity, conductivity };
}

function gasGroups(data: unknown): FieldGroup[] {
  const isNamed = typeof valueAt(data, GAS) === 'string';
  const chosen = isNamed ? textAt(data, GAS).toLowerCase() : CUSTOM;
  const gas = variant('gas', 'Gas', {
    chosen,
    labels: { ...Object.fromEntries(GAS_NAMES.map((name) => [name, name])), [CUSTOM]: CUSTOM },
    convert: (choice) => withValue(data, GAS, choice === CUSTOM ? constantsOf(chosen) : choice),
    help: isNamed ? 'Its viscosity and conductivity follow its temperature.' : undefined,
  });
  const constants = [
    value('gas.gamma', 'Gamma', { help: 'The ratio of the specific heats.' }),
    value('gas.cv', 'Cv', { unit: 'J/(kg K)', placeholder: '717.5' }),
    value('gas.viscosity', 'Viscosity', { unit: 'Pa s', placeholder: '0, inviscid' }),
    value('gas.conductivity', 'Conductivity', { unit: 'W/(m K)', placeholder: '0' }),
  ];
  const heating = formula('heating', 'Heating', {
    unit: 'W/m³',
    help: 'Of x, y, z and t. The gas does not ionise, and there is no magnetic field.',
  });
  const width = value('passageWidth', 'Passage width', {
    unit: 'm',
    placeholder: 'the hydraulic diameter',
    help: 'A run warns where the mean free path is over a hundredth of this.',
  });
  return [
    { fields: [gas, ...(isNamed ? [] : constants)] },
    { title: 'Heat source', isOptional: true, fields: [heating] },
    { title: 'Knudsen number', isOptional: true, fields: [width] },
  ];
}

function liquidGroups(data: unknown): FieldGroup[] {
  const dimension = dimensionOf(data);
  const acceleration = perAxis(dimension, 'm/s²');
  const physics = mappingAt(data, ['physics']);
  const down = [0, 0, -GRAVITY].slice(-dimension);
  return [
    {
      fields: [
        value('viscosity', 'Viscosity', { unit: 'm²/s', help: 'Kinematic. 0 is inviscid.' }),
        { ...density, placeholder: '1' },
      ],
      additions: [
        { label: 'Water', key: [], value: { ...physics, ...WATER } },
        { label: 'Air', key: [], value: { ...physics, ...AIR } },
      ],
    },
    {
      title: 'Forces',
      fields: [
        acceleration('gravity', 'Gravity', { placeholder: '0' }),
        acceleration('acceleration', 'Body force', { placeholder: '0', help: 'Of x, y, z and t.' }),
        value('coriolis', 'Coriolis f', { unit: '1/s', placeholder: '0' }),
      ],
      additions: physics.gravity
        ? []
        : [{ label: "Earth's gravity", key: ['gravity'], value: down }],
    },
  ];
}

const HEAT: FieldGroup = {
  help: 'dT/dt = div(diffusivity grad T) + source. Each may depend on x, y, z and t.',
  fields: [
    value('diffusivity', 'Diffusivity', { unit: 'm²/s', placeholder: '1' }),
    formula('source', 'Source', { unit: 'K/s' }),
  ],
};

const POISSON: FieldGroup = {
  help: 'div(coefficient grad phi) − reaction × phi = source. Each may depend on x, y and z.',
  fields: [
    value('coefficient', 'Coefficient', { placeholder: '1' }),
    value('reaction', 'Reaction', { placeholder: '0' }),
    formula('source', 'Source'),
  ],
};

export function physicsGroups(data: unknown): FieldGroup[] {
  const isChosen = valueAt(data, ['physics', 'model']) !== undefined;
  const model = variant('model', 'Model', {
    chosen: isChosen ? modelOf(data) : '',
    labels: MODEL_LABELS,
    convert: (choice) => withModel(data, MODEL_NAMES.find((name) => name === choice) ?? 'heat'),
    help: 'Changing it converts the initial state, the boundaries and the time.',
  });
  const own: Record<ModelName, FieldGroup[]> = {
    compressible: gasGroups(data),
    incompressible: [...liquidGroups(data), ...SEA_GROUPS],
    heat: [HEAT],
    poisson: [POISSON],
  };
  return [{ fields: [model] }, ...(isChosen ? own[modelOf(data)] : [])];
}

export const SCALAR_FIELDS: readonly Field[] = [
  value('diffusivity', 'Diffusivity', { unit: 'm²/s', placeholder: '0' }),
  formula('source', 'Source', { unit: 'per second', help: 'Of x, y, z, t and the scalars.' }),
];

export function initialGroups(data: unknown): FieldGroup[] {
  const varies = 'Each may depend on x, y and z.';
  const stratified = {
    ...density,
    placeholder: 'uniform',
    help: 'Give it for a stratified or two-fluid flow, which gravity then drives.',
  };
  const groups: Record<ModelName, FieldGroup> = {
    compressible: {
      fields: [density, pressure, temperature, velocity(data)],
      help: `Give two of density, pressure and temperature. ${varies}`,
    },
    incompressible: {
      fields: [
        velocity(data),
        stratified,
        { ...pressure, placeholder: 'worked out' },
        ...scalarValues(data, '0'),
      ],
      help: varies,
    },
    heat: { fields: [temperature], help: 'It may depend on x, y and z.' },
    poisson: { fields: [value('phi', 'First guess', { placeholder: '0' })] },
  };
  return [groups[modelOf(data)]];
}
