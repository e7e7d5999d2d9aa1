import type { ImageFileOptions } from '../../case/schema/imported-shapes.ts';
import { counted } from '../../common/text.ts';
import { widthOf } from '../binary.ts';
import { statusOf } from '../files.ts';
import { type Reading, refusal } from '../reading.ts';
import { readStoredVoxels } from './stored-voxels.ts';
import { axisSteps, checkVoxelLimits, cornerAtOrigin, type Volume, voxelCount } from './volume.ts';

export async function readRaw(reading: Reading, options: ImageFileOptions): Promise<Volume> {
  const { size, dataType: type, byteOrder, headerBytes: offset = 0 } = options;
  const held = statusOf(reading).size;
  if (!size || !type) {
    const keys = '"size: [nx, ny, nz]" and "dataType", such as uint8';
    throw refusal(
      reading,
      `it has no header that Kerf knows. If its ${counted(held, 'byte')} are raw voxels, give ${keys}.`,
    );
  }
  checkVoxelLimits(reading, size, type);
  const needed = offset + voxelCount(size) * widthOf(type);
  if (needed !== held) {
    const promise = `${size.join(' × ')} voxels of ${type} need ${counted(needed, 'byte')}`;
    const advice = 'Check "size", "dataType" and "headerBytes".';
    throw refusal(reading, `${promise}, but it holds ${held.toLocaleString('en')}. ${advice}`);
  }
  const bigEndian = byteOrder === 'big';
  const storage = { size, type, bigEndian, encoding: 'raw', files: [reading], offset } as const;
  const values = await readStoredVoxels(reading, storage);
  return { size, values, unit: null, ...cornerAtOrigin(axisSteps([1])) };
}
