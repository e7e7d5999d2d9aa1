import { stage } from '../../../common/stopwatch.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { type Band, buildBand } from '../../../operators/band/band.ts';
import type { Border } from '../../../operators/band/plain-cells.ts';
import { curvaturesOf, isOnAxis } from '../../../operators/curvature.ts';
import type { Cover } from '../../../operators/edge/cover.ts';
import type { Space } from '../../../operators/space.ts';
import { StencilTable } from '../../../operators/stencil-table.ts';
import { BandSweep } from './band-sweep.ts';
import type { BlockScratch } from './block-scratch.ts';
import { Boundaries, type ConditionOf } from '../boundaries/boundaries.ts';
import { DenseSweep, type StepArrays } from './dense-sweep.ts';
import type { EdgeSweep, Phase } from './edge-sweep.ts';
import type { BoundaryContext } from '../boundaries/open-boundary.ts';
import { componentCount } from '../state.kernel.ts';

/** How a step stands to the other levels. */
export interface Nesting {
  readonly cover: Cover;
  readonly phase: Phase;
  readonly toCoarser?: EdgeSweep;
  readonly toFiner?: EdgeSweep;
}

/** The unsplit second-order Godunov scheme on one level. See docs/methods.md. */
export class Scheme {
  readonly space: Space;
  readonly border: Border;
  readonly band: Band;
  readonly boundaries: Boundaries;
  readonly curvatures: ValueArray;
  private readonly denseSweep: DenseSweep;
  private readonly bandSweep: BandSweep;
  private readonly divergence: StencilTable;

  /** Collective. It merges the space's small volumes. */
  constructor(
    space: Space,
    border: Border,
    context: BoundaryContext & { readonly scratch: BlockScratch },
    given: ConditionOf,
  ) {
    const { engine, layout } = space;
    const { settings, scratch } = context;
    const conditionOf: ConditionOf = (boundary) =>
      isOnAxis(layout.grid, boundary) ? undefined : given(boundary);
    const isOpen = (boundary: number): boolean => conditionOf(boundary) !== undefined;
    const { band, divergence } = buildBand(space, border, isOpen);
    this.space = space;
    this.border = border;
    this.band = band;
    this.curvatures = curvaturesOf(engine.heap, layout);
    this.boundaries = new Boundaries(context, band, conditionOf);
    this.denseSweep = new DenseSweep(space, settings, {
      scratch,
      curvatures: this.curvatures,
      isOpen,
    });
    this.bandSweep = new BandSweep(space, settings, band);
    this.divergence = new StencilTable(engine, divergence, componentCount(settings));
  }

  /**
   * Takes `arrays.before` one step on, into the roots of the groups in `arrays.after`. What crosses
   * the finer level's edge is still to be added. Collective.
   */
  step(arrays: StepArrays, dt: number, nesting: Nesting): void {
    const { toCoarser, phase } = nesting;
    stage('ghosts', () => this.space.ghosts.apply(arrays.before));
    if (toCoarser)
      stage('between levels', () => toCoarser.interpolate(this.bandSweep, arrays.before, phase));
    stage('plain cells', () => this.sweepBlocks(arrays, dt, nesting));
    stage('walls and edges', () => this.sweepBand(arrays, dt, nesting));
  }

  private sweepBlocks(arrays: StepArrays, dt: number, { cover, toFiner }: Nesting): void {
    const { denseSweep, bandSweep, boundaries } = this;
    for (const [block, region] of cover.regions) {
      const profiles = denseSweep.predict({ block, region }, arrays, dt);
      bandSweep.adoptRim(block, profiles);
      toFiner?.adopt(profiles, block);
      boundaries.solve(profiles, block);
      denseSweep.update({ block, region }, { ...arrays, plain: cover.plain }, dt);
    }
  }

  private sweepBand(arrays: StepArrays, dt: number, { cover, toFiner }: Nesting): void {
    const { bandSweep, boundaries } = this;
    bandSweep.predict(arrays, dt);
    toFiner?.adopt(bandSweep.profiles);
    toFiner?.send(arrays.before);
    bandSweep.solveFaces(cover.areas, boundaries.fluxes);
    boundaries.solve(bandSweep.profiles);
    this.divergence.addTo(arrays.after, -dt, boundaries.fluxes);
    bandSweep.addRadialPressure(arrays.after, dt);
  }
}
