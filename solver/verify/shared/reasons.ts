/** Why the order of a largest error falls short in several flows. */
export const ONE_CELL =
  "One cell sets the largest error, so its order scatters. The error is below the paper's";
