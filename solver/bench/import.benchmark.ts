import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeBallScan } from '../import/samples/dicom.ts';
import { binaryStl, torus } from '../import/samples/stl.ts';
import type { Benchmark } from './benchmark.ts';
import { megabytes } from './figures.ts';
import type { Measures } from './mesh-once.ts';
import { inScratchFolder, meshIn } from './programs.ts';

/** The domain is a cube of 512 mm round the origin. */
const DOMAIN = {
  min: [-0.256, -0.256, -0.256],
  max: [0.256, 0.256, 0.256],
  cells: [128, 128, 128],
};

const FILES = [
  {
    title: 'STL ring, 1,002,528 triangles',
    write: (path: string) => writeFileSync(path, binaryStl(torus(0.17, 0.07, 708))),
    keys: { type: 'surface' },
    volume: 2 * Math.PI ** 2 * 0.17 * 0.07 ** 2,
  },
  {
    title: 'DICOM ball, 512³ voxels',
    write: (path: string) =>
      writeBallScan(path, { size: [512, 512, 512], spacing: [1, 1, 1], radius: 200 }),
    keys: { type: 'image', threshold: 0 },
    volume: (4 / 3) * Math.PI * 0.2 ** 3,
  },
];

function measure({ write, keys }: (typeof FILES)[number]): Measures {
  return inScratchFolder((folder) => {
    write(join(folder, 'shape'));
    return meshIn(folder, { domain: DOMAIN, geometry: { fluid: [{ ...keys, file: 'shape' }] } });
  });
}

export const benchmark: Benchmark = {
  name: 'import',
  title: 'Import a file and mesh it at 128³: CPU time',
  run() {
    const rows = FILES.map((file) => {
      const { importSeconds, totalSeconds, peakMemoryBytes, report } = measure(file);
      const error = (report.fluidVolume / file.volume - 1).toExponential(1);
      return [
        file.title,
        importSeconds.toFixed(1),
        totalSeconds.toFixed(1),
        megabytes(peakMemoryBytes),
        error,
      ];
    });
    return [
      ['file', 'import (s)', 'with the mesh (s)', 'peak memory (MB)', 'volume error'],
      ...rows,
    ];
  },
};
