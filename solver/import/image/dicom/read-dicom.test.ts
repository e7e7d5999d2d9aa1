import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../inspect.ts';
import { openFile } from '../../open-file.ts';
import { proposeImport } from '../../propose.ts';
import { closeTo, imported, saved } from '../../testing/files.ts';
import { dicom, RLE, VOXELS } from '../../testing/image-formats.ts';
import { element, item, longElement } from './encode.ts';
import { SYNTAXES, TAGS } from './tags.ts';

const SAGITTAL = element(TAGS.orientation, 'DS', 0, 1, 0, 0, 0, -1);
const SPACING = element(TAGS.pixelSpacing, 'DS', 0.7, 0.5);
const at = (...position) => element(TAGS.position, 'DS', ...position);
const sequence = (tag, ...items) =>
  longElement(tag, 'SQ', Buffer.concat(items.map((elements) => item(Buffer.concat(elements)))));
const folderOf = (files) => dirname(saved(files));

const series = (number, heights) =>
  Object.fromEntries(
    heights.map((z, index) => [
      `${number}-${index}`,
      dicom(
        [0],
        [
          SPACING,
          at(0, 0, z),
          element(TAGS.seriesUid, 'UI', `2.25.${number}`),
          element(TAGS.seriesNumber, 'IS', number),
        ],
      ),
    ]),
  );

describe('slices are ordered by position, and keep their orientation', () => {
  const PLACED = {
    origin: [10, 1, 2],
    steps: closeTo([
      [0, 0.5, 0],
      [0, 0, -0.7],
      [-3, 0.25, 0],
    ]),
    unit: 'mm',
  };
  const POSITIONS = [at(10, 1, 2), at(7, 1.25, 2)];

  it.each([SYNTAXES.explicit, RLE])(
    'in a folder of syntax %s, each with its own slope',
    async (syntax) => {
      const slice = (index) => {
        const rescale = [
          element(TAGS.slope, 'DS', index + 1),
          element(TAGS.intercept, 'DS', -1024),
        ];
        return dicom([index], [SAGITTAL, SPACING, POSITIONS[index], ...rescale], syntax);
      };
      const { volume } = await openFile(
        folderOf({ README: 'hello', 'disc/a': slice(1), 'disc/b': slice(0) }),
      );
      expect(volume).toMatchObject(PLACED);
      expect([...volume.values]).toEqual(
        [...VOXELS].map((value, voxel) => (voxel < 12 ? value : 2 * value) - 1024),
      );
    },
  );

  it('in an enhanced multi-frame file', async () => {
    const shared = sequence(TAGS.sharedGroups, [
      sequence(TAGS.planeOrientation, [SAGITTAL]),
      sequence(TAGS.pixelMeasures, [SPACING]),
    ]);
    const own = sequence(
      TAGS.perFrameGroups,
      ...[1, 0].map((index) => [sequence(TAGS.planePosition, [POSITIONS[index]])]),
    );
    const { volume } = await openFile(saved({ a: dicom([1, 0], [shared, own]) }));
    expect(volume).toMatchObject(PLACED);
    expect([...volume.values]).toEqual([...VOXELS]);
  });
});

describe('a folder of several series', () => {
  const FILES = { ...series(3, [0, 1, 2, 3]), ...series(7, [0, 2, 4, 6, 8]) };

  it('lists them, and says nothing of the patient', async () => {
    const folder = folderOf(FILES);
    const facts = await inspectFile(folder);
    expect(facts.series).toMatchObject({
      chosen: 7,
      all: [
        { series: 3, size: [4, 3, 4] },
        { series: 7, size: [4, 3, 5] },
      ],
    });
    const proposal = await proposeImport(await openFile(folder));
    expect(proposal.shape.series).toBe(7);
    expect(JSON.stringify([facts, proposal])).not.toMatch(/Secret|2\.25\.\d"/);
  });

  it('makes a case choose', async () => {
    const shape = { type: 'image', file: folderOf(FILES), threshold: 0 };
    await expect(imported(shape)).rejects.toThrow(
      /Choose one with "series": 3 \(OT, 4 × 3 × 4\), 7/,
    );
    expect((await imported({ ...shape, series: 3 })).steps[2]).toEqual([0, 0, 0.001]);
  });
});

it.each([
  [
    'a missing slice',
    series(1, [0, 2, 4, 8, 10]),
    /a slice is missing: .*1-2 and .*1-3 are 4 mm apart/,
  ],
  ['uneven spacing', series(1, [0, 2, 4, 7, 9]), /spacing is uneven/],
  ['a slice saved twice', series(1, [0, 2, 2, 4]), /same position/],
  [
    'a cut-off slice',
    { ...series(1, [0, 2]), cut: dicom([0], []).subarray(0, -3) },
    /cut: this DICOM file is cut off/,
  ],
  ['a cut-off compressed slice', { cut: dicom([0], [], RLE).subarray(0, -20) }, /cut off/],
  [
    'a slice without its pixels',
    { cut: dicom([0], []).subarray(0, -36) },
    /cut off before its pixels/,
  ],
])('refuses %s', async (_, files, message) => {
  await expect(inspectFile(folderOf(files))).rejects.toThrow(message);
});
