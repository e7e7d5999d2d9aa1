/** Seconds, by the name of what they were spent on. */
export type Times = Record<string, number>;

/** The time of a phase that lies in none of its named stages. */
const REST = 'other';

/** The stages of the phase that this thread is timing, unless it is within one of them. */
let open: Times | undefined;

function timeInto<Result>(
  times: Times,
  name: string,
  within: Times | undefined,
  work: () => Result,
): Result {
  const [outer, start] = [open, performance.now()];
  open = within;
  try {
    return work();
  } finally {
    open = outer;
    times[name] = (times[name] ?? 0) + (performance.now() - start) / 1000;
  }
}

/** Does some work as a named stage of the run. A stage within another counts towards that one. */
export const stage = <Result>(name: string, work: () => Result): Result =>
  open ? timeInto(open, name, undefined, work) : work();

/** Adds up the seconds of each phase of a run, and of the stages within it. */
export class Stopwatch<Phase extends string> {
  readonly seconds: Record<Phase, number>;
  private readonly named: Record<Phase, Times>;

  /** It starts from the stages that are over already. */
  constructor(stages: Record<Phase, Times>) {
    this.named = stages;
    this.seconds = mapValues(stages, total);
  }

  /** Each phase's stages, which add up to its seconds. */
  get stages(): Record<Phase, Times> {
    return mapValues(this.named, (times, phase) => ({
      ...times,
      [REST]: Math.max(0, this.seconds[phase] - total(times)),
    }));
  }

  time<Result>(phase: Phase, work: () => Result): Result {
    return timeInto(this.seconds, phase, this.named[phase], work);
  }
}

const total = (times: Times): number => Object.values(times).reduce((sum, time) => sum + time, 0);

function mapValues<Key extends string, From, To>(
  record: Record<Key, From>,
  change: (value: From, key: Key) => To,
): Record<Key, To> {
  const entries = Object.entries(record) as [Key, From][];
  return Object.fromEntries(entries.map(([key, value]) => [key, change(value, key)])) as Record<
    Key,
    To
  >;
}

/** Stages with their shares of the whole, largest first, without those that round to nothing. */
export function describeShares(times: Times): string {
  return Object.entries(times)
    .map(([name, time]) => ({ name, percent: Math.round((100 * time) / total(times)) }))
    .filter(({ percent }) => percent > 0)
    .sort((a, b) => b.percent - a.percent)
    .map(({ name, percent }) => `${name} ${percent}%`)
    .join(', ');
}
