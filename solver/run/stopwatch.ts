/** Adds up the seconds spent in each stage of a run. */
export class Stopwatch<Stage extends string> {
  readonly seconds: Record<Stage, number>;

  constructor(seconds: Record<Stage, number>) {
    this.seconds = seconds;
  }

  time<Result>(stage: Stage, work: () => Result): Result {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.seconds[stage] += (performance.now() - start) / 1000;
    }
  }
}
