import { type Block, fluidBlock, SOLID_BLOCK, WHOLE_CELL } from './block.ts';
import { type Front, frontOf } from './join.ts';
import type { Part } from './part.ts';
import type { Setting } from './setting.ts';

/** The control volumes of a cell, before its neighbours are looked at. */
export interface Cell {
  readonly volumes: readonly Part[];
  /** By side. */
  readonly fronts: readonly Front[];
}

/** In cells: the volume and the wall area below which a part is round-off. */
const SPECK = 1e-13;

function isSliver({ sums }: Part, tolerance: number): boolean {
  const volume = sums[0];
  const wallArea = sums[4];
  return volume < (tolerance * wallArea) / 4 || Math.max(volume, wallArea) < SPECK;
}

/** Numbers the parts. A sliver is dropped, and its neighbours then find a wall in its place. */
export function cellOf({ parts, windows }: Block, setting: Pick<Setting, 'tolerance'>): Cell {
  const volumes = parts.filter((part) => !isSliver(part, setting.tolerance));
  volumes.forEach((part, piece) => (part.piece = piece));
  const fronts = windows.map((onSide, side) => {
    const kept =
      volumes.length === parts.length ? onSide : onSide.filter(({ part }) => part.whole.piece >= 0);
    return frontOf(kept, side);
  });
  return { volumes, fronts };
}

export const fluidCell = (): Cell => cellOf(fluidBlock(WHOLE_CELL), { tolerance: 0 });

/** These two stand for every cell without a wall, so nothing may be added to them. */
export const FLUID_CELL = fluidCell();
export const SOLID_CELL = cellOf(SOLID_BLOCK, { tolerance: 0 });
