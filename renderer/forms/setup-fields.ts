import { AXIS_NAMES } from '../../solver/common/vector.ts';
import { VELOCITY_NAMES } from '../../solver/case/schema/physics.ts';
import { choice, type Field, type FieldGroup, flag, text, typeOf } from './field.ts';
import { value, vector, yaml } from './field.ts';
import { lengths } from './shape-fields.ts';

export function domainGroups(dimension: number): FieldGroup[] {
  const point = lengths(dimension);
  const fields = [
    point('min', 'Low corner'),
    point('max', 'High corner'),
    vector('cells', 'Cells', { entries: AXIS_NAMES.slice(0, dimension) }),
    yaml('periodic', 'Periodic axes', { placeholder: 'such as [x]' }),
    ...(dimension === 2 ? [flag('axisymmetric', 'Axisymmetric')] : []),
  ];
  return [{ fields, help: 'Any number may be an expression with a unit, such as 200 um.' }];
}

export const REFINEMENT_GROUPS: readonly FieldGroup[] = [
  {
    fields: [
      value('levels', 'Levels', { placeholder: '0' }),
      yaml('ratio', 'Ratio', { placeholder: '2' }),
      yaml('where', 'Where', { placeholder: '[{ walls: all }]' }),
    ],
    help: 'Finer levels lie over the base grid, where a rule asks for them.',
  },
];

export const PHYSICS_GROUPS: readonly FieldGroup[] = [
  {
    fields: [
      choice('model', 'Model', { options: ['compressible'] }),
      value('gas.gamma', 'Gamma'),
      value('gas.cv', 'Cv', { unit: 'J/(kg K)', placeholder: '717.5' }),
    ],
  },
];

const pressure = value('pressure', 'Pressure', { unit: 'Pa' });

function gasState(dimension: number): Field[] {
  return [
    value('density', 'Density', { unit: 'kg/m³' }),
    pressure,
    value('temperature', 'Temperature', { unit: 'K' }),
    vector('velocity', 'Velocity', { entries: VELOCITY_NAMES.slice(0, dimension), unit: 'm/s' }),
  ];
}

export function initialGroups(dimension: number): FieldGroup[] {
  const help = 'Give two of density, pressure and temperature. Each may depend on x, y and z.';
  return [{ fields: gasState(dimension), help }];
}

export function boundaryGroups(type: string, dimension: number): FieldGroup[] {
  const inflow = { velocity: [10, 0, 0].slice(0, dimension), temperature: 300 };
  const own = type === 'inflow' ? gasState(dimension) : type === 'outflow' ? [pressure] : [];
  return [{ fields: [typeOf({ slip: {}, inflow, outflow: {} }), ...own] }];
}

export function monitorGroups(type: string, dimension: number): FieldGroup[] {
  const point = lengths(dimension);
  const line = [
    point('from', 'From'),
    point('to', 'To'),
    value('points', 'Points', { placeholder: '101' }),
  ];
  const own = (): Field[] => {
    if (type === 'probe') return [point('at', 'At')];
    if (type === 'force' || type === 'flux') return [text('on', 'On boundary')];
    return type === 'line' ? line : [value('of', 'Of', { help: 'An expression of the fields.' })];
  };
  return [{ fields: [text('name', 'Name'), ...own()] }];
}

export const TIME_GROUPS: readonly FieldGroup[] = [
  {
    fields: [
      value('end', 'End', { unit: 's' }),
      value('cfl', 'CFL number', { placeholder: 'automatic' }),
      value('step', 'Fixed step', { unit: 's', placeholder: 'automatic' }),
      value('maxSteps', 'Most steps', { placeholder: 'no limit' }),
    ],
  },
];

export const OUTPUT_GROUPS: readonly FieldGroup[] = [
  {
    fields: [
      value('every', 'Frame every', { unit: 's', placeholder: 'first and last only' }),
      flag('frames', 'Write frames', true),
      choice('precision', 'Precision', { options: ['single', 'double'], placeholder: 'default' }),
    ],
  },
];
