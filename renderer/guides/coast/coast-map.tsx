import { valueAt } from '../../../solver/case/editing/edit-yaml.ts';
import { useCase } from '../../case/case-store.ts';
import { textAt } from '../../case/plain-values.ts';
import { Button } from '../../controls/buttons.tsx';
import { Segments } from '../../controls/choices.tsx';
import { pathWithin } from '../../files/choose-path.ts';
import type { Binding } from '../../forms/field.ts';
import { host } from '../../host/connection.ts';
import { TerrainPanel } from '../../importing/terrain-panel.tsx';
import { readingKeys, useImporter } from '../../importing/use-importer.ts';
import { showFailure } from '../../shell/notices.ts';

type Props = Pick<Binding, 'data' | 'edit'>;

const SAMPLE = 'strait.asc';

export const isTransect = (options: unknown): boolean => valueAt(options, ['dimension']) === 2;

function Chart({ data, edit }: Props) {
  const folder = useCase(({ source }) => source.folder);
  const keys = { ...readingKeys(Object(data)), type: 'terrain' };
  const file = { folder, file: textAt(data, ['file']), keys };
  const { result, problems } = useImporter(host.inspect, file);
  const inspection = problems.length === 0 ? result?.inspection : undefined;
  if (inspection?.kind !== 'terrain') return <div className="picture" />;
  const dimension = isTransect(data) ? 2 : 3;
  const setDimension = (chosen: number): void => {
    edit([chosen === 2 ? 'crop' : 'transect'], undefined);
    if (chosen === 2) for (const key of [['river'], ['tide', 'from']]) edit(key, undefined);
    edit(['dimension'], chosen);
  };
  return (
    <>
      <Segments
        label="Dimension"
        choices={[
          { value: 3, label: '3D' },
          { value: 2, label: 'Along a transect' },
        ]}
        value={dimension}
        onChange={setDimension}
      />
      <TerrainPanel {...{ file, inspection, dimension, data, edit }} />
    </>
  );
}

/** The bathymetry's map, on which the box or the transect is drawn. */
export function CoastMap({ data, edit }: Props) {
  const folder = useCase(({ source }) => source.folder);
  if (textAt(data, ['file'])) return <Chart data={data} edit={edit} />;
  const takeSample = async (): Promise<void> =>
    edit(['file'], pathWithin(folder, await host.copySample({ name: SAMPLE })));
  return (
    <div className="picture">
      <p className="note">Choose a GeoTIFF, NetCDF, ASCII grid or XYZ file of the sea bed.</p>
      <Button onPress={() => void takeSample().catch(showFailure)}>Try a sample strait</Button>
    </div>
  );
}
