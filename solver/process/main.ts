// The entry of the child processes that import, mesh and solve for the workbench.
import { Socket } from 'node:net';
import { Worker } from 'node:worker_threads';
import { restrictReading } from '../import/files.ts';
import { connect } from '../messages/link.ts';
import { Folders } from './folders.ts';
import { importCalls } from './import-calls.ts';
import { LINK_DESCRIPTOR, pipeChannel } from './pipe.ts';
import { resultCalls } from './result-calls.ts';
import { runCalls } from './run-calls.ts';
import type { SolverCalls, SolverEvents } from './solver-calls.ts';
import { caseReader, viewCalls } from './view-calls.ts';

const workerData = { hostPid: process.ppid };
new Worker(new URL('watchdog.js', import.meta.url), { workerData }).unref();

// The arguments, if there are any, are the only folders that may be read.
const readable = new Folders(process.argv.slice(2));
if (process.argv.length > 2) restrictReading((path) => readable.holds(path));

const events: SolverEvents = {
  onActivity: (activity) => void host.onActivity.asEvent(activity),
  onProgress: (progress) => void host.onProgress.asEvent(progress),
  sampleRun: (request) => host.sampleRun(request),
};
const read = caseReader(events);
const calls: SolverCalls = {
  ...viewCalls(read),
  ...resultCalls(read, events),
  ...importCalls(events),
  ...runCalls(events),
};
const pipe = new Socket({ fd: LINK_DESCRIPTOR });
const host = connect<SolverEvents>(calls, pipeChannel(pipe));

pipe.on('close', () => void calls.stop().finally(() => process.exit()));
// Ctrl+C reaches the terminal's whole process group. The host then closes the pipe.
process.on('SIGINT', () => {});
