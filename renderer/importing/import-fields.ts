import { LENGTH_UNITS } from '../../solver/case/schema/imported-shapes.ts';
import type { Problem } from '../../solver/common/errors.ts';
import type { ImageInspection, Inspection } from '../../solver/import/inspection.ts';
import { choice, type Field, type FieldGroup } from '../forms/field.ts';
import * as fields from '../forms/file-fields.ts';
import type { Choices } from './finish-import.ts';

const UNIT_QUESTION = choice('unit', 'Unit', {
  options: LENGTH_UNITS,
  help: 'The file does not say what its lengths are in.',
});

const RAW = { title: 'Read it as raw voxels', fields: fields.RAW_FIELDS };
const TERRAIN = {
  title: 'How to read the terrain',
  isOptional: true,
  fields: fields.TERRAIN_READING,
};

/** Whether the file has no unit, and the user has not given one yet. */
export const lacksUnit = (inspection: Inspection, { keys }: Choices): boolean =>
  inspection.kind !== 'terrain' && inspection.unit === null && !keys.unit && !keys.spacing;

function seriesChoice({ series }: ImageInspection): Field[] {
  if (!series || series.all.length < 2) return [];
  const choices = series.all.map(({ series: value, modality, size }) => ({
    value,
    label: `${value}: ${modality}, ${size.join(' × ')}`,
  }));
  return [{ kind: 'choice', key: ['series'], label: 'Series', choices }];
}

/** What the dialog asks about a file that has been read. */
export function importGroups(inspection: Inspection, choices: Choices): FieldGroup[] {
  const isFlat = choices.dimension === 2;
  if (inspection.kind === 'terrain')
    return [{ fields: isFlat ? fields.TRANSECT_FIELDS : [] }, TERRAIN];
  const section = isFlat ? fields.SECTION_FIELDS : [];
  const unit = choices.keys.unit || lacksUnit(inspection, choices) ? [UNIT_QUESTION] : [];
  if (inspection.kind === 'surface') return [{ fields: [...unit, ...section] }];
  const own = [...seriesChoice(inspection), ...unit, fields.spacing, ...fields.THRESHOLD_FIELDS];
  return [{ fields: [...own, ...section] }, ...(choices.keys.dataType ? [RAW] : [])];
}

/** The keys that may yet get a refused file read. */
export function rescueGroups(problems: readonly Problem[]): FieldGroup[] {
  const mayBeRaw = problems.some(({ cause }) => cause.includes('raw voxels'));
  return [{ ...RAW, isOptional: !mayBeRaw }, TERRAIN];
}

/** The keys that the form shows before the user has set them. */
export function suggestedKeys(inspection: Inspection | undefined): Choices['keys'] {
  if (inspection?.kind !== 'image') return {};
  return { threshold: inspection.threshold, series: inspection.series?.chosen };
}
