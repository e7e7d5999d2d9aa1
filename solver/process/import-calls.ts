import { histogramOf } from '../import/image/histogram.ts';
import { inspect } from '../import/inspect.ts';
import type { ImportChoices, ShapeKeys } from '../import/inspection.ts';
import { type OpenedFile, openFile } from '../import/open-file.ts';
import { pictureOf } from '../import/picture.ts';
import { proposeImport } from '../import/propose.ts';
import { remembered } from '../view/remembered.ts';
import { templateNamed } from '../templates/templates.ts';
import type { SolverEvents } from './solver-calls.ts';
import { stampOf } from './view-calls.ts';

/** A file, and the keys that say how to read it. */
interface FileRequest {
  readonly path: string;
  readonly keys: ShapeKeys;
}

/** The calls that look into a geometry file. It is read once for all of them. */
export function importCalls({ onActivity }: SolverEvents) {
  const files = remembered<OpenedFile>();
  const opened = ({ path, keys }: FileRequest): Promise<OpenedFile> =>
    files(JSON.stringify([path, keys, stampOf(path)]), () => openFile(path, keys, onActivity));
  return {
    async inspect(request: FileRequest) {
      const file = await opened(request);
      const histogram = file.kind === 'image' ? histogramOf(file.volume) : undefined;
      return { inspection: inspect(file), histogram };
    },
    picture: async (request: FileRequest & { axis: number; index: number }) =>
      pictureOf(await opened(request), request),
    buildCase: ({ folder, file, keys }: { folder: string; file: string; keys: ShapeKeys }) =>
      templateNamed(file).build(keys, folder),
    propose: async (request: FileRequest & { choices: ImportChoices }) =>
      proposeImport(await opened(request), request.choices),
  };
}
