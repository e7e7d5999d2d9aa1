import type { TotalArray, ValueArray } from '../../../kernel/heap.ts';
import { span } from '../../../kernel/ports.ts';
import type { Band } from '../../../operators/band/band.ts';
import type { PatchRun } from '../../../operators/band/patches.ts';
import type { Block } from '../../../operators/layout.ts';
import { solveWallPatches } from './boundary.kernel.ts';
import type { OpenCondition } from './conditions.ts';
import { type BoundaryContext, OpenBoundary } from './open-boundary.ts';
import { componentCount } from '../state.kernel.ts';

export type ConditionOf = (boundary: number) => OpenCondition | undefined;

/** The fluxes through walls and the domain's sides, on one rank. */
export class Boundaries {
  /** The band's fluxes. This class fills those of its patches. */
  readonly fluxes: ValueArray;
  private readonly runsByBlock: Map<Block | undefined, PatchRun[]>;
  readonly open = new Map<OpenCondition, OpenBoundary>();
  private readonly conditionOf: ConditionOf;
  private readonly solveWalls;
  private readonly rate: TotalArray;

  constructor(context: BoundaryContext, band: Band, conditionOf: ConditionOf) {
    const { engine, settings } = context;
    this.fluxes = engine.heap.values(band.fluxCount, componentCount(settings));
    this.runsByBlock = Map.groupBy(band.patches, ({ block }) => block);
    this.conditionOf = conditionOf;
    this.solveWalls = engine.loop(solveWallPatches, settings);
    this.rate = engine.heap.totals(1);
    for (const [condition, runs] of Map.groupBy(band.patches, (run) => conditionOf(run.boundary))) {
      if (condition) this.open.set(condition, new OpenBoundary(context, condition, runs));
    }
  }

  moveTo(time: number): void {
    for (const boundary of this.open.values()) boundary.moveTo(time);
  }

  /** The greatest `crossingRate` of the gas that waits beyond the open boundaries. */
  crossingRate(conserved: ValueArray): number {
    this.rate.entries[0] = 0;
    for (const boundary of this.open.values()) boundary.raiseRate(conserved, this.rate);
    return this.rate.entries[0];
  }

  /** Solves the patches of one block's plain cells, or without a block those of the band's nodes. */
  solve(profiles: ValueArray, block?: Block): void {
    for (const run of this.runsByBlock.get(block) ?? []) {
      const condition = this.conditionOf(run.boundary);
      const open = condition && this.open.get(condition);
      const { owners, geometry, count, firstFlux } = run;
      const prescribed = open?.prescribed.get(run) ?? geometry;
      const fluxes = this.fluxes.from(firstFlux);
      const perArea = open?.perArea ?? 0;
      const loop = open?.solve ?? this.solveWalls;
      loop(span(0, count), { owners, geometry, profiles, prescribed, perArea, fluxes });
    }
  }

  /** Each component of the flux out through those of a run's patches that no finer level covers. */
  outflow({ firstFlux, count, sites }: PatchRun, active: ValueArray): number[] {
    return Array.from({ length: this.fluxes.components }, (_, component) => {
      let sum = 0;
      for (let patch = 0; patch < count; patch++) {
        if (active.get(sites.get(patch)) > 0) sum += this.fluxes.get(firstFlux + patch, component);
      }
      return sum;
    });
  }
}
