// A thread that ends the solver process once its host has gone. The main thread cannot be relied
// on for that, since it may be deep in an import or a mesh.
import { workerData } from 'node:worker_threads';

const CHECK_MS = 500;

/** Long enough for a run to stop in good order and write its summary. */
const GRACE_MS = 10_000;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

const watch = setInterval(() => {
  if (isAlive(workerData.hostPid)) return;
  clearInterval(watch);
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), GRACE_MS);
}, CHECK_MS);
