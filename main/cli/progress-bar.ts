import type { Progress } from '../../solver/run/summary.ts';

const BAR_WIDTH = 24;
/** Where standard error is a file or a pipe, a line is added this often. */
const LOG_INTERVAL_MS = 5000;
const CLEAR_LINE = '\r\u001B[K';

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 100) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** A run that seeks a steady state will probably end long before its last time. */
function formatOutlook({ fraction, secondsLeft, change }: Progress): string {
  if (fraction === 1) return '';
  if (change !== undefined) return `  change ${change.toPrecision(2)} /s`;
  return secondsLeft === undefined ? '' : `  ${formatDuration(secondsLeft)} left`;
}

function formatProgress(progress: Progress): string {
  const { fraction, steps, time } = progress;
  const bar = '#'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
  return `[${bar}] ${percent}  step ${steps}  t = ${time.toPrecision(4)} s${formatOutlook(progress)}`;
}

/** Shows a run's progress on standard error: in place on a terminal, and otherwise line by line. */
export class ProgressBar {
  private lastLine = -Infinity;

  constructor() {
    this.replaceLine('Cutting cells…');
  }

  show(progress: Progress, label = ''): void {
    const text = label + formatProgress(progress);
    const isDue = progress.fraction === 1 || performance.now() - this.lastLine >= LOG_INTERVAL_MS;
    this.replaceLine(text);
    if (process.stderr.isTTY || !isDue) return;
    this.lastLine = performance.now();
    process.stderr.write(`${text}\n`);
  }

  note(text: string): void {
    this.clear();
    process.stderr.write(`${text}\n`);
  }

  clear(): void {
    this.replaceLine('');
  }

  private replaceLine(text: string): void {
    const { isTTY, columns } = process.stderr;
    if (isTTY) process.stderr.write(CLEAR_LINE + text.slice(0, (columns || 80) - 1));
  }
}
