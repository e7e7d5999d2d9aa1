import { axisTableFormat } from './beam/axis-table.ts';
import { openPmdFormat, thetaModeFormat } from './beam/openpmd.ts';
import { csvFormat } from './csv.ts';
import type { ExportFormat } from './format.ts';
import { netcdfFormat } from './netcdf/netcdf.ts';
import { plotfileFormat } from './plotfile.ts';

/** By the names that `kerf export --format` takes. The window offers the same. */
export const EXPORT_FORMATS: Readonly<Record<string, ExportFormat>> = {
  netcdf: netcdfFormat,
  plotfile: plotfileFormat,
  csv: csvFormat,
  openpmd: openPmdFormat,
  thetamode: thetaModeFormat,
  axis: axisTableFormat,
};
