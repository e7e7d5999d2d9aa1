import { type Block, fluidBlock, WHOLE_CELL } from './block.ts';
import { fluidOfCube } from './cube-fluid.ts';
import { type Front, frontOf } from './join.ts';
import type { Cube } from './octree.ts';
import type { Part } from './part.ts';

/** The control volumes of a cell, before its neighbours are looked at. */
export interface Cell {
  readonly volumes: readonly Part[];
  /** By side. */
  readonly fronts: readonly Front[];
}

/** In cells: the volume and the wall area below which a part is round-off. */
const SPECK = 1e-13;

const isSliver = ({ volume, wallArea }: Part, tolerance: number): boolean =>
  volume < (tolerance * wallArea) / 4 || Math.max(volume, wallArea) < SPECK;

/** Numbers the parts. A sliver is dropped, and its neighbours then find a wall in its place. */
function numbered({ parts, windows }: Block, tolerance: number): Cell {
  const volumes = parts.filter((part) => !isSliver(part, tolerance));
  volumes.forEach((part, piece) => (part.piece = piece));
  const isKept = ({ part }: { part: Part }): boolean => part.whole.piece >= 0;
  const kept =
    volumes.length === parts.length ? windows : windows.map((onSide) => onSide.filter(isKept));
  return { volumes, fronts: kept.map(frontOf) };
}

export const fluidCell = (): Cell => numbered(fluidBlock(WHOLE_CELL), 0);

/** These two stand for every cell without a wall, so nothing may be added to them. */
export const FLUID_CELL = fluidCell();
const SOLID_CELL = numbered({ parts: [], windows: FLUID_CELL.fronts.map(() => []) }, 0);

/** For the cube of a cell, or a larger one without walls. `onLeaf` sees its undivided cubes. */
export function cellOf(cube: Cube, onLeaf: (leaf: Cube) => void = () => {}): Cell {
  const fluid = typeof cube.region === 'boolean' ? cube.region : fluidOfCube(cube, onLeaf);
  if (typeof fluid === 'boolean') return fluid ? FLUID_CELL : SOLID_CELL;
  return numbered(fluid, cube.tree.setting.tolerance);
}
