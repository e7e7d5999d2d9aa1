/** One group of measurements. `run` gives the rows of its table, headings first. */
export interface Benchmark {
  readonly name: string;
  readonly title: string;
  run(): Promise<string[][]>;
}
