// The forms of how a case is run, and of what it records.
import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { derivedFieldNames, ownFieldNames } from '../../solver/case/schema/fields.ts';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import { dimensionOf, fieldChoiceOf, fieldNamesOf, modelOf } from '../case/plain-values.ts';
import { boundaryPlaces } from '../case/shapes.ts';
import { choice, type Field, type FieldGroup, flag, formula, perAxis } from './field.ts';
import { set, text, under, value, vector } from './field.ts';

export function timeGroups(data: unknown): FieldGroup[] {
  const fields = [
    value('end', 'End', { unit: 's' }),
    value('cfl', 'CFL number', { placeholder: 'automatic' }),
    value('step', 'Fixed step', { unit: 's', placeholder: 'automatic' }),
    value('maxSteps', 'Most steps', { placeholder: 'no limit' }),
    value('steady', 'Steady below', {
      unit: '1/s',
      placeholder: 'never',
      help: 'Stops once no field changes faster than this share of its size.',
    }),
  ];
  const isSteady = modelOf(data) === 'poisson';
  return [{ fields, help: isSteady ? 'A Poisson problem needs none of these.' : undefined }];
}

/** Its keys are the case's, since it holds `exact` too. */
export function numericsGroups(data: unknown): FieldGroup[] {
  const hasOrder =
    modelOf(data) === 'poisson' || valueAt(data, ['numerics', 'order']) !== undefined;
  const order = choice('order', 'Order', { options: [2, 4], placeholder: 'default (2)' });
  const fields = [
    ...(hasOrder ? [order] : []),
    choice('limiter', 'Limiter', {
      options: ['monotone', 'none'],
      placeholder: 'default (monotone)',
      help: 'None is more accurate where the flow is smooth.',
    }),
    value('tolerance', 'Tolerance', { placeholder: '1e-8', help: 'Of the linear solves.' }),
  ];
  const exact = {
    title: 'Exact solution',
    isOptional: true,
    fields: ownFieldNames(fieldChoiceOf(data)).map((name) => value([name], name)),
    help: 'Of x, y, z and t. The run then reports its errors.',
  };
  return [...under(['numerics'], [{ fields }]), ...under(['exact'], [exact])];
}

function monitorFields(data: unknown, type: string): Field[] {
  const point = perAxis(dimensionOf(data), 'm');
  if (type === 'probe') return [point('at', 'At', { help: 'It may lie on a wall.' })];
  if (type === 'force' || type === 'flux') {
    const options = boundaryPlaces(data);
    return [text('on', 'On boundary', { suggestions: options })];
  }
  if (type === 'mooring') return [perAxis(dimensionOf(data) - 1, 'm')('at', 'At')];
  if (type === 'transect') {
    const help = 'The transport counts as positive to the right of the way from one to the other.';
    return [perAxis(2, 'm')('from', 'From'), perAxis(2, 'm')('to', 'To', { help })];
  }
  if (type === 'depth-average') return [];
  if (type === 'profile') {
    const levels = vector('levels', 'Ramp between', {
      entries: ['foot', 'top'],
      help: 'Shares of its height: 0.1 and 0.9 by default. The plateau lies above the second.',
    });
    const points = value('points', 'Points', { placeholder: '201' });
    return [point('from', 'From'), point('to', 'To'), points, levels];
  }
  if (type === 'core') {
    const axis = choice('axis', 'Beam along', { options: AXIS_NAMES, placeholder: 'default (x)' });
    return [point('at', 'At'), value('radius', 'Radius', { unit: 'm' }), axis];
  }
  if (type === 'line') {
    const points = value('points', 'Points', { placeholder: '101' });
    return [point('from', 'From'), point('to', 'To'), points];
  }
  return [formula('of', 'Of', { help: `It may use ${fieldNamesOf(data).join(', ')}.` })];
}

export const monitorGroup = (data: unknown, type: string): FieldGroup => ({
  fields: [text('name', 'Name'), ...monitorFields(data, type)],
});

export function outputGroups(data: unknown): FieldGroup[] {
  const derived = derivedFieldNames(modelOf(data));
  const fields = [
    value('every', 'Frame every', { unit: 's', placeholder: 'first and last only' }),
    flag('frames', 'Write frames', true),
    choice('precision', 'Precision', {
      options: ['single', 'double'],
      placeholder: 'default (double)',
    }),
    ...(derived.length > 0 ? [set('fields', 'Also write', { options: derived })] : []),
    value('checkpointEvery', 'Checkpoint every', {
      unit: 's',
      help: 'Of simulated time. One is also written every ten minutes, and at the end.',
    }),
  ];
  return [{ fields }];
}
