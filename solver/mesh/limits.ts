import { rounded } from '../common/numbers.ts';
import { totalmem } from 'node:os';
import { caseError, type CaseSource, type KeyPath } from '../case/source.ts';
import type { Grid } from '../geometry/grid.ts';

/** The tables of one cut cell: a volume, about five faces and a wall. */
const BYTES_PER_CUT_CELL = 350;
/** Cell indices stay within 32-bit integers, and a grid's `cellIndex` within a double. */
const MOST_CELLS_ALONG_AXIS = 2 ** 30;
const MOST_CELLS = Number.MAX_SAFE_INTEGER;
/** A level's tags are clustered on one rank's heap. */
const MOST_BLOCKS = 8e6;
/** Cutting more takes hours. */
const MOST_ADAPTIVE_CUT_CELLS = 2e8;

export const CELLS_KEY: KeyPath = ['domain', 'cells'];
export const LEVELS_KEY: KeyPath = ['refinement', 'levels'];

export interface MemoryOptions {
  /** What each cell will need. By default, room for one field. */
  readonly bytesPerCell?: number;
  /** By default, all that this machine or container has. */
  readonly memoryBytes?: number;
}

export const machineMemory = (): number =>
  Math.min(totalmem(), process.constrainedMemory() || Infinity);

const roughly = (count: number): string =>
  count < 1e15 ? rounded(count, 2).toLocaleString('en-US') : count.toPrecision(2);

/** Refuses a mesh that is too large, before anything of its size is made. */
export class Limits {
  private readonly source: CaseSource;
  private readonly bytesPerCell: number;
  private readonly memoryBytes: number;

  constructor(source: CaseSource, options: MemoryOptions) {
    this.source = source;
    this.bytesPerCell = options.bytesPerCell ?? 8;
    this.memoryBytes = options.memoryBytes ?? machineMemory();
  }

  checkGrid({ cells, dimension }: Grid, key: KeyPath): void {
    const total = cells[0] * cells[1] * cells[2];
    if (Math.max(...cells) <= MOST_CELLS_ALONG_AXIS && total <= MOST_CELLS) return;
    const counts = cells.slice(0, dimension).join(' × ');
    this.refuse(key, `a grid of ${counts} cells is too large for any memory`);
  }

  checkMemory(key: KeyPath, cells: number, cutCells = 0): void {
    const bytes = cells * this.bytesPerCell + cutCells * BYTES_PER_CUT_CELL;
    if (bytes <= this.memoryBytes) return;
    const memory = `${roughly(this.memoryBytes / 1e9)} GB of memory`;
    this.refuse(
      key,
      `the mesh has ${roughly(cells)} cells or more, too many for the ${memory} here`,
    );
  }

  /** For a refined level, made of blocks of `blockCells`. */
  checkLevel(cells: number, blockCells: number): void {
    this.checkMemory(LEVELS_KEY, cells);
    if (cells <= MOST_BLOCKS * blockCells) return;
    const most = `a refined level holds at most ${roughly(MOST_BLOCKS * blockCells)}`;
    this.refuse(LEVELS_KEY, `the rules ask for ${roughly(cells)} cells or more, and ${most}`);
  }

  /** `cutCells` are those of all the walls, on the finest level that follows the solution. */
  checkAdaptiveWalls(cutCells: number): void {
    if (cutCells <= MOST_ADAPTIVE_CUT_CELLS) return;
    const need = 'rules that follow the solution need every wall cut on their finest level';
    const most = `at most ${roughly(MOST_ADAPTIVE_CUT_CELLS)} can be`;
    this.refuse(LEVELS_KEY, `${need}. That is about ${roughly(cutCells)} cells, and ${most}`);
  }

  private refuse(key: KeyPath, cause: string): never {
    const advice = key === CELLS_KEY ? 'Use fewer cells' : 'Use fewer levels or a smaller ratio';
    throw caseError(this.source, key, `${cause}. ${advice}.`);
  }
}
