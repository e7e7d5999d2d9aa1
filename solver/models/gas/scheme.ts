import type { ValueArray } from '../../kernel/heap.ts';
import { buildBand, type Band } from '../../operators/band/band.ts';
import { mergeStiffVolumes } from '../../operators/band/merging.ts';
import { curvaturesOf, isOnAxis } from '../../operators/curvature.ts';
import type { Space } from '../../operators/space.ts';
import { StencilTable } from '../../operators/stencil-table.ts';
import { BandSweep } from './band-sweep.ts';
import { Boundaries, type ConditionOf } from './boundaries.ts';
import { DenseSweep, type StepArrays } from './dense-sweep.ts';
import type { BoundaryContext } from './open-boundary.ts';
import { componentCount } from './state.kernel.ts';

/** The unsplit second-order Godunov scheme on one level. See docs/methods.md. */
export class Scheme {
  readonly boundaries: Boundaries;
  readonly curvatures: ValueArray;
  private readonly space: Space;
  private readonly band: Band;
  private readonly denseSweep: DenseSweep;
  private readonly bandSweep: BandSweep;
  private readonly divergence: StencilTable;

  /** Collective. It merges the space's small volumes. */
  constructor(space: Space, context: BoundaryContext, givenCondition: ConditionOf) {
    const { engine, groups, ghosts } = space;
    const { settings } = context;
    const conditionOf: ConditionOf = (boundary) =>
      isOnAxis(space.layout.grid, boundary) ? undefined : givenCondition(boundary);
    const isOpen = (boundary: number): boolean => conditionOf(boundary) !== undefined;
    mergeStiffVolumes(groups, isOpen);
    const { band, divergence } = buildBand(engine.heap, groups, { ghosts, isOpen });
    this.space = space;
    this.band = band;
    this.curvatures = curvaturesOf(engine.heap, space.layout);
    this.boundaries = new Boundaries(context, band, conditionOf);
    this.denseSweep = new DenseSweep(space, settings, {
      plain: band.plain,
      curvatures: this.curvatures,
      isOpen,
    });
    this.bandSweep = new BandSweep(space, settings, band);
    this.divergence = new StencilTable(engine, divergence, componentCount(settings));
  }

  /** Takes `arrays.before` one step on, into `arrays.after`. Collective. */
  step(arrays: StepArrays, dt: number): void {
    const { denseSweep, bandSweep, boundaries } = this;
    this.space.ghosts.apply(arrays.before);
    for (const block of this.space.layout.blocks.values()) {
      denseSweep.predict(block, arrays, dt);
      bandSweep.adoptRim(block, denseSweep.profiles);
      boundaries.solve(denseSweep.profiles, block);
      denseSweep.update(block, arrays, dt);
    }
    bandSweep.predict(arrays, dt);
    bandSweep.solveFaces(boundaries.fluxes);
    boundaries.solve(bandSweep.profiles);
    this.divergence.addTo(arrays.after, -dt, boundaries.fluxes);
    bandSweep.addRadialPressure(arrays.after, dt);
    this.band.members.apply(arrays.after);
  }
}
