import type { Composite } from '../../../composite/composite.ts';
import { Diffusion } from '../../../composite/diffusion.ts';
import type { Discretisation } from '../../../composite/discretisation.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { LinearCounts } from '../../../linear/counts.ts';
import type { Regions } from '../../../linear/regions.ts';
import type { Request } from '../../../linear/solver.ts';
import { Vectors } from '../../../linear/vectors.ts';
import { together } from '../../../parallel/together.ts';
import type { FlowBoundaries } from '../boundaries.ts';
import type { FlowCase } from '../flow-case.ts';
import type { Currents } from '../transport/currents.ts';

/** Inflows of a sealed region that cancel to within this share are made to cancel exactly. */
const MOST_IMBALANCE = 0.02;

export interface ProjectionContext {
  readonly flowCase: FlowCase;
  readonly discretisation: Discretisation;
  readonly boundaries: FlowBoundaries;
  readonly currents: Currents;
  readonly counts: LinearCounts;
}

/** Takes the divergence out of the currents (Barad et al. 2008, section 3.6.1). Methods are collective. */
export class Projection {
  readonly regions: Regions;
  /** Arithmetic on arrays over the own faces. */
  readonly faceVectors: Vectors;
  /** After `project`, the potential's gradient over the density at each own face. */
  readonly pull: ValueArray;
  private readonly context: ProjectionContext;
  private readonly composite: Composite;
  private readonly diffusion: Diffusion;
  private readonly rightSide: ValueArray;
  private readonly patchMobility: ValueArray;
  private readonly patchPulls: Float64Array;
  private mobility: ValueArray | number;

  constructor(context: ProjectionContext) {
    const { flowCase, discretisation, boundaries, counts } = context;
    const { composite } = discretisation;
    const mobility = 1 / flowCase.setup.physics.density;
    this.context = context;
    this.composite = composite;
    this.mobility = mobility;
    this.faceVectors = new Vectors(composite.engine, composite.communicator, composite.faces.count);
    this.pull = composite.faceValues();
    this.rightSide = composite.nodeValues();
    this.patchMobility = composite.patchValues();
    this.patchPulls = new Float64Array(composite.patches.count);
    this.diffusion = new Diffusion(discretisation, {
      isGrounded: (boundary) => boundaries.conditionOf(boundary).type === 'outflow',
      material: { capacity: 0, onFaces: mobility, onPatches: mobility },
      mayChange: flowCase.hasVariableInertia,
      counts,
    });
    this.regions = this.diffusion.solver.regions;
  }

  /** `mobility` must then stay as it is until the last projection with it. */
  weigh(mobility: ValueArray | number, density: ValueArray): void {
    if (typeof mobility === 'number') return;
    const { patchMobility, composite } = this;
    for (const patch of this.context.boundaries.outflows)
      patchMobility.entries[patch] = 1 / density.get(composite.patches.nodes[patch]);
    this.mobility = mobility;
    this.diffusion.update({ capacity: 0, onFaces: mobility, onPatches: patchMobility });
  }

  /** Sets the discharges of the inflows, or refuses those that have no way out. */
  admitInflows(time: number): void {
    const { boundaries, currents } = this.context;
    const { discharges } = currents;
    const { isFloating } = this.diffusion.solver;
    const { inflows } = boundaries;
    boundaries.moveTo(time);
    for (const patch of inflows) discharges[patch] = boundaries.dischargeOf(patch);
    const net = this.sumByRegion(inflows, (patch) => discharges[patch]);
    const gross = this.sumByRegion(inflows, (patch) => Math.abs(discharges[patch]));
    together(this.composite.communicator, () => {
      for (const patch of inflows) {
        const region = this.regionOf(patch);
        if (!isFloating[region] || discharges[patch] === 0) continue;
        if (Math.abs(net[region]) > MOST_IMBALANCE * gross[region])
          throw boundaries.sealedError(patch, this.regions.volumes[region]);
        discharges[patch] -= (net[region] * Math.abs(discharges[patch])) / gross[region];
      }
    });
  }

  /**
   * Solves for the potential whose pull, over `duration`, leaves no divergence. It holds a first
   * guess and the outflows' values. Returns the size of what there was to solve.
   */
  solve(potential: ValueArray, duration: number, request: Request): number {
    const { discretisation, currents } = this.context;
    const { vectors } = discretisation;
    const { rightSide } = this;
    currents.writeDivergence(rightSide);
    vectors.combine(rightSide, [-1 / duration, rightSide]);
    const { reference } = this.diffusion.solve(potential, rightSide, {
      ...request,
      massFactor: 0,
      fluxFactor: 1,
    });
    this.findPull(potential, this.mobility);
    return reference;
  }

  /** The potential's halo must be filled. */
  findPull(potential: ValueArray, mobility: ValueArray | number): void {
    this.context.discretisation.gradient.apply(
      potential,
      this.pull,
      typeof mobility === 'number' ? mobility : 1,
    );
    if (typeof mobility !== 'number') this.faceVectors.multiply(this.pull, this.pull, mobility);
  }

  /** Applies the latest solution to the currents. Each region then loses exactly what it gains. */
  correct(potential: ValueArray, duration: number): void {
    const { currents, boundaries } = this.context;
    const { speeds, discharges, openPatches } = currents;
    const { areas } = this.composite.patches;
    this.faceVectors.combine(speeds, [1, speeds], [-duration, this.pull]);
    this.diffusion.patchOutflows(potential, this.patchPulls);
    for (const patch of boundaries.outflows) discharges[patch] += duration * this.patchPulls[patch];
    if (this.composite.range.first > 0) return;
    const net = this.sumByRegion(openPatches, (patch) => discharges[patch]);
    const open = this.sumByRegion(boundaries.outflows, (patch) => areas[patch]);
    for (const patch of boundaries.outflows) {
      discharges[patch] -= (net[this.regionOf(patch)] * areas[patch]) / open[this.regionOf(patch)];
    }
  }

  sumByRegion(patches: Int32Array, valueOf: (patch: number) => number): Float64Array {
    const sums = new Float64Array(this.regions.volumes.length);
    for (const patch of patches) sums[this.regionOf(patch)] += valueOf(patch);
    return this.regions.overRanks(sums);
  }

  private regionOf(patch: number): number {
    return this.regions.labels[this.composite.patches.nodes[patch]];
  }
}
