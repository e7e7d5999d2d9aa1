import { valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { conditionLabels, conditionOf, wallType, withCondition } from '../case/conditions.ts';
import { modelOf, namesAt, textAt } from '../case/plain-values.ts';
import { boundaryPlaces } from '../case/shapes.ts';
import { SPONGE_GROUP, tideGroup, tractionGroup } from './coastal-fields.ts';
import { type Field, type FieldGroup, note, value, variant } from './field.ts';
import { density, pressure, scalarValues, temperature, velocity } from './physics-fields.ts';

const VARIES = 'Values may depend on x, y, z, t and the normal out of the fluid: nx, ny, nz.';

const typeAt = (data: unknown, place: string): string =>
  textAt(data, ['boundaries', place, 'type']).toLowerCase();

const isGas = (data: unknown): boolean => modelOf(data) === 'compressible';

function wallGroup(data: unknown): FieldGroup {
  const fixed = isGas(data)
    ? [{ ...temperature, placeholder: 'insulated' }]
    : scalarValues(data, 'no flux');
  return { fields: [...fixed, velocity(data, 'Sliding velocity')], help: VARIES };
}

function inflowGroup(data: unknown, place: string): FieldGroup {
  const key = ['boundaries', place];
  const chosen = namesAt(data, key).find((name) => name === 'massFlow' || name === 'discharge');
  const isByMass = chosen === 'massFlow';
  const fresh = conditionOf(data, place, 'inflow');
  const byRate = (name: string) => ({
    ...fresh,
    velocity: undefined,
    [name]: isGas(data) ? '100 sccm' : 1,
  });
  const rate = variant('massFlow', 'Given by', {
    chosen: chosen ?? 'velocity',
    labels: {
      velocity: 'Velocity',
      massFlow: 'Mass flow',
      ...(!isGas(data) && { discharge: 'Discharge' }),
    },
    convert: (choice) => withValue(data, key, choice === 'velocity' ? fresh : byRate(choice)),
  });
  const massFlow = value('massFlow', 'Mass flow', {
    unit: 'kg/s',
    help: `It may depend on t${isGas(data) ? ', and be in sccm' : ''}.`,
  });
  const discharge = value('discharge', 'Discharge', { unit: 'm³/s', help: 'It may depend on t.' });
  const fields = [rate, chosen ? { massFlow, discharge }[chosen] : velocity(data)];
  if (!isGas(data)) {
    const carried = [{ ...density, placeholder: "the fluid's" }, ...scalarValues(data, '0')];
    return { fields: [...fields, ...carried], help: VARIES };
  }
  if (isByMass) return { fields: [...fields, temperature] };
  const state = 'Give density or temperature; for a supersonic stream, any two of the three.';
  return { fields: [...fields, temperature, density, pressure], help: `${state} ${VARIES}` };
}

function outflowGroups(data: unknown): FieldGroup[] {
  const open = { ...pressure, placeholder: isGas(data) ? 'as inside' : '0' };
  const backflow = [{ ...density, placeholder: 'as inside' }, ...scalarValues(data, 'as inside')];
  const back = { title: 'What flows back in', isOptional: true, fields: backflow };
  return [{ fields: [open], help: VARIES }, ...(isGas(data) ? [] : [back])];
}

function ownGroups(data: unknown, place: string): FieldGroup[] {
  const isHeat = modelOf(data) === 'heat';
  const explained = (help: string, ...fields: Field[]): FieldGroup[] => [
    { fields, help: `${help} ${VARIES}` },
  ];
  const ofLiquid = (...groups: FieldGroup[]): FieldGroup[] => (isGas(data) ? [] : groups);
  switch (typeAt(data, place)) {
    case 'slip':
      return [wallGroup(data), ...ofLiquid(tractionGroup(data))];
    case 'no-slip':
      return [wallGroup(data)];
    case 'inflow':
      return [inflowGroup(data, place), ...ofLiquid(tideGroup(data, place), SPONGE_GROUP)];
    case 'outflow':
      return [...outflowGroups(data), ...ofLiquid(SPONGE_GROUP)];
    case 'reservoir':
      return explained('Gas at rest lies beyond, and may enter or leave.', pressure, temperature);
    case 'symmetry':
      return [note('A side that mirrors the case. Flows, totals and monitors are of the whole.')];
    case 'dirichlet':
      return explained('', value('value', 'Value', { unit: isHeat ? 'K' : undefined }));
    case 'neumann':
      return explained(
        'The derivative out of the fluid. 0 insulates.',
        value('value', 'Gradient', { unit: isHeat ? 'K/m' : undefined }),
      );
    case 'robin':
      return explained(
        'a × the field + b × its derivative out of the fluid = value.',
        ...['a', 'b'].map((weight) => value(weight, `Weight ${weight}`)),
        value('value', 'Value'),
      );
    default:
      return [];
  }
}

export function boundaryGroups(data: unknown, place: string): FieldGroup[] {
  const type = variant('type', 'Type', {
    chosen: typeAt(data, place),
    labels: conditionLabels(data),
    convert: (choice) => withCondition(data, place, choice),
  });
  return [{ fields: [type] }, ...ownGroups(data, place)];
}

/** A choice of condition for every side and named shape. Its keys are the case's. */
export function boundariesOverview(data: unknown): FieldGroup {
  const labels = conditionLabels(data);
  const builtIn = `${labels[wallType(data)]}, by default`;
  const hasDefault = valueAt(data, ['boundaries', 'default']) !== undefined;
  const fields = boundaryPlaces(data).map((place) =>
    variant(['boundaries', place], place, {
      chosen: typeAt(data, place),
      labels: { '': hasDefault && place !== 'default' ? 'As default' : builtIn, ...labels },
      convert: (choice) => withCondition(data, place, choice),
    }),
  );
  return { fields, help: 'Or click a wall or a side in the view.' };
}
