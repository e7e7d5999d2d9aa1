import type { TerrainFileOptions } from '../../case/schema/imported-shapes.ts';
import type { Heading } from '../../common/sheet/headings.ts';
import { Sheet } from '../../common/sheet/sheet.ts';
import { countBelow } from '../../common/sorted.ts';
import { readText } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { NumberList } from '../../common/number-lists.ts';
import type { Reading } from '../reading.ts';
import { lengthUnitIn } from '../units.ts';
import { EASTING, HEIGHT, LATITUDE, LONGITUDE, NORTHING } from './names.ts';
import type { Samples, ScatteredSamples, Survey } from './survey.ts';

/** A laser scan adds an intensity and a colour to each point. More columns make a matrix. */
const MOST_UNNAMED_COLUMNS = 7;

function chooseColumns(reading: Reading, sheet: Sheet): number[] {
  const { filled, headings } = sheet;
  const named = (pattern: RegExp, among = filled): number[] =>
    among.filter((column) => pattern.test(headings[column]?.name ?? ''));
  const pairs = [
    [EASTING, NORTHING],
    [LONGITUDE, LATITUDE],
  ];
  const plan = pairs
    .map((pair) => pair.flatMap((pattern) => named(pattern).slice(0, 1)))
    .find((found) => found.length === 2);
  const advice = 'Name the three to use, as in "columns: [x, y, z]".';
  if (filled.length < 3)
    throw sheet.tooFewColumns('a terrain needs three columns (x, y and a height)');
  if (plan) {
    const others = filled.filter((column) => !plan.includes(column));
    const heights = others.length === 1 ? others : named(HEIGHT, others);
    if (heights.length === 1) return [...plan, ...heights];
    throw sheet.fault(`it is not clear which column holds the heights. ${advice}`);
  }
  if (filled.length > (headings.length > 0 ? 3 : MOST_UNNAMED_COLUMNS)) {
    throw sheet.fault(
      `it is not clear which of its ${filled.length} columns are x, y and the height. ${advice}`,
    );
  }
  if (filled.length > 3) reading.warn(`of its ${filled.length} columns, the first three are used`);
  return filled.slice(0, 3);
}

/** The points as a grid, if they are every pair of some x and y, in any order. */
function asGridIfFull(points: ScatteredSamples): Samples {
  const count = points.values.length;
  const [xs, ys] = [points.xs, points.ys].map((axis) =>
    axis.toSorted().filter((entry, index, sorted) => entry !== sorted[index - 1]),
  );
  if (xs.length * ys.length !== count) return points;
  const values = new Float64Array(count);
  const isTaken = new Uint8Array(count);
  for (let point = 0; point < count; point++) {
    const node = countBelow(xs, points.xs[point]) + xs.length * countBelow(ys, points.ys[point]);
    if (isTaken[node]++) return points;
    values[node] = points.values[point];
  }
  return { layout: 'grid', xs, ys, values, hasCells: false };
}

/** The unit of a heading such as "depth (ft)" or "depth_ft". */
const unitOf = ({ name, unit }: Heading): string | null =>
  lengthUnitIn(unit?.split(/\s/)[0] ?? /[_ ]([^_ ]+)$/.exec(name)?.[1]);

/** Rows of x, y and height: XYZ, CSV, or a GeoClaw grid of type 1. */
export function readSoundings(reading: Reading, options: TerrainFileOptions): Survey {
  const sheet = new Sheet(reading.name, readText(reading));
  const columns =
    options.columns?.map((name) => sheet.columnNamed(name)) ?? chooseColumns(reading, sheet);
  const lists = columns.map(() => new NumberList());
  sheet.forEachRow(columns, (row, line) => {
    if (Number.isNaN(row[0] + row[1])) throw sheet.fault('this row lacks a coordinate', line);
    checkLimit(reading, lists[0].length + 1, 'scattered points');
    row.forEach((value, column) => lists[column].push(value));
  });
  const [xs, ys, values] = lists.map((list) => list.toArray());
  const [x, y, z] = columns.map((column) => sheet.headings[column] ?? { name: '' });
  const isGeographic =
    (LONGITUDE.test(x.name) && LATITUDE.test(y.name)) || /^(deg|°)/i.test(x.unit ?? '');
  return {
    samples: asGridIfFull({ layout: 'scattered', xs, ys, values }),
    planUnit: isGeographic ? 'degrees' : unitOf(x),
    heightUnit: unitOf(z),
    isCalledDepth: /depth/i.test(z.name),
  };
}
