import { transfer } from '../../adapt/transfer.ts';
import { caseOf } from '../../case/case-of.ts';
import type { Case } from '../../case/schema/case.ts';
import { required } from '../../case/source.ts';
import { variable } from '../../expression/syntax.ts';
import { LinearCounts } from '../../linear/counts.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import type { Load, Memory, ModelContext, ModelKind, TransientModel } from '../model.ts';
import { joinRanges, type Range } from '../shared/extremes.ts';
import { refuseFourthOrder, refuseMovingShapes } from '../shared/refusals.ts';
import { type HeatContext, HeatProblem } from './heat-problem.ts';

/** With no `time.step`, a run takes this many steps for each base cell along the longest axis. */
const STEPS_PER_CELL = 1;

interface History {
  readonly range: Range;
  readonly gain: number;
  readonly counts: Omit<LinearCounts, 'add'>;
}

/** dT/dt = div(diffusivity grad T) + source. See docs/elliptic.md. */
class HeatModel implements TransientModel<History> {
  readonly fields = { temperature: variable('temperature') };
  readonly conserved = { heat: variable('temperature') };
  readonly loadQuantities = ['heat'] as const;
  private readonly context: HeatContext;
  private problem: HeatProblem;
  private time = 0;
  private range: Range;
  private gain = 0;

  constructor(context: ModelContext) {
    this.context = { ...context, setup: caseOf(context.setup, 'heat'), counts: new LinearCounts() };
    this.problem = new HeatProblem(this.context, 0);
    this.problem.setInitialState();
    this.range = this.problem.range();
  }

  get mesh(): Mesh {
    return this.problem.composite.mesh;
  }

  /** Any step is stable. This one keeps the errors in time and in space of one order. */
  stableStep(_time: number, limit: number): number {
    const { setup } = this.context;
    const { end, cfl = 1 } = required(setup, 'time');
    return Math.min(limit, (cfl * end) / (STEPS_PER_CELL * Math.max(...setup.domain.cells)));
  }

  advance(time: number, dt: number): void {
    this.gain += this.problem.advance(time, dt);
    this.range = joinRanges(this.range, this.problem.range());
    this.time = time + dt;
  }

  regrid(mesh: Mesh): void {
    const old = this.problem;
    const next = new HeatProblem({ ...this.context, mesh }, this.time);
    transfer(
      old.mirror.withSpaces(old.mirror.show(old.temperature)),
      next.mirror.withSpaces(next.mirror.arraysOf(next.temperature)),
      { isLimited: this.context.setup.numerics.limiter !== 'none' },
    );
    old.release();
    this.problem = next;
    this.adoptMirror();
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
    const { mirror, temperature } = this.problem;
    const { solves, iterations, mostIterations } = this.context.counts;
    return {
      arrays: mirror.show(temperature).map((values) => [values]),
      data: { range: this.range, gain: this.gain, counts: { solves, iterations, mostIterations } },
    };
  }

  restore({ range, gain, counts }: History, time: number): void {
    Object.assign(this.context.counts, counts);
    this.range = range;
    this.gain = gain;
    this.time = time;
    this.adoptMirror();
  }

  private adoptMirror(): void {
    this.problem.mirror.adopt(this.problem.temperature);
    this.problem.settle(this.time);
  }
}

function checkHeatCase(setup: Case): void {
  required(setup, 'initial');
  required(setup, 'time');
  refuseFourthOrder(setup);
  refuseMovingShapes(setup);
}

export const heatKind: ModelKind = {
  bytesPerCell: 480,
  check: checkHeatCase,
  create: (context) => new HeatModel(context),
};
