// All that `import … from 'kerf'` gives. Later versions may add to it, but change nothing in it.

/** A case file that has been checked. Meshing or running it reads the file again. */
export interface Case {
  /** Its absolute path. */
  readonly file: string;
  /** Values that replace the file's, by key, such as `{ 'time.end': '2 ms' }`. */
  readonly set: Readonly<Record<string, unknown>>;
}

export interface MeshReport {
  readonly cells: number;
  readonly cutCells: number;
  readonly splitCells: number;
  readonly smallestFraction: number;
  readonly fluidVolume: number;
  readonly wallArea: number;
  readonly closureError: number;
  /** The connected regions, largest first, each with a point in it. */
  readonly regions: readonly { readonly volume: number; readonly point: readonly number[] }[];
  readonly levels: readonly { readonly boxes: number; readonly cells: number }[];
  readonly warnings: readonly string[];
}

export interface Progress {
  readonly steps: number;
  readonly time: number;
  /** The share of the run that is done, from 0 to 1. */
  readonly fraction: number;
}

export interface RunOptions {
  /** Where the results go: a new or empty folder. */
  readonly out: string;
  /** Replaces an earlier run in that folder. */
  readonly overwrite?: boolean;
  /** By default one for each core, and fewer for a small case. */
  readonly threads?: number;
  /** Stops the run after its current step, with a last frame, a checkpoint and its summary. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

type ByName<Value> = Readonly<Record<string, Value>>;
type Numbers<Key extends string> = Readonly<Record<Key, number>>;

/** The main keys of a run's `summary.json`. */
export interface Summary {
  readonly status: 'finished' | 'stopped';
  readonly steps: number;
  readonly time: number;
  /** With `time.steady`, whether the run met it. */
  readonly steady?: boolean;
  readonly mesh: MeshReport;
  /** Of each conserved quantity. */
  readonly totals: ByName<Numbers<'initial' | 'final' | 'inflow'>>;
  /** Each field's least and greatest value over the run. */
  readonly ranges: ByName<readonly [number, number]>;
  /** Of each field that has an `exact` expression. */
  readonly errors: ByName<Numbers<'l1' | 'l2' | 'linf'>>;
  /** Each monitor's last values. */
  readonly monitors: ByName<ByName<number>>;
  readonly warnings?: readonly string[];
}

/** A block of cells. Each list has an entry for each axis of the case. */
export interface FrameBox {
  /** The low corner, in metres. */
  readonly origin: readonly number[];
  /** The size of a cell, in metres. */
  readonly spacing: readonly number[];
  readonly cells: readonly number[];
  /** Each field and `volumeFraction`, with x fastest. Solid cells hold 0. */
  readonly fields: ByName<Float64Array | Float32Array>;
}

export interface Frame {
  readonly time: number;
  /** Coarsest first. A cell under a finer level holds that level's mean. */
  readonly levels: readonly { readonly boxes: readonly FrameBox[] }[];
}

/** Its message is the one that the command line prints. */
export class KerfError extends Error {
  constructor(kind: 'input' | 'run', message: string);
  /** Bad input, or a run that could not go on. */
  readonly kind: 'input' | 'run';
}

/** Checks a case file. Its imported geometry is first read when it is meshed or run. */
export function loadCase(file: string, set?: Case['set']): Promise<Case>;

export function mesh(setup: Case): Promise<MeshReport>;

/** A run that fails rejects, and leaves its last good state as its last frame. */
export function run(setup: Case, options: RunOptions): Promise<Summary>;

/** The time of each frame that the run in this folder has written so far. */
export function frameTimes(folder: string): Promise<number[]>;

/** A negative index counts from the end. By default, the last frame. */
export function readFrame(folder: string, index?: number): Promise<Frame>;

// Without this, a declaration file exports its helper types too.
export {};
