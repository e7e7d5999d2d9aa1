import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadCaseText } from '../case/load-case.ts';
import { filesOf } from '../case/relocate.ts';
import type { Case } from '../case/schema/case.ts';
import type { Vector } from '../common/vector.ts';
import { FileCache } from '../import/file-cache.ts';
import { loadImports } from '../import/load-imports.ts';
import { type CaseText, meshKey } from '../messages/case-text.ts';
import type { Plane } from '../messages/view.ts';
import { meshScene, sketchScene } from '../view/build-scene.ts';
import { DrawnCase } from '../view/drawn-case.ts';
import { wallsAsStl } from '../view/export/walls-stl.ts';
import { meshCellFacts } from '../view/inspection/cell-facts.ts';
import { meshSlice } from '../view/inspection/mesh-slice.ts';
import { meshWalls } from '../view/walls.ts';
import { forecastOf } from './forecast/forecast.ts';
import { remembered } from '../view/remembered.ts';
import type { SolverEvents } from './solver-calls.ts';

/** Changes when a file does. */
export const stampOf = (path: string): number | undefined =>
  statSync(path, { throwIfNoEntry: false })?.mtimeMs;

export type CaseReader = (source: CaseText) => Promise<{ setup: Case; drawn: DrawnCase }>;

/** Reads cases. It keeps the last one's files and mesh for as long as they serve. */
export function caseReader({ onActivity }: Pick<SolverEvents, 'onActivity'>): CaseReader {
  const files = new FileCache();
  const cases = remembered<DrawnCase>();
  return async (source) => {
    const setup = loadCaseText(source.text, source);
    const stamps = filesOf(setup.geometry).map(({ file }) => stampOf(resolve(source.folder, file)));
    const drawn = await cases(JSON.stringify([meshKey(setup), stamps]), async () => {
      const imports = await loadImports(setup, onActivity, files);
      onActivity({ stage: 'Meshing' });
      return new DrawnCase(setup, imports);
    });
    return { setup, drawn };
  };
}

interface OfCase {
  readonly source: CaseText;
}

/** The calls that show a case before it is run. Each names its case, so a new process can answer it. */
export function viewCalls(read: CaseReader) {
  const drawn = async ({ source }: OfCase): Promise<DrawnCase> => (await read(source)).drawn;
  return {
    sketch: async (request: OfCase & { cells: number }) =>
      sketchScene(await drawn(request), request.cells),
    scene: async (request: OfCase) => meshScene(await drawn(request)),
    slice: async (request: OfCase & { plane: Plane }) =>
      meshSlice(await drawn(request), request.plane),
    meshCell: async (request: OfCase & { place: Vector }) =>
      meshCellFacts(await drawn(request), request.place),
    async forecast({ source }: OfCase) {
      const { setup, drawn: shown } = await read(source);
      return forecastOf(setup, shown.mesh);
    },
    async meshStl(request: OfCase) {
      const shown = await drawn(request);
      return wallsAsStl(shown.outline, meshWalls(shown));
    },
  };
}
