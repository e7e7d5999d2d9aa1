import { InputError } from '../common/errors.ts';
import type { Vector } from '../common/vector.ts';
import { exportRun } from '../export/export-run.ts';
import { EXPORT_FORMATS } from '../export/formats.ts';
import { storedRun } from '../export/stored-run.ts';
import type { Moment, RunId, Wish } from '../messages/view.ts';
import { listFrames, readSnapshot } from '../output/read-frames.ts';
import type { Portion, Snapshot } from '../output/snapshot.ts';
import type { FrameEntry } from '../output/vtk-xml.ts';
import { fieldsAsVtk } from '../view/export/fields-vtk.ts';
import { wallsAsStl } from '../view/export/walls-stl.ts';
import { probeCell, probeHistory, probeLine } from '../view/inspection/probes.ts';
import { frameWalls, Painter } from '../view/painter.ts';
import { readRunRecord } from '../view/run-record.ts';
import { type RunView, WHOLE_DOMAIN } from '../view/run-view.ts';
import type { Range } from '../view/scene.ts';
import { listTables, tableMap } from '../view/table-maps.ts';
import { listRuns, listStudies, listSweeps } from './past-runs.ts';
import type { SolverEvents } from './solver-calls.ts';
import type { CaseReader } from './view-calls.ts';

function entryOf({ folder, frame }: Moment): FrameEntry {
  const entry = listFrames(folder).at(frame === 'live' ? -1 : frame);
  if (entry) return entry;
  const cause = frame === 'live' ? 'the run saved no frames' : `the run has no frame ${frame + 1}`;
  throw new InputError({ file: folder, cause });
}

/** The calls that show a run. The host fetches live samples, so that the solver only copies cells. */
export function resultCalls(read: CaseReader, { sampleRun }: Pick<SolverEvents, 'sampleRun'>) {
  const painter = new Painter();

  async function viewOf(moment: Moment): Promise<RunView> {
    const { source, folder, frame } = moment;
    const { setup, drawn } = await read(source);
    // A run that has just ended has its state in its last frame.
    const sample = async (portion: Portion): Promise<Snapshot> =>
      (frame === 'live' ? await sampleRun({ folder, portion }) : undefined) ??
      readSnapshot(folder, entryOf(moment), setup.domain.cells, portion);
    return { setup, drawn, sample };
  }

  async function allFrames({ source, folder }: RunId): Promise<RunView[]> {
    const { setup, drawn } = await read(source);
    return listFrames(folder).map((entry) => ({
      setup,
      drawn,
      sample: async (portion) => readSnapshot(folder, entry, setup.domain.cells, portion),
    }));
  }

  return {
    listRuns: ({ folder }: { folder: string }) => listRuns(folder),
    listStudies: ({ folder }: { folder: string }) => listStudies(folder),
    listSweeps: ({ folder }: { folder: string }) => listSweeps(folder),
    runRecord: ({ folder, isWhole }: { folder: string; isWhole?: boolean }) =>
      readRunRecord(folder, isWhole),
    runPicture: async (request: Moment & { wish: Wish; held: readonly string[] }) =>
      painter.paint(await viewOf(request), request.wish, request.held),
    async runRange(request: RunId & { wish: Wish }): Promise<Range> {
      const ranges: Range[] = [];
      for (const view of await allFrames(request))
        ranges.push((await painter.paint(view, request.wish)).range);
      return [Math.min(...ranges.map(([low]) => low)), Math.max(...ranges.map(([, high]) => high))];
    },
    runCell: async (request: Moment & { place: Vector }) =>
      probeCell(await viewOf(request), request.place),
    runLine: async (request: Moment & { field: string; from: Vector; to: Vector }) =>
      probeLine(await viewOf(request), request.field, request.from, request.to),
    runHistory: async (request: RunId & { field: string; place: Vector }) =>
      probeHistory(await allFrames(request), request.field, request.place),
    runVtk: async (request: Moment & { names: readonly string[]; level: number }) =>
      fieldsAsVtk(await viewOf(request), request.names, request.level),
    runTables: ({ folder }: { folder: string }) => listTables(folder),
    runTableMap: (request: { folder: string; name: string; field: string; frame?: number }) =>
      tableMap(request.folder, request.name, request.field, request.frame),
    exportFormats: () =>
      Object.entries(EXPORT_FORMATS).map(([name, { label, summary }]) => ({
        name,
        label,
        summary,
      })),
    async runExport({ source, folder, format, level }: RunId & { format: string; level?: number }) {
      const { setup } = await read(source);
      return exportRun(storedRun(setup, folder, { level }), { format, overwrite: true });
    },
    async runStl(request: Moment) {
      const { drawn, sample } = await viewOf(request);
      const snapshot = await sample({ ...WHOLE_DOMAIN, names: [] });
      return wallsAsStl(drawn.outline, frameWalls(drawn.at(snapshot.time), snapshot));
    },
  };
}
