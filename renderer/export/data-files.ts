import { useCase } from '../case/case-store.ts';
import { host } from '../host/connection.ts';
import { momentOf, useResults } from '../runs/results-store.ts';
import { useNotice } from '../shell/notices.ts';
import { useView } from '../viewport/view-store.ts';
import { download } from './download.ts';

/** The walls that are in the view: those of the shown frame, or else of the open case. */
export async function exportWalls(): Promise<void> {
  const moment = useView.getState().mode === 'results' && momentOf(useResults.getState());
  const { source } = useCase.getState();
  download(
    await (moment ? host.runStl(moment) : host.meshStl({ lane: 'preview', source })),
    'stl',
    'walls',
  );
}

export async function exportFields(level: number): Promise<void> {
  const results = useResults.getState();
  const moment = momentOf(results);
  if (!moment || !results.picture) return;
  const bytes = await host.runVtk({ ...moment, level, names: [...results.picture.fields] });
  download(bytes, 'vti', moment.frame === 'live' ? 'live' : `frame ${moment.frame + 1}`);
}

/** It can be too large to send, so it stays in the run's folder. */
export async function exportWholeRun(format: string, level?: number): Promise<void> {
  const { run, lane } = useResults.getState();
  if (!run) return;
  const { source, folder } = run;
  const { path, warnings } = await host.runExport({ lane, source, folder, format, level });
  useNotice.setState({
    notice: { text: [`Wrote ${path}.`, ...warnings].join(' '), isFailure: false },
  });
}
