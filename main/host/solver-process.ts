import { type ChildProcess, spawn } from 'node:child_process';
import { Duplex } from 'node:stream';
import { RunError } from '../../solver/common/errors.ts';
import { connect, type Link } from '../../solver/messages/link.ts';
import { LINK_DESCRIPTOR, pipeChannel } from '../../solver/process/pipe.ts';
import type { SolverCalls, SolverEvents } from '../../solver/process/solver-calls.ts';
import { appPath } from './app-files.ts';

const KEPT_LOG_CHARACTERS = 8000;

const DEAF: SolverEvents = { onActivity() {}, onProgress() {}, sampleRun: async () => undefined };

export interface Runtime {
  /** The Node binary that solver processes run on. */
  readonly node: string;
  /** The only folders that they may import from. With none, they may read any. */
  readonly readable: readonly string[];
}

export interface SolverProcessOptions extends Runtime, Partial<SolverEvents> {
  /** What the process is to the user, such as "The solver". */
  readonly role: string;
}

interface Running {
  readonly child: ChildProcess;
  readonly link: Link<SolverCalls>;
}

function causeOfDeath(code: number | null, signal: string | null, log: string): string {
  if (/out of memory|allocation failed/i.test(log)) return 'ran out of memory. Use fewer cells.';
  if (signal === 'SIGKILL') {
    return 'was killed (SIGKILL). The system does that when memory runs out.';
  }
  const lastError = log.match(/^\w*Error\b.*$/gm)?.at(-1) ?? '';
  return `ended unexpectedly (${signal ?? `exit status ${code}`}). ${lastError}`.trim();
}

/** A child process that starts when it is first called, and again after it has died. */
export class SolverProcess {
  readonly #options: SolverProcessOptions;
  #running?: Running;

  constructor(options: SolverProcessOptions) {
    this.#options = options;
  }

  get calls(): Link<SolverCalls> {
    this.#running ??= this.#start();
    return this.#running.link;
  }

  /** Ends the process at once, and fails the calls under way. */
  kill(): void {
    this.#running?.child.kill('SIGKILL');
    this.#running?.link.$close(new RunError(`${this.#options.role} was cancelled.`));
    this.#running = undefined;
  }

  #start(): Running {
    const { node, readable, role, ...listeners } = this.#options;
    const child = spawn(node, [appPath('dist/solver/process.js'), ...readable], {
      // On Windows, a pipe that is not overlapped holds each write back until a read has ended.
      stdio: ['ignore', 'ignore', 'pipe', 'overlapped'],
      windowsHide: true,
    });
    const pipe = child.stdio[LINK_DESCRIPTOR];
    if (!(pipe instanceof Duplex)) throw new RunError(`${role} could not start.`);
    const link = connect<SolverCalls>({ ...DEAF, ...listeners }, pipeChannel(pipe));
    const end = (cause: string): void => {
      if (this.#running?.child === child) this.#running = undefined;
      link.$close(new RunError(`${role} ${cause}`));
    };
    let log = '';
    child.stderr?.on('data', (text: Buffer) => {
      log = (log + text.toString()).slice(-KEPT_LOG_CHARACTERS);
    });
    child.on('error', (error) => end(`could not start: ${error.message}`));
    child.on('close', (code, signal) => end(causeOfDeath(code, signal, log)));
    return { child, link };
  }
}
