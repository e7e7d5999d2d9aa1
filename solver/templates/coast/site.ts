import { resolve } from 'node:path';
import { rounded } from '../../common/numbers.ts';
import type { Place, Proposal, ShapeKeys } from '../../import/inspection.ts';
import { openFile } from '../../import/open-file.ts';
import { proposeImport } from '../../import/propose.ts';
import { refusal } from '../../import/reading.ts';
import { degreesOf } from '../../import/terrain/degrees.ts';
import { alongTransect, type Projection } from '../../import/terrain/projection.ts';
import { middleOf } from '../../import/terrain/survey.ts';
import { mapOf, terrainShape } from '../../import/terrain/terrain-shape.ts';
import { type CoastOptions, TERRAIN_KEYS } from './options.ts';
import { Waters } from './waters.ts';

/** The columns of cells with water in them, and the cells in each, unless the user chooses. */
const COLUMNS = { 2: 192, 3: 1200 };
const LAYERS = { 2: 24, 3: 10 };
const FEWEST_CELLS = 8;

/** The water that a case is about, and the grid over it. */
export interface Site {
  readonly dimension: 2 | 3;
  /** The terrain's keys, as the case is to spell them. */
  readonly shape: ShapeKeys;
  readonly domain: { min: number[]; max: number[]; cells: number[] };
  readonly cellSize: number;
  readonly waters: Waters;
  readonly latitude?: number;
  /** From the file's coordinates to the case's. */
  readonly toMetres: (place: Place) => Place;
  /** From eastward and northward parts to those along the case's level axes. */
  readonly alongAxes: (vector: Place) => number[];
  readonly warnings: readonly string[];
}

function gridOver(waters: Waters, extent: Proposal['domain'], options: CoastOptions) {
  const dimension = extent.min.length === 2 ? 2 : 3;
  const [min, max] = [extent.min, extent.max].map((corner) => corner.slice(0, -1));
  const wanted = options.cellSize ?? (waters.area / COLUMNS[dimension]) ** (1 / (dimension - 1));
  const cells = min.map((low, axis) =>
    Math.max(FEWEST_CELLS, 2 * Math.round((max[axis] - low) / wanted / 2)),
  );
  const domain = {
    min: [...min, -rounded(1.02 * waters.deepest, 3)],
    max: [...max, 0],
    cells: [...cells, options.layers ?? LAYERS[dimension]],
  };
  return { domain, cellSize: (max[0] - min[0]) / cells[0] };
}

/** Without a transect, x runs east. */
function axesOf(
  map: Projection,
  transect: CoastOptions['transect'],
  dimension: number,
): Pick<Site, 'toMetres' | 'alongAxes'> {
  if (!transect)
    return { toMetres: map.toMetres, alongAxes: (vector) => vector.slice(0, dimension - 1) };
  const { toMetres, length } = alongTransect(map, transect.from, transect.to);
  const [from, to] = [transect.from, transect.to].map(map.toMetres);
  return {
    toMetres,
    alongAxes: ([east, north]) => [(east * (to[0] - from[0]) + north * (to[1] - from[1])) / length],
  };
}

/** `given` are the options as the user wrote them. */
export async function siteOf(options: CoastOptions, given: ShapeKeys, folder: string) {
  const dimension = options.transect ? 2 : (options.dimension ?? 3);
  const keys = Object.fromEntries(Object.entries(given).filter(([key]) => key in TERRAIN_KEYS));
  const file = await openFile(resolve(folder, options.file), { ...keys, type: 'terrain' });
  if (file.kind !== 'terrain') throw refusal(file.reading, 'it is not a terrain');
  const proposal = await proposeImport(file, { keys, dimension });
  const origin = options.origin ?? TERRAIN_KEYS.origin.parse(proposal.shape.origin);
  const waters = new Waters(await terrainShape(file, { ...options, origin }, { dimension }));
  if (waters.area === 0) {
    const advice =
      'If its values are depths, give "positive: down"; or raise the water with "datum".';
    throw refusal(file.reading, `it has no water in the part that is chosen. ${advice}`);
  }
  const { opened, map } = await mapOf(file, { ...options, origin });
  return {
    dimension,
    shape: { type: 'terrain', name: 'bed', ...proposal.shape, file: options.file },
    ...gridOver(waters, proposal.domain, options),
    waters,
    latitude: options.latitude ?? (await degreesOf(opened))?.(middleOf(map.area))[1],
    ...axesOf(map, options.transect, dimension),
    warnings: [...new Set(file.warnings)].map((warning) =>
      warning.replace(`${file.reading.name}: `, 'The file: '),
    ),
  } satisfies Site;
}
