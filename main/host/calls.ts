// What the host does for each of the window's calls.
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { pathFrom, relocatedText } from '../../solver/case/relocate.ts';
import { RunError } from '../../solver/common/errors.ts';
import type { Proposal } from '../../solver/import/inspection.ts';
import type { CaseText } from '../../solver/messages/case-text.ts';
import { EXPORTS_FOLDER } from '../../solver/output/files.ts';
import type { Folders } from '../../solver/process/folders.ts';
import { appendUpload, listFolder, makeNumberedFolder, readCase, writeCase } from './files.ts';
import { type Lane, type Request, REQUESTS, type Welcome } from './protocol.ts';
import type { Runs } from './runs.ts';
import { copySample } from './samples.ts';
import { readSettings, writeSetting } from './settings.ts';
import type { SolverProcess } from './solver-process.ts';

/** What the calls need of the host. */
interface Host {
  readonly options: { readonly casePath?: string; readonly confinesCaseFiles: boolean };
  readonly folders: Folders;
  readonly runs: Runs;
  checkReach(source: CaseText): void;
}

export type Lanes = Record<Lane, SolverProcess>;
type Handlers = { [Name in keyof typeof REQUESTS]: (request: Request<Name>) => unknown };

function fileCalls({ folders, options }: Host) {
  return {
    welcome: (): Welcome => ({ folders: folders.roots, casePath: options.casePath }),
    listFolder: ({ path }) => listFolder(folders.check(path), folders),
    openCase: ({ path }) => readCase(folders.check(path)),
    async saveCase({ source, file }): Promise<CaseText> {
      const path = folders.check(resolve(source.folder, file));
      const text = relocatedText(source, dirname(path));
      await writeCase(path, text);
      return { text, file: basename(path), folder: dirname(path) };
    },
    copySample: ({ name }) => copySample(folders, name),
    readSettings: () => readSettings(folders),
    writeSetting: ({ name, value }) => writeSetting(folders, name, value),
    beginUpload: ({ name }) => makeNumberedFolder(folders.check('imports'), name),
    async upload({ folder, file, bytes, isFirst }) {
      const path = folders.check(join(folder, file));
      await appendUpload(path, bytes, isFirst);
      return path;
    },
  } satisfies Partial<Handlers>;
}

function solverCalls(host: Host, lanes: Lanes) {
  const { folders } = host;
  /** The process that is to answer a request, once its case and its run prove to be within reach. */
  const solver = (request: { lane: Lane; source: CaseText; folder?: string }) => {
    host.checkReach(request.source);
    request.folder &&= folders.check(request.folder);
    return lanes[request.lane].calls;
  };
  const located = <Given extends { folder: string }>(request: Given): Given => ({
    ...request,
    folder: folders.check(request.folder),
  });
  return {
    sketch: (request) => solver(request).sketch(request),
    scene: (request) => solver(request).scene(request),
    slice: (request) => solver(request).slice(request),
    meshCell: (request) => solver(request).meshCell(request),
    forecast: (request) => solver(request).forecast(request),
    meshStl: (request) => solver(request).meshStl(request),
    cancel: ({ lane }) => lanes[lane].kill(),
    listStudies: (request) => lanes.results.calls.listStudies(located(request)),
    listSweeps: (request) => lanes.results.calls.listSweeps(located(request)),
    listRuns: (request) => lanes.results.calls.listRuns(located(request)),
    runRecord: (request) => lanes.results.calls.runRecord(located(request)),
    runPicture: (request) => solver(request).runPicture(request),
    runRange: (request) => solver(request).runRange(request),
    runCell: (request) => solver(request).runCell(request),
    runLine: (request) => solver(request).runLine(request),
    runHistory: (request) => solver(request).runHistory(request),
    runVtk: (request) => solver(request).runVtk(request),
    runStl: (request) => solver(request).runStl(request),
    runTables: (request) => lanes.results.calls.runTables(located(request)),
    runTableMap: (request) => lanes.results.calls.runTableMap(located(request)),
    exportFormats: () => lanes.results.calls.exportFormats(),
    runExport(request) {
      folders.check(join(request.folder, EXPORTS_FOLDER));
      return solver(request).runExport(request);
    },
    buildCase: (request) => lanes.import.calls.buildCase(located(request)),
  } satisfies Partial<Handlers>;
}

function runCalls(host: Host) {
  const { folders, runs } = host;
  const checked = (source: CaseText): CaseText => {
    host.checkReach(source);
    return source;
  };
  return {
    startRun: ({ source }) => runs.start(checked(source)),
    resumeRun: ({ source, folder }) =>
      runs.resume({ source: checked(source), folder: folders.check(folder) }),
    pauseRun: ({ isPaused }) => runs.run?.pause(isPaused),
    stopRun: () => runs.run?.stop(),
    runState: () => runs.run?.state,
    startStudy: ({ source, factors }) => runs.startStudy(checked(source), factors),
    startSweep: ({ source, variations }) => runs.startSweep(checked(source), variations),
    stopStudy: () => runs.study?.stop(),
    studyState: () => runs.study?.state,
  } satisfies Partial<Handlers>;
}

function importCalls({ folders, options }: Host, importer: SolverProcess) {
  const located = <Given extends { folder: string; file: string }>(request: Given) => {
    const path = resolve(request.folder, request.file);
    return { ...request, path: options.confinesCaseFiles ? folders.check(path) : path };
  };
  return {
    inspect: (request) => importer.calls.inspect(located(request)),
    picture: (request) => importer.calls.picture(located(request)),
    async propose(request): Promise<Proposal> {
      const { path, keys, choices, folder } = located(request);
      const proposal = await importer.calls.propose({ path, keys, choices });
      // A file that is far from the case will not move with it, so it keeps its whole path.
      const near = pathFrom(folder, path);
      const file = near.startsWith('../../../') ? path : near;
      return { ...proposal, shape: { ...proposal.shape, file } };
    },
  } satisfies Partial<Handlers>;
}

export type HostCalls = ReturnType<typeof fileCalls> &
  ReturnType<typeof runCalls> &
  ReturnType<typeof importCalls> &
  ReturnType<typeof solverCalls>;

/** The handlers, each behind a check of its argument. */
function guarded(handlers: Handlers): object {
  const entries = Object.entries(REQUESTS).map(([name, schema]) => {
    const call = (request: unknown): unknown => {
      const { data, error } = schema.safeParse(request);
      if (error) throw new RunError(`The call "${name}" is malformed. ${z.prettifyError(error)}`);
      return Reflect.get(handlers, name)(data);
    };
    return [name, call];
  });
  return Object.fromEntries(entries);
}

export const hostCalls = (host: Host, lanes: Lanes): object =>
  guarded({
    ...fileCalls(host),
    ...importCalls(host, lanes.import),
    ...runCalls(host),
    ...solverCalls(host, lanes),
  });
