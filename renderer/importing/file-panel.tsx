import type { Histogram, Inspection } from '../../solver/import/inspection.ts';
import type { Binding } from '../forms/field.ts';
import { TerrainPanel } from './terrain-panel.tsx';
import type { GeometryFile } from './use-importer.ts';
import { VolumePanel } from './volume-panel.tsx';
import './importing.css';

interface Props extends Pick<Binding, 'data' | 'edit'> {
  readonly file: GeometryFile;
  readonly inspection: Inspection;
  readonly histogram?: Histogram;
  readonly dimension: number;
}

/** The pictures of a scan or a terrain, on which its shape's keys can be set. */
export function FilePanel({ inspection, histogram, dimension, ...shared }: Props) {
  if (inspection.kind === 'terrain')
    return <TerrainPanel {...{ inspection, dimension }} {...shared} />;
  if (inspection.kind === 'surface' || !histogram) return null;
  return <VolumePanel {...{ inspection, histogram }} {...shared} />;
}
