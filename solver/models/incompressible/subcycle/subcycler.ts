import type { ValueArray } from '../../../kernel/heap.ts';
import { sumAll } from '../../../parallel/communicator.ts';
import type { LevelMirror } from '../../shared/level-mirror.ts';
import type { Flow } from '../flow.ts';
import { conserve } from '../transport/conserve.ts';
import { type LevelFlow, levelFlowsOf } from './level-flow.ts';

/**
 * Advances each level with steps of its own (Martin and Colella 2000). Between base steps the state
 * is that of the flow over the whole mesh. Methods are collective.
 */
export class Subcycler {
  /** In one base step, on all ranks. */
  readonly cellUpdates: number;
  private readonly whole: Flow;
  private readonly mirror: LevelMirror;
  private readonly levels: readonly LevelFlow[];
  private readonly earlierTracers: ValueArray;
  private readonly inputs: ValueArray;

  constructor(whole: Flow, mirror: LevelMirror) {
    const { composite, flowCase } = whole.parts;
    this.whole = whole;
    this.mirror = mirror;
    this.levels = levelFlowsOf(whole.parts, mirror.spaces);
    this.earlierTracers = composite.nodeValues(flowCase.tracers.length);
    this.inputs = composite.nodeValues(flowCase.tracers.length + 1);
    const updates = this.levels.map(
      ({ flow }, level) => flow.parts.composite.nodes.count * this.stepsOf(level),
    );
    this.cellUpdates = sumAll(composite.communicator, updates).reduce((sum, count) => sum + count);
  }

  advance(time: number, dt: number): void {
    this.shareOut(time);
    this.advanceLevel(0, time, dt);
    this.gather(dt);
    this.conserveTracers();
    this.whole.tracers.deriveDensity();
    this.whole.pressure.synchronise(time + dt, dt);
  }

  /** Figure 12 of the paper. */
  private advanceLevel(level: number, time: number, dt: number): void {
    const { flow, register } = this.levels[level];
    const { state, history } = flow.parts;
    const finer = this.levels.at(level + 1);
    finer?.rim!.open(state, time, dt);
    if (history.time === this.whole.parts.history.time) flow.pressure.recallDrive();
    flow.advance(time, dt);
    Object.assign(history, { time: time + dt, lastStep: dt });
    if (!finer) return;
    finer.rim!.close(state, flow.pressure.drive.means);
    const steps = this.stepsOf(level + 1) / this.stepsOf(level);
    for (let step = 0; step < steps; step++)
      this.advanceLevel(level + 1, time + (step * dt) / steps, dt / steps);
    finer.register.sendTo(register, finer.rim!.originals);
    this.averageDown(level);
    const { tracers, isLimited } = flow.parts.flowCase;
    register.reflux(state.seen, isLimited ? tracers.map(({ name }) => history.ranges[name]) : []);
  }

  private stepsOf(level: number): number {
    return this.whole.parts.flowCase.stepsOn(level);
  }

  /** A pressure belongs to the middle of the last step, which is nearer the end on a finer level. */
  private shiftPressure({ parts }: Flow, duration: number): void {
    const { pressure, pressureRate } = parts.state;
    parts.discretisation.vectors.combine(pressure, [1, pressure], [duration, pressureRate]);
  }

  private shareOut(time: number): void {
    const { state, history, discretisation } = this.whole.parts;
    const arrays = this.mirror.show(state.all);
    discretisation.vectors.combine(this.earlierTracers, [1, state.tracers]);
    this.levels.forEach(({ flow, sites, accounts }, level) => {
      const lastStep = history.lastStep / this.stepsOf(level);
      sites.fromLevels(arrays, flow.parts.state.all);
      Object.assign(flow.parts.history, history, { time, lastStep });
      this.shiftPressure(flow, (history.lastStep - lastStep) / 2);
      accounts.clear();
    });
  }

  private averageDown(level: number): void {
    const arrays = this.mirror.arraysOf(this.whole.parts.state.seen);
    for (const { flow, sites } of this.levels.slice(level, level + 2))
      sites.toLevels(flow.parts.state.seen, arrays);
    this.mirror.averageDown(arrays, level);
    this.levels[level].sites.fromLevels(arrays, this.levels[level].flow.parts.state.seen);
  }

  private gather(dt: number): void {
    const { mirror, inputs } = this;
    const { state, history, composite } = this.whole.parts;
    const massOut = history.massOutflows.map(() => 0);
    for (const { flow, sites, accounts } of this.levels) {
      this.shiftPressure(flow, (flow.parts.history.lastStep - dt) / 2);
      sites.toLevels(flow.parts.state.all, mirror.arraysOf(state.all));
      sites.toLevels(accounts.inputs, mirror.arraysOf(inputs));
      accounts.massOut.forEach((mass, boundary) => (massOut[boundary] += mass / dt));
    }
    mirror.adopt(state.all);
    mirror.adopt(inputs);
    history.massOutflows = [...sumAll(composite.communicator, massOut)];
    history.pressureScale = this.levels[0].flow.parts.history.pressureScale;
  }

  /**
   * The levels' currents differ slightly where they meet. Refluxing keeps the free stream in spite of
   * that, and this restores each region's totals.
   */
  private conserveTracers(): void {
    const { state, history, composite, projection, discretisation } = this.whole.parts;
    const { regions } = projection;
    const { vectors, volumes } = discretisation;
    const change = this.inputs.component(state.tracers.components);
    const surplus = regions.sum(change.entries);
    for (const tracer of this.whole.tracers.carried) {
      const [values, earlier] = [state.tracers, this.earlierTracers].map((array) =>
        array.component(tracer),
      );
      vectors.multiply(change, earlier, volumes);
      const held = regions.sum(change.entries);
      const gains = regions
        .sum(this.inputs.component(tracer).entries)
        .map((input, region) => input - (surplus[region] * held[region]) / regions.volumes[region]);
      vectors.combine(change, [1, values], [-1, earlier]);
      conserve(regions, change, composite.nodes.volumes, gains);
      vectors.combine(values, [1, earlier], [1, change]);
      history.entered[tracer] += regions.total(gains);
    }
  }
}
