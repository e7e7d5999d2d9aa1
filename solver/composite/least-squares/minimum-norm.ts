/** A term is left out if so little of it is its own, or if it is so small beside the constant one. */
const DEPENDENT = 1e-10;
const NEGLIGIBLE = 1e-13;
/** A stencil may miss what is wanted by this share of its largest entry. */
const EXACT = 1e-9;

/**
 * Finds the stencil s with Aᵀs = F and the least ‖W⁻¹s‖ (Devendran et al. 2014, equation 2.11). Each
 * row of A is what one datum gives for each term of a polynomial, and F is what is wanted of each term.
 */
export class MinimumNorm {
  length = 0;
  /** One weight for each row. */
  stencil = new Float64Array(0);
  private readonly terms: number;
  private readonly rows: Float64Array[] = [];
  private readonly squaredWeights: number[] = [];
  private readonly factor: Float64Array;
  private readonly missing: Float64Array;

  constructor(terms: number) {
    this.terms = terms;
    this.factor = new Float64Array(terms * terms);
    this.missing = new Float64Array(terms);
  }

  clear(): void {
    this.length = 0;
  }

  /** Returns the new row, for the caller to fill. */
  addRow(weight: number): Float64Array {
    this.squaredWeights[this.length] = weight * weight;
    return (this.rows[this.length++] ??= new Float64Array(this.terms));
  }

  /** Cholesky's factor of AᵀW²A, with the reciprocal of its diagonal, or zero for a term left out. */
  factorise(): void {
    const { factor, terms } = this;
    this.formNormalEquations();
    const noise = NEGLIGIBLE * factor[0];
    for (let row = 0; row < terms; row++) {
      const start = row * terms;
      for (let column = 0; column <= row; column++) {
        const other = column * terms;
        let entry = factor[start + column];
        if (column < row && factor[other + column] === 0) entry = 0;
        else for (let at = 0; at < column; at++) entry -= factor[start + at] * factor[other + at];
        const isFixed = entry > DEPENDENT * factor[start + row] + noise;
        if (column < row) factor[start + column] = entry * factor[other + column];
        else factor[start + row] = isFixed ? 1 / Math.sqrt(entry) : 0;
      }
    }
    if (this.stencil.length < this.length) this.stencil = new Float64Array(2 * this.length);
  }

  /** Returns whether the stencil gives what is wanted of the first `size` terms. */
  solve(wanted: ArrayLike<number>, size = this.terms): boolean {
    const { missing, stencil, length } = this;
    stencil.fill(0, 0, length);
    for (let term = 0; term < size; term++) missing[term] = wanted[term];
    // The second pass wins back the digits that the normal equations lose.
    for (let pass = 0; pass < 2; pass++) {
      this.substitute(size);
      this.correct(wanted, size);
    }
    let [largest, miss] = [0, 0];
    for (let term = 0; term < size; term++) {
      largest = Math.max(largest, Math.abs(wanted[term]));
      miss = Math.max(miss, Math.abs(missing[term]));
    }
    return miss <= EXACT * largest;
  }

  /** The most by which the stencil can amplify noise. */
  get amplification(): number {
    let sum = 0;
    for (let row = 0; row < this.length; row++) sum += Math.abs(this.stencil[row]);
    return sum;
  }

  /** The weighted root mean square by which the fit of `size` terms misses some data. */
  misfit(data: readonly number[], size: number): number {
    const { missing: coefficients, rows, squaredWeights, length } = this;
    coefficients.fill(0);
    for (let row = 0; row < length; row++) {
      for (let term = 0; term < size; term++)
        coefficients[term] += squaredWeights[row] * data[row] * rows[row][term];
    }
    this.substitute(size);
    let [squares, total] = [0, 0];
    for (let row = 0; row < length; row++) {
      let miss = data[row];
      for (let term = 0; term < size; term++) miss -= rows[row][term] * coefficients[term];
      squares += squaredWeights[row] * miss * miss;
      total += squaredWeights[row];
    }
    return Math.sqrt(squares / total);
  }

  private formNormalEquations(): void {
    const { factor, terms } = this;
    factor.fill(0);
    for (let index = 0; index < this.length; index++) {
      const entries = this.rows[index];
      for (let row = 0; row < terms; row++) {
        const scaled = this.squaredWeights[index] * entries[row];
        const start = row * terms;
        if (scaled === 0) continue;
        for (let column = 0; column <= row; column++)
          factor[start + column] += scaled * entries[column];
      }
    }
  }

  private substitute(size: number): void {
    const { factor, missing, terms } = this;
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < row; column++)
        missing[row] -= factor[row * terms + column] * missing[column];
      missing[row] *= factor[row * (terms + 1)];
    }
    for (let row = size - 1; row >= 0; row--) {
      missing[row] *= factor[row * (terms + 1)];
      for (let column = 0; column < row; column++)
        missing[column] -= factor[row * terms + column] * missing[row];
    }
  }

  /** Adds the stencil of the multipliers in `missing`, and leaves there what is still missing. */
  private correct(wanted: ArrayLike<number>, size: number): void {
    const { missing, stencil, rows, length } = this;
    for (let row = 0; row < length; row++) {
      const entries = rows[row];
      let sum = 0;
      for (let term = 0; term < size; term++) sum += entries[term] * missing[term];
      stencil[row] += this.squaredWeights[row] * sum;
    }
    for (let term = 0; term < size; term++) missing[term] = wanted[term];
    for (let row = 0; row < length; row++) {
      const [entries, weight] = [rows[row], stencil[row]];
      for (let term = 0; term < size; term++) missing[term] -= weight * entries[term];
    }
  }
}
