import { isSubcycled } from '../../adapt/schedule.ts';
import { Composite } from '../../composite/composite.ts';
import type { ModelContext } from '../model.ts';
import { wholeAccounts } from './accounts.ts';
import { Flow } from './flow.ts';
import { FlowView } from './flow-view.ts';
import { type FlowContext, type FlowParts, flowParts } from './parts.ts';
import { StepSize } from './step-size.ts';
import { Subcycler } from './subcycle/subcycler.ts';

export type StageContext = FlowContext & Pick<ModelContext, 'mesh' | 'engine' | 'communicator'>;

/** The flow on one mesh, with all that goes with it. Methods are collective. */
export class Stage {
  readonly parts: FlowParts;
  readonly flow: Flow;
  readonly view: FlowView;
  readonly stepSize: StepSize;
  private readonly backup;
  private readonly isSubcycled: boolean;
  private levelSteps?: Subcycler;

  constructor(context: StageContext) {
    const { mesh, engine, communicator, flowCase } = context;
    const composite = new Composite(mesh, {
      engine: engine.scope(),
      communicator,
      valuesAt: 'centroids',
    });
    this.parts = flowParts(context, composite);
    this.flow = new Flow(this.parts, wholeAccounts(this.parts));
    this.view = new FlowView(this.parts);
    this.stepSize = new StepSize(this.parts);
    this.backup = composite.nodeValues(this.parts.state.seen.components);
    this.isSubcycled = isSubcycled(flowCase.setup) && mesh.levels.length > 1;
  }

  get subcycler(): Subcycler | undefined {
    if (this.isSubcycled) this.levelSteps ??= new Subcycler(this.flow, this.view.mirror);
    return this.levelSteps;
  }

  /** If the step fails, what users see is left as it was. */
  advance(time: number, dt: number): void {
    const undo = this.remember();
    try {
      (this.subcycler ?? this.flow).advance(time, dt);
    } catch (error) {
      undo();
      throw error;
    }
  }

  /** Takes a step on all levels at once, and keeps only the pressure and the accelerations from it. */
  rehearse(dt: number): void {
    const undo = this.remember();
    try {
      this.flow.advance(this.parts.history.time, dt);
    } finally {
      undo();
    }
  }

  release(): void {
    this.parts.composite.engine.release();
  }

  private remember(): () => void {
    const { state, discretisation, history } = this.parts;
    const entered = [...history.entered];
    discretisation.vectors.combine(this.backup, [1, state.seen]);
    return () => {
      discretisation.vectors.combine(state.seen, [1, this.backup]);
      history.entered = entered;
    };
  }
}
