import { cellAt, cellIndex, containsCell } from '../common/box.ts';
import { add, alongSide } from '../common/vector.ts';
import type { Expression } from '../expression/syntax.ts';
import { OUTSIDE } from '../geometry/cut-cells.ts';
import { firstVolumeOf } from '../geometry/volumes.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { type Block, stepAcross, sweepOf } from '../operators/layout.ts';
import { type LevelFields, perSpace } from '../operators/level-fields.ts';
import { blankValues, evaluateInto } from '../operators/level-values.ts';
import { centredMarks } from './centred-cells.ts';
import { interpolationError, largestJump } from './indicators.kernel.ts';

/** A number for each volume of a block, by site from its base. It lasts until the next call. */
export type Indicator = (block: Block) => ValueArray;

export interface Quantity {
  readonly expression: Expression;
  readonly time: number;
}

const toolsOf = perSpace((space) => {
  const { engine, layout } = space;
  return {
    values: blankValues(space),
    result: engine.heap.values(layout.blockSites),
    jumps: engine.loop(largestJump, layout.grid.dimension),
    errors: engine.loop(interpolationError, layout.grid.dimension),
  };
});

function withGhosts(level: LevelFields, quantity: Quantity): ValueArray {
  const { values } = toolsOf(level.space);
  evaluateInto(values, level, quantity);
  level.space.ghosts.apply(values);
  return values;
}

/** The site beyond a cut volume's face, unless that is a further piece in another box. */
function siteBeyond(block: Block, row: number, face: number): number | undefined {
  const { box, cut, volumeSites } = block;
  const [side, piece] = [cut.faces.side[face], cut.faces.neighbour[face]];
  if (piece === OUTSIDE) return undefined;
  if (piece === 0) return volumeSites[row - cut.volumes.piece[row]] + stepAcross(block, side);
  const cell = add(cellAt(box, cut.volumes.cell[row]), alongSide(side, 1));
  if (!containsCell(box, cell)) return undefined;
  return volumeSites[firstVolumeOf(cut, cellIndex(box, ...cell)) + piece];
}

/** A cut volume looks only through its open faces. */
function writeCutJumps(block: Block, values: Float64Array, result: Float64Array): void {
  const { firstFace } = block.cut.volumes;
  block.volumeSites.forEach((site, row) => {
    result[site] = 0;
    for (let face = firstFace[row]; face < firstFace[row + 1]; face++) {
      const jump = Math.abs(values[siteBeyond(block, row, face) ?? site] - values[site]);
      if (jump > result[site]) result[site] = jump;
    }
  });
}

/** The largest difference between a volume and its neighbours. Collective. */
export function jumpIndicator(level: LevelFields, quantity: Quantity): Indicator {
  const { jumps, result } = toolsOf(level.space);
  const all = withGhosts(level, quantity);
  return (block) => {
    const values = all.from(block.base);
    jumps(sweepOf(block), { values, result });
    writeCutJumps(block, values.entries, result.entries);
    return result;
  };
}

/** Richardson's estimate in space alone. It is zero in cut cells. Collective. */
export function errorIndicator(level: LevelFields, quantity: Quantity): Indicator {
  const { errors, result } = toolsOf(level.space);
  const [values, marks] = [withGhosts(level, quantity), centredMarks(level.space)];
  return (block) => {
    const { base } = block;
    errors(sweepOf(block), { values: values.from(base), marks: marks.from(base), result });
    for (const site of block.volumeSites) result.entries[site] = 0;
    return result;
  };
}
