import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadCaseText } from '../case/load-case.ts';
import { filesOf } from '../case/relocate.ts';
import { FileCache } from '../import/file-cache.ts';
import { loadImports } from '../import/load-imports.ts';
import { type CaseText, meshKey } from '../messages/case-text.ts';
import { readSnapshot } from '../output/read-frames.ts';
import { meshScene, sketchScene } from '../view/build-scene.ts';
import { baseSlice, meshSlice, slabOf } from '../view/build-slice.ts';
import { fieldSliceOf } from '../view/field-slice.ts';
import { DrawnCase } from '../view/drawn-case.ts';
import { readRunRecord } from '../view/run-record.ts';
import type { Plane } from '../view/scene.ts';
import { remembered } from './remembered.ts';
import type { FieldRequest } from './run-calls.ts';
import type { SolverEvents } from './solver-calls.ts';

/** Changes when a file does. */
export const stampOf = (path: string): number | undefined =>
  statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/** The calls that make what the view shows. Each names its case, so a new process can answer it. */
export function viewCalls({ onActivity }: SolverEvents) {
  const files = new FileCache();
  const cases = remembered<DrawnCase>();
  function drawn(source: CaseText): Promise<DrawnCase> {
    const setup = loadCaseText(source.text, source);
    const stamps = filesOf(setup.geometry).map(({ file }) => stampOf(resolve(source.folder, file)));
    return cases(JSON.stringify([meshKey(setup), stamps]), async () => {
      const imports = await loadImports(setup, onActivity, files);
      onActivity({ stage: 'Meshing' });
      return new DrawnCase(setup, imports);
    });
  }
  return {
    sketch: async ({ source }: { source: CaseText }) => sketchScene(await drawn(source)),
    scene: async ({ source }: { source: CaseText }) => meshScene(await drawn(source)),
    async slice({
      source,
      plane,
      baseOnly,
    }: {
      source: CaseText;
      plane: Plane;
      baseOnly: boolean;
    }) {
      return (baseOnly ? baseSlice : meshSlice)(await drawn(source), plane);
    },
    savedField(request: FieldRequest & { source: CaseText; folder: string; frame: number }) {
      const { source, folder, frame, plane, name } = request;
      const slab = slabOf(loadCaseText(source.text, source).domain.cells, plane);
      return fieldSliceOf(readSnapshot(folder, frame, slab), name);
    },
    runRecord: ({ folder }: { folder: string }) => readRunRecord(folder),
  };
}
