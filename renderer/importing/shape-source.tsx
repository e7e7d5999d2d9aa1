import { type Key, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { editCase, useCase } from '../case/case-store.ts';
import { dimensionOf, textAt } from '../case/plain-values.ts';
import { host } from '../host/connection.ts';
import { FilePanel } from './file-panel.tsx';
import { useImport } from './import-store.ts';
import { readingKeys, useImporter } from './use-importer.ts';

function Pictures({ shapeKey, shape }: { shapeKey: Key; shape: object }) {
  const { source, data } = useCase();
  const file = { folder: source.folder, file: textAt(shape, ['file']), keys: readingKeys(shape) };
  // A file that cannot be read is reported by the mesher, at its field.
  const { result, problems } = useImporter(host.inspect, file);
  if (!result || problems.length > 0) return null;
  const edit = (key: Key, value: unknown): void => editCase([...shapeKey, ...key], value);
  return (
    <FilePanel {...result} file={file} dimension={dimensionOf(data)} data={shape} edit={edit} />
  );
}

/** Above the form of a scan or a terrain, its pictures. The view follows what is set on them. */
export function ShapeSource({ shapeKey }: { shapeKey: Key }) {
  const shape = useCase(({ data }) => valueAt(data, shapeKey));
  // The importer holds one file at a time, and the dialog's comes first.
  const isImporting = useImport(({ path }) => path !== undefined);
  const hasPictures = ['image', 'terrain'].includes(textAt(shape, ['type']));
  if (isImporting || !hasPictures || typeof shape !== 'object' || !shape) return null;
  return <Pictures shapeKey={shapeKey} shape={shape} />;
}
