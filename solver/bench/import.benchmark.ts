import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CASE_VERSION } from '../case/schema/case.ts';
import { writeBallScan } from '../import/samples/dicom.ts';
import { binaryStl, torus } from '../import/samples/stl.ts';
import type { Benchmark } from './benchmark.ts';
import type { Measures } from './mesh-once.ts';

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
  const folder = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
  try {
    write(join(folder, 'shape'));
    const file = join(folder, 'case.yaml');
    const geometry = { fluid: [{ ...keys, file: 'shape' }] };
    writeFileSync(file, JSON.stringify({ kerf: CASE_VERSION, domain: DOMAIN, geometry }));
    const program = join(fileURLToPath(import.meta.url), '..', 'mesh-once.js');
    return JSON.parse(execFileSync(process.execPath, [program, file], { encoding: 'utf8' }));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const benchmark: Benchmark = {
  name: 'import',
  title: 'Import a file and mesh it at 128³: CPU time',
  async run() {
    const rows = FILES.map((file) => {
      const { importSeconds, totalSeconds, megabytes, fluidVolume } = measure(file);
      const error = (fluidVolume / file.volume - 1).toExponential(1);
      return [
        file.title,
        importSeconds.toFixed(1),
        totalSeconds.toFixed(1),
        megabytes.toFixed(0),
        error,
      ];
    });
    return [
      ['file', 'import (s)', 'with the mesh (s)', 'peak memory (MB)', 'volume error'],
      ...rows,
    ];
  },
};
