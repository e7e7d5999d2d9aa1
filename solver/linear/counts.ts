/** The work of a run's linear solves. An iteration is one multigrid cycle. */
export class LinearCounts {
  solves = 0;
  iterations = 0;
  mostIterations = 0;

  add(iterations: number): void {
    this.solves++;
    this.iterations += iterations;
    this.mostIterations = Math.max(this.mostIterations, iterations);
  }
}
