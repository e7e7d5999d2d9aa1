import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { InputError } from '../../common/errors.ts';
import type { RemesherMemory } from '../../adapt/remesher.ts';
import { unboxed } from '../../common/unboxed.ts';
import type { LinearCounts } from '../../models/model.ts';
import type { MarchMemory } from '../march.ts';
import type { RecorderMemory } from '../recorder.ts';
import type { Fingerprint } from './fingerprint.ts';

const CHECKPOINT_VERSION = 1;
export const MANIFEST_FILE = 'manifest.bin';

const HEADING = /^Kerf checkpoint (\d+) (\d+)\n/;
const MOST_HEADING_BYTES = 64;

/** Where one box's values are. */
export interface Entry {
  readonly rank: number;
  readonly offset: number;
  readonly bytes: number;
  readonly checksum: number;
}

/** All of a checkpoint but its arrays. */
export interface Manifest {
  readonly fingerprint: Fingerprint;
  readonly arrangement: RemesherMemory;
  /** By level and box. */
  readonly entries: readonly (readonly Entry[])[];
  readonly model: unknown;
  readonly trialCounts: LinearCounts;
  readonly march: MarchMemory;
  readonly recorder: RecorderMemory;
}

export interface Checkpoint extends Manifest {
  readonly folder: string;
}

export const rankFile = (rank: number): string => `rank-${rank}.bin`;

/** A line with the version and a checksum, and then the manifest as V8 serialises it. */
export function encodeManifest(manifest: Manifest): Uint8Array {
  const body = serialize(manifest);
  const heading = `Kerf checkpoint ${CHECKPOINT_VERSION} ${crc32(body)}\n`;
  return Buffer.concat([Buffer.from(heading), body]);
}

/** Gives nothing for a damaged one. */
export function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, MANIFEST_FILE);
  const bytes = readFileSync(file);
  const found = HEADING.exec(bytes.toString('latin1', 0, MOST_HEADING_BYTES));
  const body = found && bytes.subarray(found[0].length);
  if (!body || crc32(body) !== Number(found[2])) return undefined;
  if (Number(found[1]) === CHECKPOINT_VERSION) return unboxed(deserialize(body) as Manifest);
  throw new InputError({ file, cause: `checkpoint format ${found[1]} needs another Kerf` });
}
