import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { createThreadLink, ThreadCommunicator } from '../threads.ts';

/**
 * Calls `name(communicator, input)`, which the module at `url` exports, on `size` threads, and
 * returns each rank's result. Node loads the module as it is, so it can use no SIMD kernel.
 */
export async function onRanks(size, url, name, input) {
  const link = createThreadLink(size);
  const workers = Array.from({ length: size }, (_, rank) => {
    const task = { link, rank, url: String(url), name, input };
    return new Worker(new URL(import.meta.url), { workerData: { task } });
  });
  try {
    return await Promise.all(workers.map(async (worker) => (await once(worker, 'message'))[0]));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

async function runTask({ link, rank, url, name, input }) {
  const module = await import(url);
  parentPort.postMessage(await module[name](new ThreadCommunicator(link, rank), input));
}

if (!isMainThread && workerData?.task) void runTask(workerData.task);
