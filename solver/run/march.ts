import { required } from '../case/source.ts';
import { RunError } from '../common/errors.ts';
import { stage } from '../common/stopwatch.ts';
import { countCells } from '../mesh/report.ts';
import type { TransientModel } from '../models/model.ts';
import { Clock, type ClockMemory, type Due } from './clock.ts';
import { conservedTotals } from './results.ts';
import type { Setting } from './setting.ts';
import { Steadiness, type SteadinessMemory } from './steadiness.ts';
import type { Summary } from './summary.ts';

export interface MarchMemory {
  readonly clock: ClockMemory;
  readonly cellUpdates: number;
  readonly initialTotals: Readonly<Record<string, number>>;
  readonly steadiness?: SteadinessMemory;
}

/** Takes a model through time, and keeps count. Every method is collective. */
export class March {
  readonly setting: Setting;
  readonly model: TransientModel;
  readonly clock: Clock;
  private readonly isResumed: boolean;
  private readonly steadiness?: Steadiness;
  private readonly initialTotals: MarchMemory['initialTotals'];
  private cellUpdates: number;

  constructor(setting: Setting, model: TransientModel, memory?: MarchMemory) {
    const { steady } = required(setting.setup, 'time');
    this.setting = setting;
    this.model = model;
    this.clock = new Clock(setting.setup, memory?.clock);
    this.isResumed = memory !== undefined;
    this.cellUpdates = memory?.cellUpdates ?? 0;
    this.initialTotals = memory?.initialTotals ?? conservedTotals(model, setting.solution, 0);
    if (steady !== undefined) this.steadiness = new Steadiness(setting, steady, memory?.steadiness);
  }

  get hasEnded(): boolean {
    return this.clock.hasEnded || (this.steadiness?.isReached ?? false);
  }

  /** What `time.steady` was last compared with. */
  get change(): number | undefined {
    return this.steadiness?.memory.rates.findLast((rate) => rate < Infinity);
  }

  start(): void {
    if (!this.isResumed) this.model.start?.();
    this.setting.solution.forget();
  }

  step(): Due {
    const { clock, model, steadiness } = this;
    const { remesher, solution, communicator } = this.setting;
    if (clock.steps > 0 && remesher.isDueAfter(clock.steps))
      stage('regridding', () => this.regrid());
    const step = stage('step size', () => clock.nextStep(model));
    if (!(step.until > clock.time)) {
      throw new RunError(
        `The step has fallen to ${step.dt} s at t = ${clock.time} s, so time stands still.`,
      );
    }
    const watch = steadiness?.watch(clock);
    solution.forget();
    model.advance(clock.time, step.dt);
    this.cellUpdates += model.cellUpdates?.() ?? countCells(model.mesh, communicator);
    watch?.(step);
    return clock.advance(step);
  }

  totals(): Summary['totals'] {
    const { clock, model } = this;
    const inflow = model.inflow();
    const { copies } = this.setting.symmetry;
    const totals = Object.entries(conservedTotals(model, this.setting.solution, clock.time)).map(
      ([name, final]) =>
        [
          name,
          {
            initial: copies * this.initialTotals[name],
            final: copies * final,
            inflow: copies * inflow[name],
          },
        ] as const,
    );
    return Object.fromEntries(totals);
  }

  summarise(): Pick<Summary, 'steps' | 'time' | 'steady' | 'cellUpdates' | 'totals' | 'ranges'> {
    return {
      steps: this.clock.steps,
      time: this.clock.time,
      ...(this.steadiness && { steady: this.steadiness.isReached }),
      cellUpdates: this.cellUpdates,
      totals: this.totals(),
      ranges: this.model.ranges(),
    };
  }

  save(): MarchMemory {
    const { clock, cellUpdates, initialTotals, steadiness } = this;
    return { clock: clock.save(), cellUpdates, initialTotals, steadiness: steadiness?.memory };
  }

  private regrid(): void {
    const { remesher, solution } = this.setting;
    const mesh = remesher.follow(solution, this.clock.time, this.clock.steps);
    if (mesh === this.model.mesh) return;
    solution.forget();
    this.model.regrid(mesh);
  }
}
