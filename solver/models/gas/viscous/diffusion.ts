import { caseOf } from '../../../case/case-of.ts';
import { stage } from '../../../common/stopwatch.ts';
import { applyTensor, TENSOR_AXES } from '../../../common/tensor.ts';
import { length, subtract, vectorOf } from '../../../common/vector.ts';
import { Composite } from '../../../composite/composite.ts';
import { LevelSites } from '../../../composite/level-sites.ts';
import { ValueArray } from '../../../kernel/heap.ts';
import type { LinearCounts } from '../../../linear/counts.ts';
import type { Space } from '../../../operators/space.ts';
import type { ModelContext } from '../../model.ts';
import type { GasLevel } from '../gas-level.ts';
import { DiffusionStep, type HalfStep } from './diffusion-step.ts';
import type { Exchange } from './exchange.ts';
import { WALL } from './flux.kernel.ts';
import { Merged } from './network/merged.ts';
import { Network } from './network/network.ts';
import type { Precedents } from './implicit/precedents.ts';

/** The part of a gas's step that is not hyperbolic, on one mesh. Methods are collective. */
export class Diffusion {
  private readonly network: Network;
  private readonly step: DiffusionStep;
  private readonly sites: LevelSites;
  private readonly spaces: readonly Space[];
  private readonly remembered: ValueArray;
  private readonly precedents: readonly Precedents[];
  private readonly shown = new Map<ValueArray, ValueArray[]>();
  private shear?: ValueArray[];

  constructor(
    context: Omit<ModelContext, 'meshAt'>,
    levels: readonly GasLevel[],
    counts: LinearCounts,
  ) {
    const { mesh, engine, communicator } = context;
    const setup = caseOf(context.setup, 'compressible');
    const composite = new Composite(mesh, { engine, communicator, valuesAt: 'centroids' });
    this.spaces = levels.map(({ space }) => space);
    this.sites = new LevelSites(composite, this.spaces);
    this.network = new Network(setup, new Merged(composite, levels, this.sites.sites));
    this.step = new DiffusionStep(setup, this.network, counts);
    this.precedents = [this.step.velocity.precedents, this.step.temperature.precedents];
    this.remembered = engine.heap.values(composite.nodes.count, this.step.state.components);
  }

  /** Throws an `InputError` if the walls' values or the heating are unphysical at the start. */
  check(): void {
    this.network.walls.moveTo(0, 0);
    this.step.heating.moveTo(0);
  }

  remember(states: readonly ValueArray[]): void {
    stage('copying', () => this.sites.fromLevels(states, this.remembered));
  }

  recall(states: readonly ValueArray[]): void {
    this.sites.toLevels(this.remembered, states);
  }

  /** Takes the levels' states through half of a step, where no finer level covers them. */
  advance(states: readonly ValueArray[], half: HalfStep, exchange: Exchange): void {
    const { step, sites } = this;
    const { dt } = half;
    const { stretches } = this.network.composite.patches;
    stage('copying', () => sites.fromLevels(states, step.state));
    step.advance(half);
    stage('copying', () => sites.toLevels(step.state, states));
    exchange.addHalf(
      stretches,
      step.velocity.operator.wallFluxes,
      step.temperature.operator.wallFluxes,
      dt,
    );
    exchange.energy += dt * step.heating.power;
  }

  /** Whether the velocity and the temperature have precedents. */
  get stiffFields(): boolean[] {
    return this.precedents.map(({ all }) => all !== undefined);
  }

  /** For each level, copies of the precedents of those fields. */
  showPrecedents(stiffFields: readonly boolean[]): ValueArray[][] {
    const { heap } = this.network.composite.engine;
    const fields = this.precedents
      .filter((_, field) => stiffFields[field])
      .map((precedents) => {
        const all = precedents.open();
        const copies =
          this.shown.get(all) ??
          this.spaces.map(({ layout }) => heap.values(layout.sites, all.components));
        this.shown.set(all, copies);
        this.sites.toLevels(all, copies);
        return copies;
      });
    return this.spaces.map((_, level) => fields.map((copies) => copies[level]));
  }

  /** Takes back what was last shown. */
  adoptPrecedents(): void {
    for (const [all, copies] of this.shown) this.sites.fromLevels(copies, all);
  }

  /** For each level and site, the mean size of the tangential stress on its group's walls. */
  wallShearStress(states: readonly ValueArray[], time: number): ValueArray[] {
    const { step, sites, network } = this;
    const { nodes, engine } = network.composite;
    sites.fromLevels(states, step.state);
    step.advance({ time, dt: 0, isSecond: false });
    const sums = new ValueArray(new Float64Array(2 * nodes.count), nodes.count, 2);
    this.addWallShear(sums);
    network.merged.total(sums);
    for (let node = 0; node < nodes.count; node++) sums.entries[node] /= sums.get(node, 1) || 1;
    this.shear ??= this.spaces.map(({ layout }) => engine.heap.values(layout.sites));
    sites.toLevels(sums.component(0), this.shear);
    return this.shear;
  }

  /** Adds the tangential force and the area of each no-slip wall to its node. */
  private addWallShear(sums: ValueArray): void {
    const { walls, composite } = this.network;
    const { patches, dimension } = composite;
    const { wallFluxes } = this.step.velocity.operator;
    for (let patch = 0; patch < patches.count; patch++) {
      const { isWall, velocity } = walls.conditionOf(patches.boundaries[patch]);
      if (!isWall || velocity !== 'held') continue;
      const force = vectorOf((axis) => (axis < dimension ? wallFluxes.get(patch, axis) : 0));
      const tensor = TENSOR_AXES.map((_, entry) =>
        walls.geometry.get(patch, WALL.normalTensor + entry),
      );
      const node = patches.nodes[patch];
      sums.entries[node] += length(subtract(force, applyTensor(tensor, force)));
      sums.entries[sums.stride + node] += patches.areas[patch];
    }
  }
}
