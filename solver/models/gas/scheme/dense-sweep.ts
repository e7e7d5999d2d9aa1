import { type Box, cellCount, growBox, shiftBox, withRange } from '../../../common/box.ts';
import { alongSide, SIDE_NAMES } from '../../../common/vector.ts';
import type { TotalArray, ValueArray } from '../../../kernel/heap.ts';
import { each } from '../../../kernel/math.ts';
import { type Block, sidesOnDomain, sweepOf } from '../../../operators/layout.ts';
import type { Space } from '../../../operators/space.ts';
import type { BlockScratch } from './block-scratch.ts';
import {
  convertToPrimitive,
  fillBeyondSide,
  predictCells,
  solveCellFaces,
  updateCells,
} from './dense.kernel.ts';
import type { GasSettings } from '../state.kernel.ts';

/** What one step reads and writes, over the level. */
export interface StepArrays {
  readonly before: ValueArray;
  readonly after: ValueArray;
  /** Above zero where the step is to be taken at first order. */
  readonly caution: ValueArray;
  /** Shocks in gas of less than this density are flattened. */
  readonly thinDensity: number;
}

/** Some of a block's cells. */
interface Part {
  readonly block: Block;
  readonly region: Box;
}

interface Surroundings {
  readonly scratch: BlockScratch;
  readonly curvatures: ValueArray;
  readonly isOpen: (side: number) => boolean;
}

/** No plain face reaches the further volumes of split cells. */
function copyExtraVolumes(block: Block, before: ValueArray, after: ValueArray): void {
  for (let site = block.base + cellCount(block.ghostBox); site < block.base + block.sites; site++) {
    for (let component = 0; component < before.components; component++) {
      after.set(site, component, before.get(site, component));
    }
  }
}

/** The Godunov scheme on the faces between plain cells, one block at a time. */
export class DenseSweep {
  private readonly scratch: BlockScratch;
  private readonly shocks: TotalArray;
  private readonly space: Space;
  private readonly curvatures: ValueArray;
  private readonly isOpen: (side: number) => boolean;
  private readonly loops;

  constructor(space: Space, settings: GasSettings, { scratch, curvatures, isOpen }: Surroundings) {
    const { engine } = space;
    const solversOf = (hasShocks: boolean) =>
      each(settings.dimension, (axis) =>
        engine.loop(solveCellFaces, { ...settings, axis, hasShocks }),
      );
    this.space = space;
    this.curvatures = curvatures;
    this.isOpen = isOpen;
    this.scratch = scratch;
    this.shocks = engine.heap.totals(1);
    this.loops = {
      convert: engine.loop(convertToPrimitive, settings),
      fill: SIDE_NAMES.map((_, side) => engine.loop(fillBeyondSide, { ...settings, side })),
      predict: engine.loop(predictCells, settings),
      solve: solversOf(false),
      solveInShocks: solversOf(true),
      update: engine.loop(updateCells, settings),
    };
  }

  /** Returns the profiles, which last until the next call. */
  predict(
    { block, region }: Part,
    { before, caution, thinDensity }: StepArrays,
    dt: number,
  ): ValueArray {
    const { loops } = this;
    const { primitives, profiles } = this.scratch;
    const conserved = before.from(block.base);
    const { dimension } = this.space.layout.grid;
    const withNeighbours = growBox(region, 1, dimension);
    loops.convert(sweepOf(block, growBox(region, 2, dimension)), { conserved, primitives });
    this.fillBeyondSides(block, withNeighbours);
    const curvatures = this.curvatures.from(block.base);
    const inputs = {
      primitives,
      profiles,
      curvatures,
      caution: caution.from(block.base),
      dt,
      thinDensity,
    };
    this.shocks.entries[0] = 0;
    loops.predict(sweepOf(block, withNeighbours), { ...inputs, shocks: this.shocks });
    return profiles;
  }

  update({ block, region }: Part, arrays: StepArrays & { plain: ValueArray }, dt: number): void {
    const { loops } = this;
    const { profiles, fluxes } = this.scratch;
    const { before, after } = arrays;
    const { base } = block;
    const plain = arrays.plain.from(base);
    // Without a strong shock, both give the same fluxes.
    const solvers = this.shocks.entries[0] > 0 ? loops.solveInShocks : loops.solve;
    solvers.forEach((solve, axis) => {
      const faces = withRange(region, axis, region.low[axis], region.high[axis] + 1);
      solve(sweepOf(block, faces), { profiles, plain, fluxes });
    });
    loops.update(sweepOf(block, region), {
      before: before.from(base),
      after: after.from(base),
      fluxes,
      profiles,
      plain,
      curvatures: this.curvatures.from(base),
      dt,
    });
    copyExtraVolumes(block, before, after);
  }

  /** A wall mirrors the gas, and an open side continues it. */
  private fillBeyondSides(block: Block, predicted: Box): void {
    const { grid } = this.space.layout;
    const { primitives } = this.scratch;
    for (const { side, cells } of sidesOnDomain(grid, predicted)) {
      const reflection = this.isOpen(side) ? 1 : -1;
      this.loops.fill[side](sweepOf(block, shiftBox(cells, alongSide(side, 1))), {
        primitives,
        reflection,
      });
    }
  }
}
