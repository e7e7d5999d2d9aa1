import { addScaled, type Monomials } from '../moments/monomials.ts';
import { primitivesOf } from '../shapes/region.ts';
import { type Block, fluidBlock, SOLID_BLOCK, WHOLE_CELL } from './block.ts';
import type { Corners } from './corner-faces.ts';
import { fluidOfCube } from './cube/cube-fluid.ts';
import { type Front, frontOf, TRACE_SERIES } from './join.ts';
import type { Cube } from './octree/octree.ts';
import { addInto, AREA, AREA_VECTOR, Part, VOLUME_SERIES } from './part.ts';
import type { Setting } from './setting.ts';
import { smoothMoments, takeMoments, traceMoments } from './smooth-cell.ts';

/** The control volumes of a cell, before its neighbours are looked at. */
export interface Cell {
  readonly volumes: readonly Part[];
  /** By side. */
  readonly fronts: readonly Front[];
  /** At second order, if these alone give the cell's one volume. */
  readonly corners?: Corners;
}

/** In cells: the volume and the area below which a part or a face is round-off. */
const SPECK = 1e-13;

const isSliver = ({ volume, wallArea }: Part, tolerance: number): boolean =>
  volume < (tolerance * wallArea) / 4 || Math.max(volume, wallArea) < SPECK;

/** In cells: a gap between triangles that is narrower than this is the round-off of their file. */
const CRACK = 1e-5;

/** Whether a part lies between two walls that face each other across such a gap. */
function isCrack({ volume, patches }: Part, { spacing, faceAreas, dimension }: Setting): boolean {
  const totals: number[] = [0, 0, 0, 0];
  for (const { sums } of patches) addInto(totals, sums.slice(AREA, AREA_VECTOR + 3));
  const [area, ...areaVector] = totals;
  const gap = (2 * volume * spacing[0] * faceAreas[0]) / area;
  return (
    gap < CRACK * Math.min(...spacing.slice(0, dimension)) && Math.hypot(...areaVector) < 0.1 * area
  );
}

function withoutCracks(block: Block, cube: Cube): Block {
  const isThin = ({ volume, wallArea }: Part): boolean => volume < CRACK * wallArea;
  if (!block.parts.some(isThin) || !primitivesOf(cube.region).some(({ kind }) => kind === 'mesh'))
    return block;
  const parts = block.parts.filter((part) => !isCrack(part, cube.tree.setting));
  return { parts, windows: block.windows };
}

/**
 * Completes each volume's moments by the divergence theorem for ξ^p ξ:
 * (dimension + |p|) ∫ ξ^p dV = ∮ ξ^p ξ·n dA. The walls have added their share already.
 */
function addVolumeSeries({ volumes, fronts }: Cell, monomials: Monomials): void {
  const { variables, degrees } = monomials;
  for (const part of volumes) {
    const flux = degrees.map((_, at) => part.sums[VOLUME_SERIES + at] ?? 0);
    for (const { traces } of fronts.slice(0, 2 * variables)) {
      const own = traces.find((trace) => trace.part === part);
      if (own) addScaled(flux, own.moments.slice(TRACE_SERIES), 0.5);
    }
    const series = flux.map((value, at) =>
      degrees[at] < 2 ? part.sums[at] : value / (variables + degrees[at]),
    );
    part.sums = [...part.sums.slice(0, VOLUME_SERIES), ...series];
  }
}

/** Numbers the parts. A sliver is dropped, and its neighbours then find a wall in its place. */
function numbered(
  { parts, windows }: Block,
  setting: Pick<Setting, 'tolerance' | 'monomials'>,
): Cell {
  const { tolerance, monomials } = setting;
  const volumes = parts.filter((part) => !isSliver(part, tolerance));
  volumes.forEach((part, piece) => (part.piece = piece));
  const isKept = ({ part }: { part: Part }): boolean => part.whole.piece >= 0;
  const kept = windows.map((onSide) => (onSide.every(isKept) ? onSide : onSide.filter(isKept)));
  const cell = { volumes, fronts: kept.map((onSide, side) => frontOf(onSide, side, monomials)) };
  if (monomials) addVolumeSeries(cell, monomials);
  return cell;
}

/** Most cut cells are of this kind, and no neighbour ever asks for their fronts. */
class PlainCell implements Cell {
  readonly volumes: readonly Part[];
  readonly corners?: Corners;
  private readonly block: Block;
  private known: readonly Front[] | undefined = undefined;

  constructor(block: Block) {
    this.volumes = block.parts;
    this.corners = block.corners;
    this.block = block;
    block.parts[0].piece = 0;
  }

  get fronts(): readonly Front[] {
    return (this.known ??= this.block.windows.map((onSide, side) => frontOf(onSide, side)));
  }
}

function facetedCell(block: Block, setting: Setting): Cell {
  const { parts, corners } = block;
  const isPlain =
    corners && !setting.monomials && parts.length === 1 && !isSliver(parts[0], setting.tolerance);
  return isPlain ? new PlainCell(block) : numbered(block, setting);
}

/** A full cell of its own, to which walls may be added. */
export const fluidCell = (setting: Setting): Cell => numbered(fluidBlock(WHOLE_CELL), setting);

/** These two stand for every cell without a wall, so nothing may be added to them. */
export const FLUID_CELL: Cell = new PlainCell({
  ...fluidBlock(WHOLE_CELL),
  corners: { apex: 0, values: Array.from({ length: 8 }, () => -0.5) },
});
export const SOLID_CELL = numbered(SOLID_BLOCK, { tolerance: 0, monomials: undefined });

/**
 * The cell with the moments of its true surface, if that is smooth. The surface may bulge through
 * a face without passing a corner, so the facets may have shown no wall at all.
 */
function smoothed(faceted: Cell, cube: Cube, monomials: Monomials): Cell {
  const moments = faceted.volumes.length <= 1 ? smoothMoments(cube, monomials) : undefined;
  if (!moments || !(moments.wall[0] > 0) || !(moments.volume[0] > SPECK && moments.volume[0] < 1))
    return faceted;
  const { volumes, fronts } = faceted === FLUID_CELL ? fluidCell(cube.tree.setting) : faceted;
  const part = volumes.at(0) ?? new Part();
  part.piece = 0;
  takeMoments(part, moments, monomials);
  const smoothFronts = moments.faces.map((face, side) => ({
    ...fronts[side],
    smooth: face[0] > SPECK ? [{ part, moments: traceMoments(face, side, monomials) }] : [],
  }));
  return { volumes: [part], fronts: [...smoothFronts, ...fronts.slice(smoothFronts.length)] };
}

/** For the cube of a cell, or a larger one without walls. `onLeaf` sees its undivided cubes. */
export function cellOf(cube: Cube, onLeaf: (leaf: Cube) => void = () => {}): Cell {
  const { setting } = cube.tree;
  const fluid = typeof cube.region === 'boolean' ? cube.region : fluidOfCube(cube, onLeaf);
  const uniform = fluid === true ? FLUID_CELL : SOLID_CELL;
  const faceted =
    typeof fluid === 'boolean' ? uniform : facetedCell(withoutCracks(fluid, cube), setting);
  return setting.monomials ? smoothed(faceted, cube, setting.monomials) : faceted;
}
