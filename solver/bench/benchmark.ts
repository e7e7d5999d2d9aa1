/** One group of measurements. `run` gives the rows of its table, with any headings first. */
export interface Benchmark {
  readonly name: string;
  readonly title: string;
  run(): string[][] | Promise<string[][]>;
}
