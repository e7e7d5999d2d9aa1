export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Makes a trigger for `work` that never runs it twice at once. However often it is pulled
 * meanwhile, the work runs just once more, so a slow host or a slow screen skips to the newest.
 */
export function latestOnly(work: () => Promise<void>): () => void {
  let isBusy = false;
  let isWanted = false;
  async function drain(): Promise<void> {
    isBusy = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isBusy = false;
    }
  }
  return () => {
    isWanted = true;
    if (!isBusy) void drain();
  };
}
