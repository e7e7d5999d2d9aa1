import { required } from '../case/source.ts';
import { RunError } from '../common/errors.ts';
import { countCells } from '../mesh/report.ts';
import type { TransientModel } from '../models/model.ts';
import { Clock } from './clock.ts';
import type { Setting } from './setting.ts';
import { conservedTotals } from './results.ts';
import { Steadiness } from './steadiness.ts';
import type { Summary } from './summary.ts';

/** Takes a model through time, and keeps count. Every method is collective. */
export class March {
  readonly clock: Clock;
  private readonly setting: Setting;
  private readonly model: TransientModel;
  private readonly steadiness?: Steadiness;
  private readonly initialTotals: Record<string, number>;
  private cellUpdates = 0;
  private isSteady = false;

  constructor(setting: Setting, model: TransientModel) {
    const timing = required(setting.setup, 'time');
    this.setting = setting;
    this.model = model;
    this.clock = new Clock(setting.setup);
    this.initialTotals = conservedTotals(model, setting.solution, 0);
    if (timing.steady !== undefined) this.steadiness = new Steadiness(setting, timing.steady);
  }

  get hasEnded(): boolean {
    return this.isSteady || this.clock.hasEnded;
  }

  start(): void {
    this.model.start?.();
    this.noteChange();
  }

  /** Returns whether a frame is due. */
  step(): boolean {
    const { clock, model } = this;
    if (clock.steps > 0 && this.setting.remesher.isDueAfter(clock.steps)) this.regrid();
    const step = clock.nextStep(model);
    if (!(step.until > clock.time)) {
      throw new RunError(
        `The step has fallen to ${step.dt} s at t = ${clock.time} s, so time stands still.`,
      );
    }
    this.setting.solution.forget();
    model.advance(clock.time, step.dt);
    this.cellUpdates += model.cellUpdates?.() ?? countCells(model.mesh, this.setting.communicator);
    const isFrameDue = clock.advance(step);
    this.noteChange();
    return isFrameDue;
  }

  summarise(): Pick<Summary, 'steps' | 'time' | 'steady' | 'cellUpdates' | 'totals' | 'ranges'> {
    const { clock, model } = this;
    const inflow = model.inflow();
    const totals = Object.entries(conservedTotals(model, this.setting.solution, clock.time)).map(
      ([name, final]) =>
        [name, { initial: this.initialTotals[name], final, inflow: inflow[name] }] as const,
    );
    return {
      steps: clock.steps,
      time: clock.time,
      ...(this.steadiness && { steady: this.isSteady }),
      cellUpdates: this.cellUpdates,
      totals: Object.fromEntries(totals),
      ranges: model.ranges(),
    };
  }

  private regrid(): void {
    const { remesher, solution } = this.setting;
    const mesh = remesher.follow(solution, this.clock.time);
    if (mesh === this.model.mesh) return;
    solution.forget();
    this.model.regrid!(mesh);
  }

  private noteChange(): void {
    this.setting.solution.forget();
    this.isSteady = this.steadiness?.isReached(this.clock.steps, this.clock.time) ?? false;
  }
}
