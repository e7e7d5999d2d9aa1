/** One Ctrl+C can arrive twice: from the terminal, and through the launcher. */
const SAME_SIGNAL_MS = 500;
const INTERRUPTED = 130;

/** The first signal aborts it, to stop in good order. A later one ends the process at once. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  let first: number | undefined;
  const onSignal = (): void => {
    first ??= performance.now();
    if (performance.now() - first > SAME_SIGNAL_MS) process.exit(INTERRUPTED);
    controller.abort();
  };
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, onSignal);
  // Once its terminal or its pipe has gone, a run must still reach its checkpoint.
  process.stderr.on('error', () => {});
  return controller.signal;
}
