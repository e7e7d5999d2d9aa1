import { readFileSync } from 'node:fs';

/** Linux starts a process's `maxRSS` from the size of its parent, but not this figure. */
function highWaterKibibytes(): number | undefined {
  try {
    const found = /^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'));
    return found ? Number(found[1]) : undefined;
  } catch {
    return undefined;
  }
}

/** The most memory that this process has held. */
export const peakResidentBytes = (): number =>
  1024 * (highWaterKibibytes() ?? process.resourceUsage().maxRSS);
