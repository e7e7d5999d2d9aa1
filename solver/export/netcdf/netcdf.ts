import { VELOCITY_NAMES } from '../../case/schema/fields.ts';
import { boxOfSize } from '../../common/box.ts';
import { InputError } from '../../common/errors.ts';
import { AXIS_NAMES } from '../../common/vector.ts';
import type { Grid } from '../../geometry/grid.ts';
import { VOLUME_FRACTION } from '../../output/cell-fields.ts';
import { columnsOf } from '../../output/columns.ts';
import type { ExportFormat, ExportOptions } from '../format.ts';
import type { Attributes } from '../hdf5.ts';
import { checkFitsOneGrid, onOneGrid } from '../one-grid.ts';
import type { StoredRun } from '../stored-run.ts';
import { NetcdfFile } from './file.ts';
import type { Georeference } from './georeference.ts';
import { fieldAttributes, isSea } from './quantities.ts';

const MAPPING = 'crs';

/** A file whose coordinates have been written. */
interface Sheet {
  readonly file: NetcdfFile;
  /** The names of the grid's dimensions, slowest first. */
  readonly space: readonly string[];
  /** What ties a variable to the Earth. */
  readonly located: Attributes;
}

type Fields = Readonly<Record<string, Float64Array>>;

const centresAlong = ({ origin, spacing, cells }: Grid, axis: number): number[] =>
  Array.from({ length: cells[axis] }, (_, cell) => origin[axis] + (cell + 0.5) * spacing[axis]);

function axisAttributes({ setup, grid }: StoredRun, axis: number, isMapped: boolean): Attributes {
  const name = AXIS_NAMES[axis];
  const isUp = axis === grid.dimension - 1 && (axis === 2 || isSea(setup));
  if (isUp) return { long_name: 'height', units: 'm', axis: 'Z', positive: 'up' };
  return {
    long_name: grid.axisymmetric && axis === 1 ? 'radius' : name,
    standard_name: isMapped ? `projection_${name}_coordinate` : undefined,
    units: 'm',
    axis: name.toUpperCase(),
  };
}

function addDegrees({ file, space }: Omit<Sheet, 'located'>, grid: Grid, earth: Georeference) {
  const ys = grid.dimension === 3 ? centresAlong(grid, 1) : [0];
  const places = ys.flatMap((y) => centresAlong(grid, 0).map((x) => earth.toDegrees([x, y])));
  const layout = { dimensions: space.slice(1), type: 'double' } as const;
  [
    { standard_name: 'longitude', units: 'degrees_east' },
    { standard_name: 'latitude', units: 'degrees_north' },
  ].forEach((attributes, axis) => {
    const write = file.addVariable(attributes.standard_name, layout, attributes);
    write(places.map((place) => place[axis]));
  });
}

function addCoordinates(
  file: NetcdfFile,
  run: StoredRun,
  start: Date,
  earth?: Georeference,
): Sheet {
  const { grid, frames } = run;
  const since = start
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.0+)?Z$/, '');
  file.addCoordinate(
    'time',
    frames.map(({ time }) => time),
    { standard_name: 'time', units: `seconds since ${since}`, calendar: 'standard', axis: 'T' },
  );
  const space = AXIS_NAMES.slice(0, grid.dimension).toReversed();
  for (const name of space) {
    const axis = AXIS_NAMES.indexOf(name);
    const attributes = axisAttributes(run, axis, earth?.mapping !== undefined);
    file.addCoordinate(name, centresAlong(grid, axis), attributes);
  }
  if (!earth) return { file, space, located: {} };
  addDegrees({ file, space }, grid, earth);
  if (earth.mapping) file.addContainer(MAPPING, earth.mapping);
  const located = { coordinates: 'latitude longitude', grid_mapping: earth.mapping && MAPPING };
  return { file, space, located };
}

/** The land mask, the depth and the depth-averaged currents. Returns what writes a frame of them. */
function addColumns({ file, space, located }: Sheet, { grid, fields, setup }: StoredRun) {
  const plan = space.slice(1);
  const type = setup.output.precision;
  const currents = VELOCITY_NAMES.slice(0, grid.dimension - 1).filter((name) =>
    fields.some((field) => field.name === name),
  );
  const writeMask = file.addVariable(
    'land_mask',
    { dimensions: plan, type: 'byte' },
    { standard_name: 'land_binary_mask', units: '1', ...located },
  );
  const writeDepth = file.addVariable(
    'depth',
    { dimensions: plan, type, hasGaps: true },
    { standard_name: 'sea_floor_depth_below_sea_surface', units: 'm', ...located },
  );
  const writeMeans = currents.map((name) => {
    const axis = AXIS_NAMES[VELOCITY_NAMES.indexOf(name)];
    return file.addVariable(
      `${name}_mean`,
      { dimensions: ['time', ...plan], type, hasGaps: true },
      { standard_name: `barotropic_sea_water_${axis}_velocity`, units: 'm s-1', ...located },
    );
  });
  return (values: Fields, frame: number): void => {
    const whole = { box: boxOfSize(grid.cells), fields: values };
    const { depths, means } = columnsOf(grid, [whole], currents);
    writeMeans.forEach((write, index) => write(means[index], frame));
    if (frame > 0) return;
    writeMask(depths.map((depth) => Number(depth === 0)));
    writeDepth(depths.map((depth) => depth || NaN));
  };
}

function addFrames(sheet: Sheet, run: StoredRun): void {
  const { setup, grid, fields, frames } = run;
  const layout = { dimensions: ['time', ...sheet.space], type: setup.output.precision };
  const fraction = { long_name: 'share of the cell that is fluid', units: '1' };
  const writers = [
    ...fields.map((field) => ({ name: field.name, attributes: fieldAttributes(setup, field) })),
    { name: VOLUME_FRACTION, attributes: fraction },
  ].map(({ name, attributes }) => {
    const own = { ...layout, hasGaps: name !== VOLUME_FRACTION };
    return { name, write: sheet.file.addVariable(name, own, { ...attributes, ...sheet.located }) };
  });
  const writeColumns = isSea(setup) ? addColumns(sheet, run) : undefined;
  frames.forEach((frame, index) => {
    const levels = frame.read();
    const values = Object.fromEntries(
      writers.map(({ name }) => [name, onOneGrid(levels, grid, name)]),
    );
    for (const { name, write } of writers) write(values[name], index);
    writeColumns?.(values, index);
  });
}

async function placeOnEarth({ setup }: StoredRun, { warn }: ExportOptions) {
  const { georeferenceOf } = await import('./georeference.ts');
  try {
    return await georeferenceOf(setup);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`The file has no longitudes and latitudes. ${error.message}`);
    return undefined;
  }
}

async function writeNetcdf(run: StoredRun, path: string, options: ExportOptions): Promise<void> {
  const { title, description, physics, source } = run.setup;
  checkFitsOneGrid(run);
  const earth = await placeOnEarth(run, options);
  const attributes = {
    Conventions: 'CF-1.8',
    title: title ?? 'A run of Kerf',
    source: `Kerf, ${physics?.model} model`,
    history: `${new Date().toISOString()} kerf export`,
    comment: description,
    kerf_case: source.text,
  };
  await NetcdfFile.write(path, attributes, (file) =>
    addFrames(addCoordinates(file, run, options.start ?? new Date(0), earth), run),
  );
}

export const netcdfFormat: ExportFormat = {
  label: 'CF NetCDF',
  summary: 'One file with every frame on one grid, with coordinates, units and any land mask.',
  extension: '.nc',
  write: writeNetcdf,
};
