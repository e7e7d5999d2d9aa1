// The entry of each worker thread of a run.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { packError } from '../common/errors.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { ThreadCommunicator } from '../parallel/threads.ts';
import type { RankData, RankMessage } from './rank-messages.ts';
import { Simulation } from './simulation.ts';
import type { Request, Supervisor } from './supervision.ts';

const port = parentPort!;
const send = (message: RankMessage): void => port.postMessage(message);

const supervisor: Supervisor = {
  takeRequests() {
    const requests: Request[] = [];
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
      requests.push(next.message as Request);
    }
    return requests;
  },
  sendSample: (snapshot) => send({ kind: 'sample', snapshot }),
  sendProgress: (progress) => send({ kind: 'progress', progress }),
};

try {
  const { job, link, rank } = workerData as RankData;
  const communicator = new ThreadCommunicator(link, rank);
  const summary = new Simulation(job, {
    engine: createSimdEngine(),
    communicator,
    supervisor,
  }).run();
  if (rank === 0) send({ kind: 'summary', summary });
} catch (error) {
  send({ kind: 'error', error: packError(error) });
}
