import { LENGTH_UNITS } from '../../solver/case/schema/imported-shapes.ts';
import type { ImageInspection, Inspection } from '../../solver/import/inspection.ts';
import { choice, type Field, type FieldGroup } from '../forms/field.ts';
import * as fields from '../forms/file-fields.ts';
import type { Choices } from './finish-import.ts';

const UNIT_QUESTION = choice('unit', 'Unit', {
  options: LENGTH_UNITS,
  help: 'The file does not say what its lengths are in.',
});

function seriesChoice({ series }: ImageInspection): Field[] {
  if (!series || series.all.length < 2) return [];
  const choices = series.all.map(({ series: value, modality, size }) => ({
    value,
    label: `${value}: ${modality}, ${size.join(' × ')}`,
  }));
  return [{ kind: 'choice', key: ['series'], label: 'Series', choices }];
}

/** What the dialog asks about a file. One that cannot be read as it is has no `inspection`. */
export function importGroups(
  inspection: Inspection | undefined,
  choices: Choices,
  asksUnit: boolean,
): FieldGroup[] {
  const raw = { title: 'Read it as raw voxels', isOptional: true, fields: fields.RAW_FIELDS };
  const terrain = {
    title: 'How to read the terrain',
    isOptional: true,
    fields: fields.TERRAIN_READING,
  };
  const isFlat = choices.dimension === 2;
  const section = isFlat ? fields.SECTION_FIELDS : [];
  switch (inspection?.kind) {
    case 'surface':
      return [{ fields: [...(asksUnit ? [UNIT_QUESTION] : []), ...section] }];
    case 'image': {
      const voxelSize = {
        ...fields.spacing,
        placeholder: 'such as 5 um',
        help: 'The file gives no unit. Give this, or the unit of its own spacing.',
      };
      const unit = asksUnit ? [voxelSize, { ...UNIT_QUESTION, help: undefined }] : [];
      const own = [...seriesChoice(inspection), ...unit, ...fields.THRESHOLD_FIELDS, ...section];
      return [{ fields: own }, ...('dataType' in choices.keys ? [raw] : [])];
    }
    case 'terrain':
      return [{ fields: isFlat ? fields.TRANSECT_FIELDS : [] }, terrain];
    default:
      return [raw, terrain];
  }
}
