import { caseOf } from '../../../case/case-of.ts';
import type { Case } from '../../../case/schema/case.ts';
import { RunError } from '../../../common/errors.ts';
import { stage } from '../../../common/stopwatch.ts';
import type { Engine } from '../../../kernel/engine.ts';
import { LinearCounts } from '../../../linear/counts.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import type { Communicator } from '../../../parallel/communicator.ts';
import type { BaseStep } from '../base-step.ts';
import { lostPositivity } from '../failure.ts';
import type { Hierarchy } from '../hierarchy.ts';
import { widenRanges } from '../survey.ts';
import type { Tally } from '../tally.ts';
import { Diffusion } from './diffusion.ts';
import { Exchange } from './exchange.ts';

/** The most parts that the hyperbolic step is cut into when heating has quickened the sound. */
const MOST_PARTS = 1000;

interface Context {
  readonly setup: Case;
  readonly engine: Engine;
  readonly communicator: Communicator;
}

/** A base step with half a step of diffusion on either side (Strang 1968). Methods are collective. */
export class SplitStep {
  readonly counts = new LinearCounts();
  private readonly context: Context;
  private readonly hierarchy: Hierarchy;
  private readonly baseStep: BaseStep;
  private current?: { readonly mesh: Mesh; readonly engine: Engine; readonly diffusion: Diffusion };

  constructor(context: Context, hierarchy: Hierarchy, baseStep: BaseStep) {
    this.context = context;
    this.hierarchy = hierarchy;
    this.baseStep = baseStep;
  }

  /** Advances the hierarchy's states, or throws and leaves them as they were. */
  take(mesh: Mesh, time: number, dt: number): { tally: Tally; exchange: Exchange } {
    const { hierarchy } = this;
    const diffusion = this.diffusionOn(mesh);
    const exchange = new Exchange(mesh);
    const diffuse = (from: number, isSecond: boolean): void => {
      diffusion.advance(hierarchy.states, { time: from, dt: dt / 2, isSecond }, exchange);
      stage('step size', () => this.settle(time));
    };
    diffusion.remember(hierarchy.states);
    try {
      diffuse(time, false);
      const tally = this.convect(time, dt);
      diffuse(time + dt / 2, true);
      // Between its parts the step passes through states that the gas never has.
      tally.ranges = hierarchy.surveys.map(({ ranges }) => ranges).reduce(widenRanges);
      return { tally, exchange };
    } catch (error) {
      diffusion.recall(hierarchy.states);
      hierarchy.settle();
      throw error;
    }
  }

  /** It is made anew for each mesh. */
  diffusionOn(mesh: Mesh): Diffusion {
    if (this.current?.mesh === mesh) return this.current.diffusion;
    this.current?.engine.release();
    const engine = this.context.engine.scope();
    const diffusion = stage(
      'regridding',
      () => new Diffusion({ ...this.context, engine, mesh }, this.hierarchy.levels, this.counts),
    );
    this.current = { mesh, engine, diffusion };
    return diffusion;
  }

  private convect(time: number, dt: number): Tally {
    const { baseStep } = this;
    const parts = Math.min(Math.max(Math.ceil(dt * baseStep.gasRate() - 1e-3), 1), MOST_PARTS);
    const tally = baseStep.take(time, dt / parts);
    for (let part = 1; part < parts; part++) {
      const { outflow, cellUpdates } = baseStep.take(time + (part * dt) / parts, dt / parts);
      outflow.forEach((flux, entry) => (tally.outflow[entry] += flux));
      tally.cellUpdates += cellUpdates;
    }
    tally.outflow.forEach((flux, entry) => (tally.outflow[entry] = flux / parts));
    return tally;
  }

  private settle(time: number): void {
    const { hierarchy } = this;
    hierarchy.settle({ isGrouped: true });
    const depth = hierarchy.surveys.findIndex(({ isPhysical }) => !isPhysical);
    if (depth < 0) return;
    const { message } = lostPositivity(hierarchy.levels[depth], hierarchy.states[depth], {
      time,
      courant: 0,
    });
    const isHeated = caseOf(this.context.setup, 'compressible').physics.heating !== undefined;
    throw new RunError(
      isHeated ? `${message} physics.heating may take more heat than the gas has.` : message,
    );
  }
}
