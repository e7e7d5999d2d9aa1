import type { ValueArray } from '../../../kernel/heap.ts';
import { span } from '../../../kernel/ports.ts';
import type { Band } from '../../../operators/band/band.ts';
import type { Block } from '../../../operators/layout.ts';
import type { Space } from '../../../operators/space.ts';
import { gatherSites } from '../../../operators/stencil-table.kernel.ts';
import { gatherPrimitives, predictNodes, pushOutwards, solveBandFaces } from './band.kernel.ts';
import type { StepArrays } from './dense-sweep.ts';
import { profileComponents } from './profile.kernel.ts';
import { componentCount, type GasSettings } from '../state.kernel.ts';

/** The Godunov scheme on the faces near walls. */
export class BandSweep {
  /** By node. */
  readonly profiles: ValueArray;
  readonly primitives: ValueArray;
  private readonly caution: ValueArray;
  private readonly band: Band;
  private readonly loops;

  constructor({ engine }: Space, settings: GasSettings, band: Band) {
    this.band = band;
    this.primitives = engine.heap.values(band.nodes.count, componentCount(settings));
    this.profiles = engine.heap.values(band.nodes.count, profileComponents(settings));
    this.caution = engine.heap.values(band.nodes.count);
    this.loops = {
      gatherPrimitives: engine.loop(gatherPrimitives, settings),
      gatherCaution: engine.loop(gatherSites, 1),
      gatherProfiles: engine.loop(gatherSites, profileComponents(settings)),
      predict: band.slopeStencils.map(({ width }) =>
        engine.loop(predictNodes, { ...settings, width }),
      ),
      push: settings.isAxisymmetric ? engine.loop(pushOutwards, settings) : undefined,
      solve: engine.loop(solveBandFaces, settings),
    };
  }

  /** Takes the profiles of a block's rim cells from the dense sweep. */
  adoptRim(block: Block, denseProfiles: ValueArray): void {
    const { first, count, sites } = this.band.rims.get(block)!;
    const target = this.profiles.from(first);
    this.loops.gatherProfiles(span(0, count), { source: denseProfiles, sites, target });
  }

  /** Completes the profiles, once every block's rim has been adopted. Collective. */
  predict({ before, caution, thinDensity }: StepArrays, dt: number): void {
    const { band, loops, primitives } = this;
    const { sites } = band;
    loops.gatherPrimitives(span(0, band.nodes.roots.length), {
      conserved: before,
      sites,
      primitives,
    });
    loops.gatherCaution(span(0, band.nodes.roots.length), {
      source: caution,
      sites,
      target: this.caution,
    });
    band.halo.apply(primitives);
    band.slopeStencils.forEach(({ first, count, neighbours, weights, offsets }, row) => {
      loops.predict[row](span(0, count), {
        own: primitives.from(first),
        primitives,
        neighbours,
        weights,
        offsets,
        caution: this.caution.from(first),
        curvatures: band.curvatures.from(first),
        profiles: this.profiles.from(first),
        dt,
        thinDensity,
      });
    });
    band.halo.apply(this.profiles);
  }

  addRadialPressure(after: ValueArray, dt: number): void {
    const { nodes, curvatures, sites } = this.band;
    this.loops.push?.(span(0, nodes.irregularCount), {
      profiles: this.profiles,
      curvatures,
      sites,
      after,
      dt,
    });
  }

  solveFaces(areas: ValueArray, fluxes: ValueArray): void {
    const { count, nodes, geometry } = this.band.faces;
    this.loops.solve(span(0, count), { nodes, geometry, areas, profiles: this.profiles, fluxes });
  }
}
