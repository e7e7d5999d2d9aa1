import type { ValueArray } from '../../kernel/heap.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import { joinRanges, NO_RANGE, rangeFinder } from '../shared/extremes.ts';
import { LevelMirror } from '../shared/level-mirror.ts';
import { Loads } from './loads.ts';
import type { FlowParts } from './parts.ts';

/** What the run sees of a flow on one mesh. Methods are collective. */
export class FlowView {
  readonly mirror: LevelMirror;
  readonly loads: Loads;
  private readonly parts: FlowParts;
  /** The tracers, the velocity and the pressure. */
  private readonly names: readonly string[];
  private readonly shown: ValueArray;
  private readonly pressure: ValueArray;
  private readonly stress: ValueArray;
  private readonly rangeOf;

  constructor(parts: FlowParts) {
    const { composite, flowCase } = parts;
    this.parts = parts;
    this.mirror = new LevelMirror(composite);
    this.loads = new Loads(parts);
    this.names = [
      ...flowCase.tracers.map(({ name }) => name),
      ...flowCase.velocityNames,
      'pressure',
    ];
    this.shown = composite.nodeValues(this.names.length);
    this.pressure = this.shown.component(this.names.length - 1);
    this.stress = composite.nodeValues();
    this.rangeOf = rangeFinder(composite);
  }

  levels(): LevelFields[] {
    const { discretisation, state } = this.parts;
    discretisation.vectors.combine(this.shown.component(0, state.seen.components), [1, state.seen]);
    this.loads.writePressure(this.pressure);
    return this.mirror.fieldsOf(this.shown, this.names);
  }

  wallShearStress(): ValueArray[] {
    this.loads.writeShearStress(this.stress);
    return this.mirror.show(this.stress);
  }

  /** Widens the history's ranges to the present state. */
  noteRanges(): void {
    const { history, state } = this.parts;
    this.loads.writePressure(this.pressure);
    this.names.forEach((name, component) => {
      const values = name === 'pressure' ? this.pressure : state.all.component(component);
      history.ranges[name] = joinRanges(history.ranges[name] ?? NO_RANGE, this.rangeOf(values));
    });
  }
}
