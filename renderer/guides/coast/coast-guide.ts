import { Waves } from 'lucide-react';
import { valueAt } from '../../../solver/case/editing/edit-yaml.ts';
import { CONSTITUENTS } from '../../../solver/case/schema/models/tides.ts';
import { choice, type FieldGroup, path, value, vector } from '../../forms/field.ts';
import { PLACE, TERRAIN_READING, TRANSECT_FIELDS } from '../../forms/file-fields.ts';
import type { Guide } from '../guide.ts';
import { CoastMap, isTransect } from './coast-map.tsx';

const COLUMN = ['surface', 'deepest bed'];

function tideGroup(options: unknown): FieldGroup {
  const sides = ['west', 'east', 'south', 'north'];
  const from = choice('tide.from', 'Flood from', { options: sides, placeholder: 'automatic' });
  const fields = [
    ...(isTransect(options) ? [] : [from]),
    value('tide.speed', 'Current', { unit: 'm/s', placeholder: '0.3' }),
    choice('tide.constituent', 'Constituent', {
      options: CONSTITUENTS,
      placeholder: 'default (M2)',
    }),
    path('tide.file', 'Or a time series', { placeholder: 'a table of time and current' }),
    value('duration', 'Duration', { unit: 's', placeholder: 'one period' }),
  ];
  return { title: 'Tide', fields };
}

const WATER: FieldGroup = {
  title: 'Stratification',
  fields: [
    vector('temperature', 'Temperature', { entries: COLUMN, help: 'Such as 18 degC.' }),
    vector('salinity', 'Salinity', { entries: COLUMN }),
    path('profile.file', 'Or a profile', { placeholder: 'depth, temperature, salinity' }),
  ],
};

const RIVER = [
  vector('river.at', 'River mouth', PLACE),
  value('river.discharge', 'Discharge', { unit: 'm³/s' }),
];

function coastGroups(options: unknown): FieldGroup[] {
  const isFlat = isTransect(options);
  const box = [
    vector('crop.min', 'Box from', PLACE),
    vector('crop.max', 'Box to', PLACE),
    value('latitude', 'Latitude', { unit: '°', placeholder: 'from the file' }),
  ];
  const forcing = [
    vector('wind', 'Wind', { entries: ['eastward', 'northward'], unit: 'm/s' }),
    ...(isFlat ? [] : RIVER),
    vector('release.at', 'Dye release', PLACE),
    value('release.rate', 'Release rate', { unit: 'per second', placeholder: '1' }),
    vector('mooring', 'Mooring', PLACE),
  ];
  const grid = [
    value('cellSize', 'Cell width', { unit: 'm', placeholder: 'automatic' }),
    value('layers', 'Layers', { placeholder: isFlat ? '24' : '10' }),
  ];
  const reading = [
    value('datum', 'Water level', { unit: 'm', placeholder: '0' }),
    value('gaps', 'Height in gaps', { unit: 'm', placeholder: 'interpolated' }),
    ...TERRAIN_READING,
  ];
  return [
    { fields: [path('file', 'Bathymetry'), ...(isFlat ? TRANSECT_FIELDS : box)] },
    tideGroup(options),
    WATER,
    { title: 'Wind, river, dye and mooring', isOptional: true, fields: forcing },
    { title: 'Grid', isOptional: true, fields: grid },
    { title: 'How to read the file', isOptional: true, fields: reading },
  ];
}

export const coastGuide: Guide = {
  template: 'coast',
  label: 'Tide over a sea bed',
  detail: 'From a box on a chart of depths',
  icon: Waves,
  defaults: { temperature: ['18 degC', '15 degC'], salinity: [35, 35] },
  groups: coastGroups,
  Panel: CoastMap,
  isReady: (options) => valueAt(options, ['file']) !== undefined,
};
