import type { CaseOf } from '../../../case/case-of.ts';
import type { Gas } from '../../../case/gases.ts';
import { RunError } from '../../../common/errors.ts';
import { stage } from '../../../common/stopwatch.ts';
import type { Loop } from '../../../kernel/engine.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { span, type Sweep } from '../../../kernel/ports.ts';
import type { LinearCounts } from '../../../linear/counts.ts';
import { anyRank } from '../../../parallel/communicator.ts';
import { Heating } from './heating.ts';
import { ImplicitSystem, type Solve } from './implicit/implicit-system.ts';
import type { Network } from './network/network.ts';
import { DiffusionOperator } from './operator.ts';
import * as kernels from './stages.kernel.ts';

/** After this many tries with more volumes distrusted, all of them are. */
const LOCAL_RETRIES = 4;

export interface HalfStep {
  readonly time: number;
  readonly dt: number;
  /** Whether it is the second of its step, whose systems are much like those of the first. */
  readonly isSecond: boolean;
}

/** The second stage of one field. */
interface Stage {
  readonly pose: Loop<kernels.StageInputs>;
  readonly review: Loop<kernels.StageInputs>;
}

/** Viscosity, conduction and heating on the composite mesh. See docs/viscous-gas.md. */
export class DiffusionStep {
  readonly velocity: ImplicitSystem;
  readonly temperature: ImplicitSystem;
  readonly heating: Heating;
  /** The conserved state, which `advance` changes. */
  readonly state: ValueArray;
  private readonly network: Network;
  private readonly gas: Gas;
  private readonly tolerance: number;
  private readonly sweep: Sweep;
  private readonly transport: ValueArray;
  private readonly wallTransport: ValueArray;
  private readonly arrays;
  private readonly loops;

  /** Collective. */
  constructor(setup: CaseOf<'compressible'>, network: Network, counts: LinearCounts) {
    const { engine, nodes, dimension } = network.composite;
    const { heap } = engine;
    const { gas } = setup.physics;
    const [start, trust] = [heap.values(nodes.count, 2), heap.values(nodes.total)];
    this.network = network;
    this.gas = gas;
    this.tolerance = setup.numerics.tolerance;
    this.sweep = span(0, nodes.count);
    this.state = heap.values(nodes.count, dimension + 2);
    this.transport = heap.values(nodes.total, 2);
    this.wallTransport = heap.values(network.walls.count, 2);
    [this.velocity, this.temperature] = [0, 1].map((field) => {
      const coefficients = this.transport.component(field);
      const medium = { coefficients, wallCoefficients: this.wallTransport.component(field), trust };
      const operator = new DiffusionOperator(network, medium, field === 0);
      return new ImplicitSystem(operator, start.component(1 - field), counts);
    });
    this.heating = new Heating(network, setup.physics.heating);
    this.arrays = {
      state: this.state,
      start,
      trust,
      transport: this.transport,
      early: heap.values(nodes.count, dimension + 1),
      velocity: this.velocity.arrays.values,
      temperature: this.temperature.arrays.values,
      stresses: this.velocity.operator.rates,
      conduction: this.temperature.operator.rates,
      heating: this.heating.values,
      totals: heap.totals(1),
    };
    const settings = { dimension, gas };
    this.loops = {
      begin: engine.loop(kernels.beginStep, settings),
      beginConduction: engine.loop(kernels.beginConduction, settings),
      guessMiddle: engine.loop(kernels.guessMiddle, settings),
      stresses: {
        pose: engine.loop(kernels.poseMeanVelocity, settings),
        review: engine.loop(kernels.reviewStresses, settings),
      },
      conduction: {
        pose: engine.loop(kernels.poseMeanTemperature, settings),
        review: engine.loop(kernels.reviewConduction, settings),
      },
      finish: engine.loop(kernels.finishStep, settings),
      wallTransport: engine.loop(kernels.setWallTransport, settings),
    };
  }

  /** With no `dt` it only finds the present fluxes. Collective. */
  advance(half: HalfStep): void {
    const { time, dt } = half;
    this.network.walls.moveTo(time, dt);
    stage('heating', () => this.heating.moveTo(time + dt / 2));
    try {
      this.solveStages(half, 1);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      // On geometry that the grid does not resolve, plain differences may be all that converges.
      this.solveStages(half, 0);
    }
    stage('viscosity', () => this.loops.finish(this.sweep, this.bindingsOf(this.velocity, dt)));
  }

  private solveStages({ dt, isSecond }: HalfStep, firstTrust: number): void {
    const { velocity, temperature, gas, loops, sweep } = this;
    const { walls, composite } = this.network;
    const { tolerance } = this;
    const turn = isSecond ? 2 : 0;
    const rough = {
      dt,
      turn,
      walls: walls.early,
      tolerance: Math.sqrt(tolerance),
      isRough: true,
      isAlike: isSecond && firstTrust > 0,
    };
    const fine = {
      dt,
      turn: turn + 1,
      walls: walls.mean,
      tolerance,
      isRough: false,
      isAlike: true,
    };
    stage('viscosity', () => {
      loops.begin(sweep, { ...this.bindingsOf(velocity, dt), firstTrust });
      composite.halo.fill(this.arrays.trust);
      this.shareTransport(this.arrays.start, walls.early);
      if (gas.viscosity > 0) velocity.solve(rough);
    });
    stage('conduction', () => {
      loops.beginConduction(sweep, this.bindingsOf(temperature, dt));
      if (gas.conductivity > 0) temperature.solve(rough);
      loops.guessMiddle(sweep, this.bindingsOf(velocity, dt));
      if (gas.name) this.shareTransport(this.arrays.temperature, walls.mean);
    });
    if (gas.viscosity > 0)
      stage('viscosity', () => this.solveWithCare(velocity, loops.stresses, fine));
    if (gas.conductivity > 0)
      stage('conduction', () => this.solveWithCare(temperature, loops.conduction, fine));
  }

  private bindingsOf(system: ImplicitSystem, dt: number) {
    return { ...this.arrays, ...system.arrays, dt };
  }

  private shareTransport(temperature: ValueArray, prescribed: ValueArray): void {
    const { composite, walls } = this.network;
    const { nodes, geometry } = walls;
    const { start } = this.arrays;
    composite.halo.fill(this.transport);
    this.loops.wallTransport(span(0, walls.count), {
      nodes,
      geometry,
      prescribed,
      temperature,
      start,
      transport: this.wallTransport,
    });
  }

  /** Solves a second stage, and again by a monotone scheme wherever it took too much heat. */
  private solveWithCare(system: ImplicitSystem, { pose, review }: Stage, solve: Solve): void {
    const { communicator, halo } = this.network.composite;
    const { trust, totals } = this.arrays;
    const bindings = this.bindingsOf(system, solve.dt);
    for (let retry = 0; ; retry++) {
      pose(this.sweep, bindings);
      system.solve({ ...solve, isAlike: retry === 0 });
      totals.entries[0] = 0;
      review(this.sweep, bindings);
      if (!anyRank(communicator, totals.entries[0] > 0)) return;
      if (retry === LOCAL_RETRIES) trust.entries.fill(0);
      halo.fill(trust);
    }
  }
}
