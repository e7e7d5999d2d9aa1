// Finds what each box shows on a plane.
import { type Box, boxSize, cellAt, intersectBoxes, withRange } from '../../common/box.ts';
import type { Vector } from '../../common/vector.ts';
import type { Plane } from '../../messages/view.ts';
import { indexAt, type Snapshot } from '../../output/snapshot.ts';
import { uncoveredCells } from '../cover.ts';
import { type Field, type Patch, valueIn } from '../fields/field.ts';
import type { Tile } from './atlas.ts';
import { axesAlong, type CutCell, type Piece, type Section } from './section.ts';

/** In cells. Rectangles that only touched would show pinholes where their corners do not meet. */
const OVERLAP = 0.02;

/** From a cell to its neighbours, in the order of a piece's `opens`. */
export const STEPS = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
] as const;

/** A rectangle of a level's cells with a rim of one cell, and the polygons that take colour from it. */
export interface SliceTile extends Tile {
  readonly level: number;
  readonly part: number;
  /** The first cell inside the rim. */
  readonly u: number;
  readonly v: number;
  readonly polygons: readonly number[][];
  /** Only for a tile of one piece, which must not blend with the fluid behind its wall. */
  readonly apart?: Pick<Piece, 'opens'> & { readonly isSplit: boolean };
}

export const layerOf = (cells: Vector, { axis, position }: Plane): number =>
  indexAt(cells[axis], position);

/** A patch's value at a place on a layer of cells across `axis`. */
export function valueOnLayer(
  patch: Patch,
  axis: number,
  layer: number,
  u: number,
  v: number,
): number {
  if (axis === 2) return valueIn(patch, u, v, layer);
  return axis === 1 ? valueIn(patch, u, layer, v) : valueIn(patch, layer, u, v);
}

/** Covers the marked cells with few rectangles, and clears the marks. */
function rectanglesOver(marks: Uint8Array, width: number, [u, v]: number[]): number[][] {
  const rectangles: number[][] = [];
  for (let start = marks.indexOf(1); start >= 0; start = marks.indexOf(1, start)) {
    const [column, row] = [start % width, Math.floor(start / width)];
    let [across, rows] = [1, 0];
    while (column + across < width && marks[start + across]) across++;
    for (let first = start; first < marks.length; first += width, rows++) {
      if (marks.subarray(first, first + across).includes(0)) break;
      marks.fill(0, first, first + across);
    }
    const [left, bottom] = [u + column, v + row];
    const [right, top] = [left + across + OVERLAP, bottom + rows + OVERLAP];
    rectangles.push([left, bottom, right, bottom, right, top, left, top]);
  }
  return rectangles;
}

interface Slab {
  readonly level: number;
  readonly part: number;
  readonly axis: number;
  /** The box's one layer of cells at the plane. */
  readonly box: Box;
  readonly fractions: Patch;
  readonly section: Section;
}

function tilesOfSlab(slab: Slab, shows: Uint8Array): SliceTile[] {
  const { level, part, axis, box, section } = slab;
  const [low, size] = [box.low, boxSize(box)].map((vector) =>
    axesAlong(axis).map((along) => vector[along]),
  );
  const fractionAt = (u: number, v: number): number =>
    valueOnLayer(slab.fractions, axis, box.low[axis], u, v);
  const isApart = ({ u, v, pieces }: CutCell): boolean =>
    pieces.length > 1 ||
    STEPS.some(([du, dv], side) => !pieces[0]?.opens[side] && fractionAt(u + du, v + dv) > 0);
  const [polygons, ofPieces]: [number[][], SliceTile[]] = [[], []];
  for (const cell of section.cutCells(box)) {
    const { u, v, pieces } = cell;
    const index = u - low[0] + size[0] * (v - low[1]);
    if (!shows[index] || !(fractionAt(u, v) > 0)) continue;
    shows[index] = 0;
    for (const { polygons: own, opens } of pieces) {
      const apart = { opens, isSplit: pieces.length > 1 };
      if (isApart(cell))
        ofPieces.push({ level, part, u, v, width: 3, height: 3, polygons: own, apart });
      else polygons.push(...own);
    }
  }
  for (let index = 0; index < shows.length; index++) {
    if (!shows[index]) continue;
    const fraction = fractionAt(low[0] + (index % size[0]), low[1] + Math.floor(index / size[0]));
    if (fraction < 1 && !(fraction > 0 && section.hasFluid(cellAt(box, index)))) shows[index] = 0;
  }
  const all = [...polygons, ...rectanglesOver(shows, size[0], low)];
  const [width, height] = size.map((cells) => cells + 2);
  return [{ level, part, u: low[0], v: low[1], width, height, polygons: all }, ...ofPieces];
}

/** The tiles of every level. No polygon overlaps that of a finer level. */
export function tilesOn(
  plane: Plane,
  { levels }: Snapshot,
  fractions: Field,
  sectionOf: (cells: Vector) => Section,
): SliceTile[] {
  const { axis } = plane;
  return fractions.levels.flatMap(({ cells, patches }, level) => {
    const [layer, section] = [layerOf(cells, plane), sectionOf(cells)];
    return patches.flatMap((patch, part) => {
      const box = intersectBoxes(patch.box, withRange(patch.box, axis, layer, layer + 1));
      const shows = box && uncoveredCells(levels, level, box);
      if (!box || !shows?.includes(1)) return [];
      return tilesOfSlab({ level, part, axis, box, fractions: patch, section }, shows);
    });
  });
}
