import { resolve } from 'node:path';
import { readDocument } from '../../solver/case/document.ts';
import { filesOf } from '../../solver/case/relocate.ts';
import { caseError } from '../../solver/case/source.ts';
import type { CaseText } from '../../solver/messages/case-text.ts';
import { type Channel, connect } from '../../solver/messages/link.ts';
import { Folders } from '../../solver/process/folders.ts';
import { hostCalls, type Lanes } from './calls.ts';
import type { Lane, WindowEvents } from './protocol.ts';
import { Runs } from './runs.ts';
import { type Runtime, SolverProcess } from './solver-process.ts';

export interface HostOptions {
  readonly folders: readonly string[];
  readonly casePath?: string;
  /** The Node binary that runs the solver. */
  readonly node: string;
  /** Whether the geometry files that a case names must lie within the folders too. */
  readonly confinesCaseFiles: boolean;
}

/** Files, previews and runs for the workbench, under Electron or behind a web server. */
export class Host {
  readonly options: HostOptions;
  readonly folders: Folders;
  readonly runs: Runs;
  readonly #runtime: Runtime;

  constructor(options: HostOptions) {
    this.options = options;
    this.folders = new Folders(options.folders);
    const readable = options.confinesCaseFiles ? this.folders.roots : [];
    this.#runtime = { node: options.node, readable };
    this.runs = new Runs(this.#runtime, this.folders);
  }

  /** Serves one window. The function it returns lets go of that window and its processes. */
  attach(channel: Channel): () => void {
    const laneOf = (lane: Lane, role: string): SolverProcess =>
      new SolverProcess({
        ...this.#runtime,
        role,
        onActivity: (activity) => void window.onActivity.asEvent({ lane, activity }),
        sampleRun: async ({ folder, portion }) =>
          this.runs.run?.state.folder === folder ? this.runs.run.sample(portion) : undefined,
      });
    const lanes: Lanes = {
      sketch: laneOf('sketch', 'The sketcher'),
      preview: laneOf('preview', 'The mesher'),
      results: laneOf('results', 'The reader of results'),
      compared: laneOf('compared', 'The reader of results'),
      import: laneOf('import', 'The importer'),
    };
    const window = connect<WindowEvents>(hostCalls(this, lanes), channel);
    return () => {
      for (const lane of Object.values(lanes)) lane.kill();
    };
  }

  /** Refuses a case that lies out of reach, or that names a file which does. */
  checkReach(source: CaseText): void {
    const folder = this.folders.check(source.folder);
    if (!this.options.confinesCaseFiles) return;
    const document = readDocument(source.text, source);
    for (const { file, key } of filesOf(document.data)) {
      if (this.folders.holds(resolve(folder, file))) continue;
      throw caseError(
        document.source,
        key,
        `${this.folders.refusal}. Add its folder with --folder.`,
      );
    }
  }
}
