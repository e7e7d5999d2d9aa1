import type { Level } from '../mesh/mesh.ts';
import { independentFields, isAtRest, isVelocity } from '../operators/field-sizes.ts';
import { perSpace } from '../operators/level-fields.ts';
import { blankValues, evaluateInto } from '../operators/level-values.ts';
import { maxAll } from '../parallel/communicator.ts';
import type { Setting } from './setting.ts';

/** The fields are compared after this share of the steps so far, and no further apart than this. */
const INTERVAL = { share: 0.05, most: 10 };
/** A field that dies away is measured against this share of the largest size that it had. */
const LEAST_SIZE = 1e-3;
const VELOCITY = 'velocity';

const scratchOf = perSpace((space) => blankValues(space));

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
  private readonly setting: Setting;
  private readonly tolerance: number;
  private readonly names: readonly string[];
  private readonly earlier = new WeakMap<Level, Float64Array[]>();
  private readonly largest = new Map<string, number>();
  private last?: { steps: number; time: number };
  private wasQuiet = false;
  /** What is driven by time may be quiet only because it has not begun. */
  private hasBegun: boolean;

  constructor(setting: Setting, tolerance: number) {
    const { model, setup } = setting;
    this.setting = setting;
    this.tolerance = tolerance;
    this.names = independentFields(model);
    this.hasBegun = !usesTime([setup.boundaries, setup.physics]);
  }

  /** To be called before the first step and after each. Collective. */
  isReached(steps: number, time: number): boolean {
    const { last } = this;
    const interval = Math.min(INTERVAL.most, INTERVAL.share * steps);
    if (last && steps < last.steps + interval) return false;
    const change = this.relativeChange(time);
    this.last = { steps, time };
    if (!last) return false;
    const isQuiet = change < this.tolerance * (time - last.time);
    const isSteady = isQuiet && this.wasQuiet && this.hasBegun;
    this.wasQuiet = isQuiet;
    this.hasBegun ||= !isQuiet;
    return isSteady;
  }

  private relativeChange(time: number): number {
    const found = new Map<string, number[]>();
    this.names.forEach((name, field) => {
      const group = isVelocity(name) ? VELOCITY : name;
      const own = this.sizeAndChange(field, time);
      const joined = own.map((value, entry) => Math.max(value, found.get(group)?.[entry] ?? 0));
      found.set(group, joined);
    });
    const { grid } = this.setting.model.mesh.levels[0];
    const shares = Array.from(found, ([group, [size, change]]) => {
      this.largest.set(group, Math.max(size, this.largest.get(group) ?? 0));
      if (change === 0 || (group === VELOCITY && isAtRest(grid, size, time))) return 0;
      return change / Math.max(size, LEAST_SIZE * this.largest.get(group)!);
    });
    return Math.max(...shares);
  }

  /** A level that has been remade is seen through the means that the coarser one holds. */
  private sizeAndChange(field: number, time: number): number[] {
    const { solution, communicator } = this.setting;
    const expression = solution.fields[this.names[field]];
    let [size, change] = [0, 0];
    solution.levels().forEach((level, index) => {
      const scratch = scratchOf(level.space);
      evaluateInto(scratch, level, { expression, time });
      const copies = this.earlier.get(level.space.layout.level) ?? [];
      this.earlier.set(level.space.layout.level, copies);
      if (index === 0 && !copies[field]) change = Infinity;
      copies[field] ??= Float64Array.from(scratch.entries);
      const own = compare(scratch.entries, copies[field]);
      copies[field].set(scratch.entries);
      [size, change] = [Math.max(size, own[0]), Math.max(change, own[1])];
    });
    return [...maxAll(communicator, [size, change])];
  }
}
