// The forms of what seas, lakes and rivers add to a liquid.
import { EQUATIONS_OF_STATE } from '../../solver/case/schema/models/coastal.ts';
import { CONSTITUENTS } from '../../solver/case/schema/models/tides.ts';
import { dimensionOf, listAt } from '../case/plain-values.ts';
import { siteOf } from '../case/templates.ts';
import { choice, type Field, type FieldGroup, perAxis, value } from './field.ts';

const eddies = (key: string, label: string): Field[] =>
  ['horizontal', 'vertical'].map((way) =>
    value([key, way], `${label}, ${way}`, { unit: 'm²/s', placeholder: '0' }),
  );

export const SEA_GROUPS: readonly FieldGroup[] = [
  {
    title: 'Seawater',
    isOptional: true,
    help: 'The density follows the scalars named temperature and salinity. These values stand for one that is absent, and are the reference of the linear equation.',
    fields: [
      choice('seawater.equation', 'Equation', { options: EQUATIONS_OF_STATE, placeholder: 'none' }),
      value('seawater.temperature', 'Temperature', { unit: 'K', placeholder: '10 degC' }),
      value('seawater.salinity', 'Salinity', { placeholder: '35' }),
      value('seawater.thermalExpansion', 'Expansion', { unit: '1/K', placeholder: '1.67e-4' }),
      value('seawater.halineContraction', 'Contraction', { placeholder: '7.6e-4' }),
      value('latitude', 'Latitude', { unit: '°', placeholder: 'in place of Coriolis f' }),
    ],
  },
  {
    title: 'Eddies',
    isOptional: true,
    fields: [
      ...eddies('eddyViscosity', 'Viscosity'),
      ...eddies('eddyDiffusivity', 'Diffusivity'),
      value('smagorinsky', 'Smagorinsky', { placeholder: 'none; 0.1 to 0.2 is usual' }),
    ],
  },
];

export const SPONGE_GROUP: FieldGroup = {
  title: 'Sponge layer',
  isOptional: true,
  help: 'It absorbs waves before they reach this side of the domain.',
  fields: [
    value('sponge.width', 'Width', { unit: 'm' }),
    value('sponge.time', 'Damping time', { unit: 's' }),
  ],
};

export const tractionGroup = (data: unknown): FieldGroup => ({
  title: 'Drag and wind',
  isOptional: true,
  fields: [
    value('drag', 'Drag coefficient', { placeholder: 'none; 0.0025 is usual' }),
    perAxis(dimensionOf(data), 'm/s')('wind', 'Wind at 10 m', { placeholder: '0' }),
    perAxis(dimensionOf(data), 'Pa')('stress', 'Stress', { placeholder: '0' }),
  ],
});

/** A group for a list of maps, with buttons that add one and remove the last. */
function listGroup(
  { key, noun, count }: { key: string; noun: string; count: number },
  added: object,
  fieldsOf: (place: (name: string) => (string | number)[], label: string) => Field[],
): FieldGroup {
  const removal = { label: `Remove the last ${noun.toLowerCase()}`, key: [key, count - 1] };
  return {
    title: `${noun}s`,
    isOptional: true,
    fields: Array.from({ length: count }, (_, index) =>
      fieldsOf((name) => [key, index, name], `${noun} ${index + 1}`),
    ).flat(),
    additions: [
      { label: `Add a ${noun.toLowerCase()}`, key: [key, count], value: added },
      ...(count > 0 ? [{ ...removal, ...(count === 1 && { key: [key] }), value: undefined }] : []),
    ],
  };
}

export function tideGroup(data: unknown, place: string): FieldGroup {
  const dimension = dimensionOf(data);
  const count = listAt(data, ['boundaries', place, 'tide']).length;
  const added = { constituent: 'M2', velocity: [0.3, 0, 0].slice(0, dimension), phase: 90 };
  return listGroup({ key: 'tide', noun: 'Tide', count }, added, (keyOf, label) => [
    choice(keyOf('constituent'), label, { options: CONSTITUENTS, placeholder: 'by its period' }),
    value(keyOf('period'), `${label} period`, { unit: 's', placeholder: "the constituent's" }),
    perAxis(dimension, 'm/s')(keyOf('velocity'), `${label} amplitude`),
    value(keyOf('phase'), `${label} phase`, { unit: '°', placeholder: '0' }),
  ]);
}

export function releaseGroup(data: unknown, scalar: string): FieldGroup {
  const count = listAt(data, ['physics', 'scalars', scalar, 'releases']).length;
  const added = { at: siteOf(data).centre, rate: 1 };
  return listGroup({ key: 'releases', noun: 'Release', count }, added, (keyOf, label) => [
    perAxis(dimensionOf(data), 'm')(keyOf('at'), `${label} at`),
    value(keyOf('rate'), `${label} rate`, { unit: 'per second', help: 'It may depend on t.' }),
    value(keyOf('radius'), `${label} radius`, { unit: 'm', placeholder: 'about a cell' }),
  ]);
}
