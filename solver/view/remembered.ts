/** Keeps the result of the last piece of work, for as long as the same key is asked for. */
export function remembered<Result>(): (
  key: string,
  work: () => Promise<Result>,
) => Promise<Result> {
  let last: { key: string; result: Promise<Result> } | undefined;
  return (key, work) => {
    if (last?.key === key) return last.result;
    const entry = { key, result: work() };
    entry.result.catch(() => {
      if (last === entry) last = undefined;
    });
    last = entry;
    return entry.result;
  };
}
