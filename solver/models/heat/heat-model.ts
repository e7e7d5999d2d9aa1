import { transfer } from '../../adapt/transfer.ts';
import { caseOf } from '../../case/case-of.ts';
import type { Case } from '../../case/schema/case.ts';
import { required } from '../../case/source.ts';
import { stage } from '../../common/stopwatch.ts';
import { variable } from '../../expression/syntax.ts';
import { LinearCounts } from '../../linear/counts.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { hasMovingWalls } from '../../mesh/moving.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import type { Load, Memory, ModelContext, ModelKind, TransientModel } from '../model.ts';
import { joinRanges, type Range } from '../shared/extremes.ts';
import { refuseFourthOrder } from '../shared/refusals.ts';
import { type HeatContext, HeatProblem } from './heat-problem.ts';
import { advanceWithWalls } from './moving/moving-step.ts';
import { WallMotion } from './moving/wall-motion.ts';
import { StepControl } from './step-control.ts';

/** How many cells a wall may travel in a step that the model chooses, and in a part of a longer one. */
const USUAL_TRAVEL = 0.5;
const MOST_TRAVEL = 0.9;

interface History {
  readonly range: Range;
  readonly gain: number;
  readonly nextStep: number;
  readonly counts: Omit<LinearCounts, 'add'>;
}

/** dT/dt = div(diffusivity grad T) + source. See docs/elliptic.md. */
class HeatModel implements TransientModel<History> {
  readonly fields = { temperature: variable('temperature') };
  readonly conserved = { heat: variable('temperature') };
  readonly loadQuantities = ['heat'] as const;
  private readonly context: HeatContext & Pick<ModelContext, 'meshAt'>;
  private readonly motion: WallMotion;
  private readonly control: StepControl;
  private readonly isLimited: boolean;
  private problem: HeatProblem;
  private time = 0;
  private range: Range;
  private gain = 0;

  constructor(context: ModelContext) {
    const setup = caseOf(context.setup, 'heat');
    this.context = { ...context, setup, counts: new LinearCounts() };
    this.motion = new WallMotion(setup);
    this.control = new StepControl(setup);
    this.isLimited = setup.numerics.limiter !== 'none';
    this.problem = this.problemOn(context.mesh, context.mesh.time);
    this.problem.setInitialState(0);
    this.range = this.problem.range();
  }

  get mesh(): Mesh {
    return this.problem.composite.mesh;
  }

  stableStep(time: number, limit: number): number {
    const travel = Math.min(MOST_TRAVEL, USUAL_TRAVEL * (this.context.setup.time!.cfl ?? 1));
    return this.motion.longestStep(this.mesh, time, Math.min(limit, this.control.next), travel);
  }

  advance(time: number, dt: number): void {
    const { motion } = this;
    const isShort = motion.longestStep(this.mesh, time, dt, MOST_TRAVEL) === dt;
    const isFixed = isShort && motion.isStill(time, time + dt);
    if (isFixed) this.gain += this.problem.advance(time, dt);
    else this.advanceInParts(time, dt);
    this.time = time + dt;
    this.range = joinRanges(this.range, this.problem.range());
    if (this.context.setup.time!.step === undefined)
      stage('step size', () => this.control.note(dt, this.problem.bends(), this.range));
  }

  regrid(mesh: Mesh): void {
    const { isLimited, time } = this;
    const next = this.problemOn(mesh, time);
    next.adopt((levels) => transfer(this.problem.show(), levels, { isLimited }));
    next.settle(time);
    this.problem.release();
    this.problem = next;
  }

  levels(): LevelFields[] {
    return this.problem.mirror.fieldsOf(this.problem.temperature, ['temperature']);
  }

  loadOn(boundaries: ReadonlySet<number>): Load {
    const { conduction, temperature, composite } = this.problem;
    composite.halo.fill(temperature);
    return { heat: conduction.outflow(temperature, (boundary) => boundaries.has(boundary)) };
  }

  ranges(): Record<string, Range> {
    return { temperature: this.range };
  }

  inflow(): Record<string, number> {
    return { heat: this.gain };
  }

  linearCounts(): LinearCounts {
    return this.context.counts;
  }

  save(): Memory<History> {
    const { range, gain, control } = this;
    const { solves, iterations, mostIterations } = this.context.counts;
    return {
      arrays: this.problem.show().map(({ values }) => [values]),
      data: { range, gain, nextStep: control.next, counts: { solves, iterations, mostIterations } },
    };
  }

  restore({ range, gain, nextStep, counts }: History, time: number): void {
    Object.assign(this.context.counts, counts);
    this.range = range;
    this.gain = gain;
    this.control.next = nextStep;
    this.time = time;
    this.problem.mirror.adopt(this.problem.temperature);
    this.problem.settle(time);
  }

  /** Each part has a mesh of its own. The state is replaced only once all have succeeded. */
  private advanceInParts(start: number, whole: number): void {
    const { motion, isLimited } = this;
    let { problem, gain } = this;
    for (let left = whole, dt; left > 0; left -= dt) {
      const time = start + (whole - left);
      dt = left / Math.ceil(left / motion.longestStep(this.mesh, time, left, MOST_TRAVEL));
      const mesh = this.context.meshAt(time + dt);
      const next = stage('operators', () => this.problemOn(mesh, mesh.time));
      gain += advanceWithWalls(problem, next, { motion, time, dt, isLimited });
      if (problem !== this.problem) problem.release();
      problem = next;
    }
    this.problem.release();
    this.problem = problem;
    this.gain = gain;
  }

  private problemOn(mesh: Mesh, time: number): HeatProblem {
    const { context, motion } = this;
    const shiftOf = (boundary: number, when: number) =>
      motion.shiftOf(mesh, boundary, mesh.time, when);
    return new HeatProblem(
      { ...context, mesh, ...(hasMovingWalls(context.setup) && { shiftOf }) },
      time,
    );
  }
}

function checkHeatCase(setup: Case): void {
  required(setup, 'initial');
  required(setup, 'time');
  refuseFourthOrder(setup);
}

export const heatKind: ModelKind = {
  bytesPerCell: 480,
  check: checkHeatCase,
  create: (context) => new HeatModel(context),
};
