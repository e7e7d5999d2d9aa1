import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asciiGrid } from './ascii-grid.ts';
import { writeBallScan } from './dicom.ts';
import { stepOfTubes } from './step.ts';
import { binaryStl, openPipe, torus } from './stl.ts';

/** Writes a small file of each kind. Returns their paths, with the exact volume of each in m³. */
export function writeSamples(folder: string) {
  mkdirSync(folder, { recursive: true });
  const write = (name: string, content: string | Buffer): string => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const bushing = stepOfTubes([
    { name: 'flange', radii: [5, 20], heights: [0, 5] },
    { name: 'sleeve', radii: [5, 10], heights: [5, 30] },
  ]);
  const sill = (x: number): number => -40 + 25 * Math.exp(-(((x - 501_000) / 200) ** 2));
  const bed = asciiGrid({ size: [100, 50], corner: [500_000, 4_000_000], step: 20 }, sill);
  writeBallScan(join(folder, 'scan'), { size: [48, 48, 32], spacing: [1, 1, 1.5], radius: 16 });
  return {
    /** In millimetres, which the file cannot say. */
    ring: {
      path: write('ring.stl', binaryStl(torus(20, 6, 64))),
      volume: 2 * Math.PI ** 2 * 20 * 36e-9,
    },
    /** In millimetres, and open at both ends. */
    pipe: { path: write('pipe.stl', binaryStl(openPipe(5, 40, 64))), volume: Math.PI * 25 * 40e-9 },
    bushing: { path: write('bushing.step', bushing), volume: Math.PI * (375 * 5 + 75 * 25) * 1e-9 },
    /** A ball, above 0 HU. */
    scan: { path: join(folder, 'scan'), volume: (4 / 3) * Math.PI * 16 ** 3 * 1e-9 },
    /** The volume is that of the water. */
    sill: {
      path: write('sill.asc', bed),
      volume: 1000 * (40 * 2000 - 25 * 200 * Math.sqrt(Math.PI)),
    },
  };
}
