// The openPMD standard, 1.1.0, within what WarpX's `read_from_file` density accepts. That reads
// a file's first iteration alone, wants doubles with the axes in the order x, y, z or r, z, and
// takes the first value to lie at `gridGlobalOffset`, whatever `position` says.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { File } from 'h5wasm';
import { InputError } from '../../common/errors.ts';
import { add } from '../../common/vector.ts';
import { frameNumber } from '../../output/files.ts';
import type { ExportFormat } from '../format.ts';
import { type Attributes, setAttributes, writeHdf5 } from '../hdf5.ts';
import type { StoredRun } from '../stored-run.ts';
import { BeamSpace, type Density, placeAt, type Stations } from './density.ts';

const MOST_VALUES = 2 ** 27;
/** The directions over which a 3D run is averaged round the beam. */
const RAYS = 32;
const PER_VOLUME = [-3, 0, 0, 0, 0, 0, 0];

/** The grid of a record. The beam runs along its last axis, z, which is the case's x. */
interface Layout {
  readonly geometry: Attributes;
  readonly axes: Readonly<Record<string, Stations>>;
  readonly shape: readonly number[];
  /** At a place along z, and at one on each of the other axes. */
  valueAt(density: Density, along: number, across: readonly number[]): number;
}

/** The case's y and z become x and y, which keeps the axes right-handed. */
function cartesian({ grid }: StoredRun, space: BeamSpace): Layout {
  const [z, x, y] = [0, 1, 2].map((axis) => space.stations(axis));
  const axes: Layout['axes'] = grid.dimension === 2 && !grid.axisymmetric ? { x, z } : { x, y, z };
  return {
    geometry: { geometry: 'cartesian' },
    axes,
    shape: Object.values(axes).map(({ count }) => count),
    valueAt: (density, along, [first, second = 0]) => density([along, first, second]),
  };
}

/** The radii start on the axis and go by half cells, so that every other one is a cell's centre. */
function thetaMode({ grid, folder }: StoredRun, space: BeamSpace): Layout {
  if (grid.dimension === 2 && !grid.axisymmetric) {
    const cause = 'a planar run has no axis to turn about. Use the Cartesian openPMD format.';
    throw new InputError({ file: folder, cause });
  }
  const spacing = Math.min(...grid.spacing.slice(1, grid.dimension)) / 2;
  const r = { first: 0, spacing, count: Math.round(space.radius / spacing) + 1 };
  const z = space.stations(0);
  const count = grid.axisymmetric ? 1 : RAYS;
  const angles = Array.from({ length: count }, (_, ray) => (2 * Math.PI * ray) / count);
  return {
    geometry: { geometry: 'thetaMode', geometryParameters: 'm=1;imag=+' },
    axes: { r, z },
    shape: [1, r.count, z.count],
    valueAt(density, along, [radius]) {
      const onRay = (angle: number): number =>
        density(add(space.centre, [along, radius * Math.cos(angle), radius * Math.sin(angle)]));
      return angles.reduce((sum, angle) => sum + onRay(angle), 0) / count;
    },
  };
}

function sampled(layout: Layout, density: Density): Float64Array {
  const placesOf = (axis: Stations): number[] =>
    Array.from({ length: axis.count }, (_, index) => placeAt(axis, index));
  const [along, ...across] = Object.values(layout.axes).map(placesOf).reverse();
  const rows = across.reduce<number[][]>(
    (inner, places) => places.flatMap((place) => inner.map((rest) => [place, ...rest])),
    [[]],
  );
  return new Float64Array(rows.length * along.length).map((_, index) =>
    layout.valueAt(density, along[index % along.length], rows[Math.floor(index / along.length)]),
  );
}

function describeSeries(file: File, digits: number): void {
  file.create_attribute('openPMDextension', 0, null, '<I');
  setAttributes(file, {
    openPMD: '1.1.0',
    basePath: '/data/%T/',
    meshesPath: 'meshes/',
    iterationEncoding: 'fileBased',
    iterationFormat: `density_%0${digits}T`,
    software: 'Kerf',
    date: new Date().toISOString().replace(/T(.{8}).*/, ' $1 +0000'),
  });
}

function addIteration(
  file: File,
  { number, time, dt }: { number: number; time: number; dt: number },
  layout: Layout,
  data: Float64Array,
): void {
  const iteration = file.create_group('data').create_group(String(number));
  const shape = [...layout.shape];
  const record = iteration.create_group('meshes').create_dataset({
    name: 'density',
    data,
    shape,
    chunks: shape.with(0, 1),
    compression: 'gzip',
    compression_opts: 1,
  });
  const scalars = [
    [iteration, { time, dt, timeUnitSI: 1 }],
    [record, { gridUnitSI: 1, unitSI: 1, timeOffset: 0 }],
  ] as const;
  for (const [owner, values] of scalars) {
    for (const [name, value] of Object.entries(values))
      owner.create_attribute(name, value, [], '<d');
  }
  const [labels, axes] = [Object.keys(layout.axes), Object.values(layout.axes)];
  record.create_attribute('axisLabels', labels, [labels.length], 'S1');
  setAttributes(record, {
    ...layout.geometry,
    dataOrder: 'C',
    gridSpacing: axes.map(({ spacing }) => spacing),
    gridGlobalOffset: axes.map(({ first }) => first),
    position: axes.map(() => 0),
    unitDimension: PER_VOLUME,
    comment: 'Neutral molecules or atoms in a cubic metre. It is zero in walls.',
  });
}

async function writeSeries(run: StoredRun, folder: string, layoutOf: typeof cartesian) {
  const space = new BeamSpace(run);
  const layout = layoutOf(run, space);
  if (layout.shape.reduce((all, count) => all * count) > MOST_VALUES) {
    const cause = `a grid of ${layout.shape.join(' × ')} is too large. Choose a coarser level.`;
    throw new InputError({ file: run.folder, cause });
  }
  mkdirSync(folder);
  for (const [index, frame] of run.frames.entries()) {
    const dt = frame.time - (run.frames[index - 1]?.time ?? 0);
    const data = sampled(layout, space.densityOf(frame));
    await writeHdf5(join(folder, `density_${frameNumber(frame.number)}.h5`), (file) => {
      describeSeries(file, frameNumber(0).length);
      addIteration(file, { ...frame, dt }, layout, data);
    });
  }
}

export const openPmdFormat: ExportFormat = {
  label: 'openPMD, Cartesian',
  summary: "A gas's number density for WarpX in 3D, with the beam along z. A file for each frame.",
  extension: '',
  field: 'numberDensity',
  write: (run, path) => writeSeries(run, path, cartesian),
};

export const thetaModeFormat: ExportFormat = {
  label: 'openPMD, thetaMode',
  summary:
    "A gas's number density for WarpX in RZ: its mean round the beam. A file for each frame.",
  extension: '',
  field: 'numberDensity',
  write: (run, path) => writeSeries(run, path, thetaMode),
};
