// The entry of each worker thread of a run.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { packError } from '../common/errors.ts';
import { unboxed } from '../common/unboxed.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { ThreadCommunicator } from '../parallel/threads.ts';
import { addressTypeFor } from './job.ts';
import type { RankData, RankMessage } from './rank-messages.ts';
import { Simulation } from './simulation.ts';
import type { Summary } from './summary.ts';
import type { Request, Supervisor } from './supervision.ts';

const port = parentPort!;
const { job, thread } = unboxed(workerData as RankData);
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
  sendWarning: (warning) => send({ kind: 'warning', warning }),
  sendFields: (fields) => send({ kind: 'fields', fields }),
};

function simulate(communicator: Communicator): Summary {
  const engine = createSimdEngine(addressTypeFor(job.setup, communicator.size));
  return new Simulation(job, { engine, communicator, supervisor }).run();
}

try {
  if (thread) {
    const summary = simulate(new ThreadCommunicator(thread.link, thread.rank));
    if (thread.rank === 0) send({ kind: 'summary', summary });
  } else {
    const { MpiCommunicator } = await import('../parallel/mpi.ts');
    const communicator = new MpiCommunicator();
    const summary = simulate(communicator);
    communicator.close();
    send({ kind: 'summary', summary });
  }
} catch (error) {
  send({ kind: 'error', error: packError(error) });
}
