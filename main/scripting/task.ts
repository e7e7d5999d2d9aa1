// The process that carries out one call of a script, and then ends.
import { stringify } from 'yaml';
import { z } from 'zod';
import { loadCase } from '../../solver/case/load-case.ts';
import { InputError, messageOf, RunError } from '../../solver/common/errors.ts';
import { loadImports } from '../../solver/import/load-imports.ts';
import { buildMesh } from '../../solver/mesh/build-mesh.ts';
import { SOLO } from '../../solver/parallel/communicator.ts';
import { MOST_THREADS } from '../cli/options.ts';
import { stopSignal } from '../cli/signals.ts';
import { frameOf, timesOfFrames } from './frames.ts';
import type * as Kerf from './kerf.d.ts';

export type Tasks = typeof TASKS;
export type Request = { readonly name: keyof Tasks; readonly input: unknown } | 'stop';
export type Reply<Result> =
  | { readonly kind: 'progress'; readonly progress: Kerf.Progress }
  | { readonly kind: 'result'; readonly result: Result }
  | { readonly kind: Kerf.KerfError['kind']; readonly message: string };

const caseSchema = z.object(
  { file: z.string(), set: z.record(z.string(), z.unknown()) },
  'expected what loadCase() gives',
);
const runSchema = z.strictObject({
  setup: caseSchema,
  out: z.string().min(1),
  overwrite: z.boolean().optional(),
  threads: z.int().min(1).max(MOST_THREADS).optional(),
});

const stopping = new AbortController();

const reply = (message: Reply<unknown>): Promise<unknown> =>
  new Promise((sent) => process.send?.(message, sent));

/** A script in plain JavaScript can pass anything. */
function checked<Input>(schema: z.ZodType<Input>, input: unknown, call: string): Input {
  const { data, error } = schema.safeParse(input);
  if (!error) return data;
  const problems = error.issues.map(({ path, message }) => ({
    file: `${call}()`,
    key: path.join('.'),
    cause: message,
  }));
  throw new InputError(...problems);
}

function setupOf({ file, set }: Kerf.Case) {
  const asOverride = ([key, value]: [string, unknown]): string =>
    `${key}=${stringify(value ?? null, { collectionStyle: 'flow' }).trim()}`;
  return loadCase(file, Object.entries(set).map(asOverride));
}

async function run(input: z.input<typeof runSchema>): Promise<Kerf.Summary> {
  const { setup, ...options } = checked(runSchema, input, 'run');
  const stop = AbortSignal.any([stopping.signal, stopSignal()]);
  const { startRun } = await import('../../solver/run/start-run.ts');
  const running = startRun({
    ...options,
    setup: setupOf(setup),
    onProgress: ({ steps, time, fraction }) =>
      void reply({ kind: 'progress', progress: { steps, time, fraction } }),
  });
  if (stop.aborted) running.stop();
  stop.addEventListener('abort', () => running.stop());
  const { status, ...summary } = await running.summary;
  if (status === 'failed') throw new RunError(summary.failure);
  return { status, ...summary };
}

const TASKS = {
  loadCase(input: Kerf.Case): Kerf.Case {
    setupOf(checked(caseSchema, input, 'loadCase'));
    return input;
  },
  async mesh(input: Kerf.Case): Promise<Kerf.MeshReport> {
    const setup = setupOf(checked(caseSchema, input, 'mesh'));
    return buildMesh(setup, await loadImports(setup), SOLO).report;
  },
  run,
  frameTimes: (folder: string): number[] =>
    timesOfFrames(checked(z.string(), folder, 'frameTimes')),
  readFrame(input: { folder: string; index: number }): Kerf.Frame {
    const schema = z.object({ folder: z.string(), index: z.int() });
    const { folder, index } = checked(schema, input, 'readFrame');
    return frameOf(folder, index);
  },
};

async function answer(request: Request): Promise<void> {
  if (request === 'stop') return stopping.abort();
  try {
    const result: unknown = await Reflect.apply(TASKS[request.name], undefined, [request.input]);
    await reply({ kind: 'result', result });
  } catch (error) {
    await reply({ kind: error instanceof InputError ? 'input' : 'run', message: messageOf(error) });
  }
  // With no listener left, the channel no longer keeps this process alive.
  process.removeAllListeners('message').removeAllListeners('disconnect');
}

process.on('message', (request: Request) => void answer(request));
// A run whose script has died stops in good order.
process.on('disconnect', () => stopping.abort());
