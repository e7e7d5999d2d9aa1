import { subtract, type Vector } from '../../common/vector.ts';
import { coarsenBox } from '../../geometry/grid-boxes.ts';
import { BoxIndex } from '../../mesh/box-index.ts';
import type { Level } from '../../mesh/mesh.ts';
import type { Band } from '../band/band.ts';
import { isCoarser, type Link, type Placement } from '../band/group.ts';
import type { Border } from '../band/plain-cells.ts';
import { bulkOf } from '../band/read-group.ts';
import type { Space } from '../space.ts';

/** A level whose volumes have been grouped. */
export interface Banded {
  readonly space: Space;
  readonly band: Band;
  readonly border: Border;
}

/** A volume under the finer level whose state still belongs to its own level, or to a coarser one. */
export interface HeldBack {
  readonly key: number;
  /** The box of the finer level that covers it. */
  readonly fineBox: number;
  readonly placement: Placement;
  /** Whether it only carries the state of a yet coarser group. */
  readonly isTied: boolean;
}

/**
 * The finer level takes over whole groups only, so that no small volume is left on its own on either
 * side of the edge. It also leaves a group that borders a yet coarser level, and one that borders a
 * further piece of a split cell, so that each face on the edge has one obvious neighbour.
 */
export function heldBackVolumes({ space, band, border }: Banded, finer: Level): HeldBack[] {
  const { groups, directory, layout } = space;
  const covering = new BoxIndex(finer.boxes.map((box) => coarsenBox(box, finer.ratio)));
  const isCovered = (cell: Vector): boolean => covering.holding(cell) !== undefined;
  const isAwkward = ({ to, beyond }: Link): boolean =>
    isCoarser(beyond.root) || (directory.pieceOf(to) > 0 && !isCovered(directory.cellOf(to)));
  const held: HeldBack[] = [];
  const hold = (key: number, placement: Placement, isTied: boolean): void => {
    const fineBox = covering.holding(directory.cellOf(key));
    if (fineBox !== undefined) held.push({ key, fineBox, placement, isTied });
  };
  for (const root of band.nodes.roots.slice(0, band.nodes.irregularCount)) {
    const members = groups.membersOf(root);
    const covered = members.filter(({ cell }) => isCovered(cell));
    if (covered.length === 0) continue;
    if (covered.length === members.length && !groups.groupAt(root).links.some(isAwkward)) continue;
    const { centroid } = bulkOf(layout.grid, members);
    for (const { key, shift } of covered)
      hold(key, { root, shift, centroid: subtract(centroid, shift) }, false);
  }
  for (const key of border.tied.keys()) hold(key, groups.placementOf(key), true);
  return held;
}
