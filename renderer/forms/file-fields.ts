// The keys of shapes that come from files, for the import dialog and for their forms.
import { DATA_TYPES, LENGTH_UNITS } from '../../solver/case/schema/imported-shapes.ts';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import { listAt, textAt, unusedName } from '../case/plain-values.ts';
import { choice, type Field, type FieldGroup, path, text, value, vector, yaml } from './field.ts';

const FROM_FILE = { placeholder: 'from the file' };
const VOXEL = { entries: ['i', 'j', 'k'] };
export const PLACE = { entries: ['x or longitude', 'y or latitude'] };

const file = path('file', 'File');
const unit = choice('unit', 'Unit', { options: LENGTH_UNITS, ...FROM_FILE });

export const RAW_FIELDS: readonly Field[] = [
  vector('size', 'Size', { entries: AXIS_NAMES, unit: 'voxels' }),
  choice('dataType', 'Data type', { options: DATA_TYPES, ...FROM_FILE }),
  choice('byteOrder', 'Byte order', { options: ['little', 'big'], placeholder: 'default' }),
  value('headerBytes', 'Header', { unit: 'bytes', placeholder: '0' }),
];

export const spacing = yaml('spacing', 'Voxel size', {
  ...FROM_FILE,
  help: 'One length, such as 5 um, or [x, y, z].',
});

export const THRESHOLD_FIELDS: readonly Field[] = [
  value('threshold', 'Threshold'),
  choice('inside', 'The shape is', { options: ['above', 'below'], placeholder: 'above (default)' }),
];

export const TERRAIN_READING: readonly Field[] = [
  choice('positive', 'Positive is', { options: ['up', 'down'], ...FROM_FILE }),
  { ...unit, label: 'Height unit' },
  text('crs', 'Coordinates', { placeholder: 'such as EPSG:4326' }),
  text('variable', 'Variable', FROM_FILE),
  yaml('columns', 'Columns', { placeholder: '[x, y, height]' }),
  value('noData', 'No-data value', FROM_FILE),
];

export const TRANSECT_FIELDS: readonly Field[] = [
  vector('transect.from', 'Transect from', PLACE),
  vector('transect.to', 'Transect to', PLACE),
];

export const SECTION_FIELDS: readonly Field[] = [
  choice('section.axis', 'Cut across', { options: AXIS_NAMES, placeholder: 'z (default)' }),
  value('section.at', 'Cut at', { unit: 'm', placeholder: 'the middle' }),
];

function capsGroup(shape: unknown): FieldGroup {
  const names = listAt(shape, ['caps']).map((cap) => textAt(cap, ['name']));
  const added = { name: unusedName('opening', names), near: [0, 0, 0] };
  return {
    title: 'Caps on open ends',
    isOptional: true,
    help: 'A cap closes the opening nearest to its point, and can take a condition by its name.',
    fields: names.flatMap((_name, index) => [
      text(['caps', index, 'name'], `Cap ${index + 1}`),
      vector(['caps', index, 'near'], `Cap ${index + 1} near`, { entries: AXIS_NAMES, unit: 'm' }),
    ]),
    additions: [
      { label: 'Add a cap', key: ['caps', names.length], value: added },
      ...names.map((name, index) => ({
        label: `Remove ${name}`,
        key: ['caps', index],
        value: undefined,
      })),
    ],
  };
}

export function surfaceGroups(shape: unknown, dimension: number): FieldGroup[] {
  const fields = [file, unit, yaml('parts', 'Parts', { placeholder: 'all' })];
  return [{ fields: dimension === 2 ? [...fields, ...SECTION_FIELDS] : fields }, capsGroup(shape)];
}

export function imageGroups(dimension: number): FieldGroup[] {
  const shaping = [
    value('smooth', 'Smooth', { unit: 'm', placeholder: 'a length, such as 1 mm' }),
    yaml('keep', 'Keep', { placeholder: 'all, largest or [i, j, k]' }),
    vector('crop.min', 'Crop from', VOXEL),
    vector('crop.max', 'Crop to', VOXEL),
  ];
  const reading = [file, value('series', 'Series', FROM_FILE), unit, spacing];
  return [
    { fields: [...THRESHOLD_FIELDS, ...shaping, ...(dimension === 2 ? SECTION_FIELDS : [])] },
    { title: 'File', fields: reading },
    { title: 'Raw data', isOptional: true, fields: RAW_FIELDS },
  ];
}

export function terrainGroups(dimension: number): FieldGroup[] {
  const shaping = [
    value('datum', 'Datum', { unit: 'm', placeholder: '0' }),
    value('gaps', 'Height in gaps', { unit: 'm', placeholder: 'interpolated' }),
    value('smooth', 'Smooth', { unit: 'm', placeholder: '0' }),
  ];
  const region = [
    vector('origin', 'Origin', { entries: ['longitude', 'latitude'] }),
    vector('crop.min', 'Crop from', PLACE),
    vector('crop.max', 'Crop to', PLACE),
  ];
  return [
    { fields: [file, ...(dimension === 2 ? TRANSECT_FIELDS : []), ...shaping] },
    { title: 'Region', isOptional: true, fields: region },
    { title: 'How to read the file', isOptional: true, fields: TERRAIN_READING },
  ];
}
