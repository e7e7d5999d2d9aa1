import { type Box, cellAt, cellCount } from '../../common/box.ts';
import { axisOfSide, length, oppositeSide, subtract, type Vector } from '../../common/vector.ts';
import type { BlockSet } from '../block-set.ts';
import type { CellSource } from '../cell-source.ts';
import { CUT, kindAt } from '../cut-cells.ts';
import { faceArea, type Grid } from '../grid.ts';
import { boxOfCell, neighbourCell, sideLayer } from '../grid-boxes.ts';
import { type ControlVolume, type Face, volumesIn } from '../volumes.ts';

/** Two cuts of one volume are taken for the same if their fractions differ by less. */
const LARGEST_CHANGE = 0.1;
/** A face's match must be this much nearer to it than any other face. */
const CLEARLY_NEARER = 4;
/** The change in a face's area, which its volume's wall takes up, as a share of that wall. */
const LARGEST_STRAIN = 0.5;

/** Two geometries of one grid: cut on it directly, and summed from a finer one. */
export interface Views {
  readonly direct: CellSource;
  readonly summed: CellSource;
}

/** What to change in one listed face, so that its two neighbours agree on it. */
export interface Amendment {
  readonly cell: Vector;
  readonly piece: number;
  readonly side: number;
  readonly neighbour: number;
  readonly change: Partial<Face>;
}

interface OwnedFace {
  readonly face: Face;
  readonly piece: number;
  readonly volume: ControlVolume;
}

interface Pair {
  readonly direct: OwnedFace;
  readonly summed: OwnedFace;
}

const facesOn = (volumes: readonly ControlVolume[], side: number): OwnedFace[] =>
  volumes.flatMap((volume, piece) =>
    volume.faces.filter((face) => face.side === side).map((face) => ({ face, piece, volume })),
  );

function clearlyNearest(to: OwnedFace, candidates: readonly OwnedFace[]): OwnedFace | undefined {
  const distance = ({ face }: OwnedFace): number =>
    length(subtract(face.centroid, to.face.centroid));
  const [first, second] = candidates.toSorted((a, b) => distance(a) - distance(b));
  return !second || CLEARLY_NEARER * distance(first) < distance(second) ? first : undefined;
}

function areAlike(grid: Grid, { direct, summed }: Pair): boolean {
  const wallArea = summed.volume.walls.reduce((sum, wall) => sum + wall.area, 0);
  const change = Math.abs(direct.face.aperture - summed.face.aperture);
  return (
    Math.abs(direct.volume.fraction - summed.volume.fraction) < LARGEST_CHANGE &&
    change * faceArea(grid, axisOfSide(direct.face.side)) <= LARGEST_STRAIN * wallArea
  );
}

/** Pairs the faces on one side of a cell, or gives nothing if the views differ in kind. */
function pairFaces(grid: Grid, direct: OwnedFace[], summed: OwnedFace[]): Pair[] | undefined {
  const pairs = summed.flatMap((own) => {
    const match = clearlyNearest(own, direct);
    return match ? [{ direct: match, summed: own }] : [];
  });
  const isOneToOne = (a: Pair, b: Pair): boolean =>
    (a.direct === b.direct) === (a === b) &&
    (a.direct.piece === b.direct.piece) === (a.summed.piece === b.summed.piece);
  const isComplete = pairs.length === direct.length && pairs.length === summed.length;
  const agree = pairs.every((a) => areAlike(grid, a) && pairs.every((b) => isOneToOne(a, b)));
  return isComplete && agree ? pairs : undefined;
}

/** The summed cell takes the direct face, and the cell beyond learns which piece that is. */
function amendmentsOf(cell: Vector, beyond: Vector, { direct, summed }: Pair): Amendment[] {
  const { side, neighbour } = summed.face;
  return [
    { cell, piece: summed.piece, side, neighbour, change: direct.face },
    {
      cell: beyond,
      piece: direct.face.neighbour,
      side: oppositeSide(side),
      neighbour: direct.piece,
      change: { neighbour: summed.piece },
    },
  ];
}

/** What joins a layer of summed cells to the direct ones beyond `side`, if anything can. */
function sew(views: Views, layer: Box, side: number): Amendment[] | undefined {
  const { grid } = views.direct;
  const kind = views.direct.classify(layer);
  if (kind !== CUT && kind === views.summed.classify(layer)) return [];
  const cuts = [views.direct.cut(layer), views.summed.cut(layer)];
  const amendments: Amendment[] = [];
  for (let index = 0; index < cellCount(layer); index++) {
    const [direct, summed] = cuts.map((cut) => volumesIn(cut, index, grid.dimension));
    const [directFaces, summedFaces] = [facesOn(direct, side), facesOn(summed, side)];
    if (directFaces.length + summedFaces.length === 0) continue;
    const isSameKind = kindAt(cuts[0], index) === kindAt(cuts[1], index);
    const pairs =
      isSameKind && direct.length === summed.length && pairFaces(grid, directFaces, summedFaces);
    if (!pairs) return undefined;
    const cell = cellAt(layer, index);
    const beyond = neighbourCell(grid, cell, side);
    if (!beyond || kindAt(cuts[0], index) !== CUT) continue;
    amendments.push(...pairs.flatMap((pair) => amendmentsOf(cell, beyond, pair)));
  }
  return amendments;
}

/**
 * Grows the zone of summed cells until the two views have the same pieces and faces all along its
 * edge, and returns the amendments that join them there.
 */
export function settleSeam(views: Views, zone: BlockSet): Amendment[] {
  const { grid } = zone;
  const stretches: { beyond: Vector; amendments: Amendment[] }[] = [];
  // The loop also reaches the blocks that it adds.
  for (const key of zone.keys) {
    const block = zone.cellsOf(boxOfCell(zone.blockAt(key)));
    for (let side = 0; side < 2 * grid.dimension; side++) {
      const layer = sideLayer(block, side);
      const beyond = neighbourCell(grid, layer.low, side);
      if (!beyond || zone.has(beyond)) continue;
      const amendments = sew(views, layer, side);
      if (!amendments) zone.add(boxOfCell(beyond));
      else if (amendments.length > 0) stretches.push({ beyond, amendments });
    }
  }
  return stretches.flatMap(({ beyond, amendments }) => (zone.has(beyond) ? [] : amendments));
}
