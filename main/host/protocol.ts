// The one interface between the window and its host, over either transport.
import { z } from 'zod';
import type { PackedError } from '../../solver/common/errors.ts';
import { type CaseText, caseTextSchema, pathSchema } from '../../solver/messages/case-text.ts';
import { momentSchema, placeSchema, planeSchema, runSchema } from '../../solver/messages/view.ts';
import { wishSchema } from '../../solver/messages/view.ts';
import type { Activity } from '../../solver/process/solver-calls.ts';
import type { Progress, Summary } from '../../solver/run/summary.ts';
import type { StudyProgress } from '../../solver/studies/series.ts';

/**
 * The child processes that serve one window: for a sketch of the case in hand and for its mesh,
 * for a run's results and for those that they are compared with, and for an import.
 */
const lane = z.enum(['sketch', 'preview', 'results', 'compared', 'import']);
export type Lane = z.output<typeof lane>;

const source = caseTextSchema;
const path = pathSchema;
const [plane, place, wish] = [planeSchema, placeSchema, wishSchema];
const run = runSchema.extend({ lane });
const moment = momentSchema.extend({ lane });
const field = z.string();
const keys = z.record(z.string(), z.unknown());
/** A geometry file, named from a case's folder, and the keys that say how to read it. */
const geometryFile = z.object({ folder: path, file: path, keys });
const choices = z.object({ keys, role: z.enum(['solid', 'fluid']), dimension: z.literal([2, 3]) });
const variation = z.object({ key: z.string(), values: z.array(z.string()) });
const nothing = z.undefined();

/** The argument of each call. The host checks it before it acts. */
export const REQUESTS = {
  welcome: nothing,
  listFolder: z.object({ path }),
  openCase: z.object({ path }),
  saveCase: z.object({ source, file: path }),
  copySample: z.object({ name: z.string().regex(/^\w[\w.-]*$/) }),
  readSettings: nothing,
  writeSetting: z.object({ name: z.string().regex(/^\w[\w-]*$/), value: z.string().optional() }),
  beginUpload: z.object({ name: z.string() }),
  upload: z.object({
    folder: path,
    file: path,
    bytes: z.instanceof(Uint8Array),
    isFirst: z.boolean(),
  }),
  sketch: z.object({ lane, source, cells: z.number().min(1).max(1e6) }),
  scene: z.object({ lane, source }),
  slice: z.object({ lane, source, plane }),
  meshCell: z.object({ lane, source, place }),
  forecast: z.object({ lane, source }),
  meshStl: z.object({ lane, source }),
  inspect: geometryFile,
  picture: geometryFile.extend({ axis: plane.shape.axis, index: z.int().min(0) }),
  propose: geometryFile.extend({ choices }),
  /** `file` is the template's name, and `keys` are its options. */
  buildCase: geometryFile,
  cancel: z.object({ lane }),
  startRun: z.object({ source }),
  stopRun: nothing,
  pauseRun: z.object({ isPaused: z.boolean() }),
  resumeRun: runSchema,
  runState: nothing,
  startStudy: z.object({ source, factors: z.array(z.number().positive().max(64)).min(2).max(8) }),
  startSweep: z.object({ source, variations: z.array(variation).min(1) }),
  stopStudy: nothing,
  studyState: nothing,
  listStudies: z.object({ folder: path }),
  listSweeps: z.object({ folder: path }),
  listRuns: z.object({ folder: path }),
  runRecord: z.object({ folder: path, isWhole: z.boolean().optional() }),
  runPicture: moment.extend({ wish, held: z.array(z.string()) }),
  runRange: run.extend({ wish }),
  runCell: moment.extend({ place }),
  runLine: moment.extend({ field, from: place, to: place }),
  runHistory: run.extend({ field, place }),
  runVtk: moment.extend({ names: z.array(field), level: z.int().min(0) }),
  runStl: moment,
  runTables: z.object({ folder: path }),
  runTableMap: z.object({ folder: path, name: z.string(), field, frame: z.int().optional() }),
  exportFormats: nothing,
  runExport: run.extend({ format: z.string(), level: z.int().min(0).optional() }),
};

export type Request<Name extends keyof typeof REQUESTS> = z.output<(typeof REQUESTS)[Name]>;

/** What the host tells the window unasked. */
export interface WindowEvents {
  onActivity(event: { lane: Lane; activity: Activity }): void;
}

export interface Welcome {
  /** The folders within reach. Cases that are not saved yet belong to the first. */
  readonly folders: readonly string[];
  /** The case that Kerf was asked to open. */
  readonly casePath?: string;
}

export interface FolderEntry {
  readonly name: string;
  readonly path: string;
  readonly isFolder: boolean;
  readonly bytes: number;
}

export interface FolderListing {
  readonly path: string;
  readonly parent?: string;
  readonly entries: readonly FolderEntry[];
}

export interface RunState {
  readonly source: CaseText;
  readonly folder: string;
  readonly status: 'running' | 'paused' | 'stopping' | Summary['status'];
  /** What it is, if not a single run. */
  readonly study?: 'study' | 'sweep';
  readonly progress?: Progress & Partial<StudyProgress>;
  readonly summary?: Summary;
  /** Why a run ended without a summary: bad input, or the death of its process. */
  readonly error?: PackedError;
}
