import type { ValueArray } from '../kernel/heap.ts';
import { independentFields, isAtRest, isVelocity } from '../operators/field-sizes.ts';
import { type LevelFields, perSpace } from '../operators/level-fields.ts';
import { blankValues, evaluateInto } from '../operators/level-values.ts';
import { maxAll } from '../parallel/communicator.ts';
import type { Moment, Step } from './clock.ts';
import type { Setting } from './setting.ts';

/** The steps that are watched lie this share of the steps so far apart, and no further than this. */
const INTERVAL = { share: 0.05, most: 10 };
/** A field that dies away is measured against this share of the largest size that it had. */
const LEAST_SIZE = 1e-3;
/** So many watched steps in a row must be quiet. */
const QUIET_STEPS = 2;
const VELOCITY = '#velocity';

export interface SteadinessMemory {
  readonly largest: Map<string, number>;
  /** The change for each second in the last steps that were watched. */
  rates: number[];
  /** What is driven by time may be quiet only because it has not begun. */
  hasBegun: boolean;
}

function usesTime(part: unknown): boolean {
  if (typeof part !== 'object' || part === null) return false;
  if ('kind' in part && part.kind === 'variable') return 'name' in part && part.name === 't';
  return Object.values(part).some(usesTime);
}

/** The largest value and the largest change. NaN, which marks the solid, is passed over. */
function compare(now: Float64Array, before: Float64Array): [number, number] {
  let [size, change] = [0, 0];
  for (let site = 0; site < now.length; site++) {
    const difference = Math.abs(now[site] - before[site]);
    if (Math.abs(now[site]) > size) size = Math.abs(now[site]);
    if (difference > change) change = difference;
  }
  return [size, change];
}

/** Tells when a run has met `time.steady`. */
export class Steadiness {
  readonly memory: SteadinessMemory;
  private readonly setting: Setting;
  private readonly tolerance: number;
  private readonly names: readonly string[];
  /** Each field before the step, and then any one of them after it. */
  private readonly copiesOf = perSpace((space) => blankValues(space, this.names.length + 1));

  constructor(setting: Setting, tolerance: number, memory?: SteadinessMemory) {
    const { boundaries, physics } = setting.setup;
    this.setting = setting;
    this.tolerance = tolerance;
    this.names = independentFields(setting.model);
    this.memory = memory ?? {
      largest: new Map(),
      rates: [],
      hasBegun: !usesTime([boundaries, physics]),
    };
  }

  get isReached(): boolean {
    const { rates, hasBegun } = this.memory;
    return hasBegun && rates.filter((rate) => rate < this.tolerance).length === QUIET_STEPS;
  }

  /** For a step that is to be watched, gives what to call after it. Both calls are collective. */
  watch({ steps }: Moment): ((step: Step) => void) | undefined {
    const { memory, setting } = this;
    if (steps % Math.min(INTERVAL.most, Math.ceil(INTERVAL.share * (steps + 1))) > 0) return;
    const { mesh } = setting.model;
    for (const level of setting.solution.levels()) {
      this.names.forEach((name, field) => this.copy(level, name, field));
    }
    return ({ dt, until }) => {
      // Walls that move never let the fields rest.
      const rate = setting.model.mesh === mesh ? this.relativeChange(until) / dt : Infinity;
      memory.rates = [...memory.rates, rate].slice(-QUIET_STEPS);
      memory.hasBegun ||= rate >= this.tolerance;
    };
  }

  private relativeChange(time: number): number {
    const { largest } = this.memory;
    const { grid } = this.setting.model.mesh.levels[0];
    const groups = Map.groupBy(this.names, (name) => (isVelocity(name) ? VELOCITY : name));
    const shares = Array.from(groups, ([group, names]) => {
      const [size, change] = this.sizeAndChange(names);
      largest.set(group, Math.max(size, largest.get(group) ?? 0));
      if (change === 0 || (group === VELOCITY && isAtRest(grid, size, time))) return 0;
      return change / Math.max(size, LEAST_SIZE * largest.get(group)!);
    });
    return Math.max(...shares);
  }

  private sizeAndChange(names: readonly string[]): Float64Array {
    const { solution, communicator } = this.setting;
    const found = solution.levels().flatMap((level) =>
      names.map((name) => {
        const before = this.copiesOf(level.space).component(this.names.indexOf(name));
        return compare(this.copy(level, name, this.names.length).entries, before.entries);
      }),
    );
    const most = (entry: number): number => Math.max(...found.map((pair) => pair[entry]));
    return maxAll(communicator, [most(0), most(1)]);
  }

  private copy(level: LevelFields, name: string, component: number): ValueArray {
    const values = this.copiesOf(level.space).component(component);
    evaluateInto(values, level, { expression: this.setting.model.fields[name], time: 0 });
    return values;
  }
}
