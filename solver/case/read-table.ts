import { Sheet } from '../common/sheet/sheet.ts';
import type { Table } from '../expression/syntax.ts';
import { readUnit, type Unit } from '../expression/units.ts';
import type { TableKeys } from './schema/tables.ts';

const MOST_ROWS = 1_000_000;
const AS_IT_IS = { factor: 1, offset: 0 };

/** Units that headings have, and expressions do not. */
const OWN_UNITS: readonly [RegExp, typeof AS_IT_IS][] = [
  [/^(%|per ?cent)$/i, { factor: 0.01, offset: 0 }],
  [/^(F|[°º] ?F|deg(rees?)?[ _]?F|fahrenheit)$/i, { factor: 5 / 9, offset: (459.67 * 5) / 9 }],
];

/** How headings spell the units that expressions spell otherwise. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/^(1|-|psu|pss-?78|ppt|‰|ppm|si)$/i, ''],
  [/^(sec|secs|seconds?)$/i, 's'],
  [/^(mins|minutes?)$/i, 'min'],
  [/^(hrs|hours?)$/i, 'h'],
  [/^(d|days)$/i, 'day'],
  [/^met(er|re)s?$/i, 'm'],
  [/^(feet|foot)$/i, 'ft'],
  [/^(C|[°º] ?C|deg(rees?)?[ _]?C|celsius)$/i, 'degC'],
  [/^degrees?$/i, 'deg'],
  [/(?<=[a-zA-Z])(-?\d)/g, '^$1'],
  [/(?<=\S) +(?=\S)/g, '*'],
];

interface Row {
  readonly knot: number;
  readonly value: number;
  readonly line: number;
}

function unitOf(
  sheet: Sheet,
  column: number,
  given: string | undefined,
  standardDensity: () => number,
): Omit<Unit, 'length'> {
  const written = given ?? sheet.headings[column]?.unit ?? '';
  const text = SPELLINGS.reduce((spelt, [pattern, name]) => spelt.replace(pattern, name), written);
  if (sheet.holdsDates(column)) return AS_IT_IS;
  if (written === '' && /^date/i.test(sheet.headings[column]?.name ?? '')) {
    throw sheet.fault(
      'its dates are plain numbers. Write them with the year first, as in 2024-02-01.',
    );
  }
  if (text === '') return AS_IT_IS;
  const [, own] = OWN_UNITS.find(([pattern]) => pattern.test(written)) ?? [];
  if (own) return own;
  const spellings = text === text.toUpperCase() ? [text, text.toLowerCase()] : [text];
  const unit = spellings
    .map((each) => readUnit(each, standardDensity))
    .find((each) => each?.length === text.length);
  if (unit && Number.isFinite(unit.factor)) return unit;
  const advice =
    'Give the units of both columns, as in "units: [h, cm]", with 1 for a number that is to stay as it is.';
  throw sheet.fault(
    `"${written}" in column ${column + 1} is not a unit that can be used here. ${advice}`,
  );
}

function chooseColumns(sheet: Sheet, wanted: TableKeys['columns']): readonly number[] {
  if (wanted) return wanted.map((name) => sheet.columnNamed(name));
  const { filled, headings } = sheet;
  const hasTextFirst = filled[0] > 0 && headings[0]?.name;
  const isTime = (column: number): boolean =>
    sheet.holdsDates(column) || /^time$/i.test(headings[column]?.name ?? '');
  if (filled.length === 2 && !hasTextFirst)
    return isTime(filled[1]) && !isTime(filled[0]) ? filled.toReversed() : filled;
  if (filled.length < 2) throw sheet.tooFewColumns('a table needs two columns');
  const names = filled.map((column) => headings[column]?.name || column + 1);
  throw sheet.fault(`choose two of its columns with "columns", from: ${names.join(', ')}`);
}

/** The rows in increasing order. A file may run either way, but not both. */
function inOrder(sheet: Sheet, rows: Row[]): Row[] {
  const direction = Math.sign(rows[rows.length - 1].knot - rows[0].knot) || 1;
  const stray = rows.find(
    (row, index) => index > 0 && direction * (row.knot - rows[index - 1].knot) <= 0,
  );
  if (!stray) return direction > 0 ? rows : rows.reverse();
  throw sheet.fault(
    'the first column repeats a value here, or turns back. It must keep rising or keep falling.',
    stray.line,
  );
}

/** A CSV file as a function in SI. Dates become the seconds since the earliest. */
export function readTable(keys: TableKeys, text: string, standardDensity: () => number): Table {
  const sheet = new Sheet(keys.file, text);
  const columns = chooseColumns(sheet, keys.columns);
  const found: Row[] = [];
  sheet.forEachRow(columns, ([knot, value], line) => {
    if (Number.isNaN(knot + value))
      throw sheet.fault('this row lacks a value. Fill it in, or remove the row.', line);
    if (found.push({ knot, value, line }) > MOST_ROWS)
      throw sheet.fault(`it has more than ${MOST_ROWS.toLocaleString('en')} rows`);
  });
  if (found.length < 2) throw sheet.fault('it needs two rows or more');
  const rows = inOrder(sheet, found);
  const [knotUnit, valueUnit] = columns.map((column, place) =>
    unitOf(sheet, column, keys.units?.[place], standardDensity),
  );
  const start = sheet.holdsDates(columns[0]) ? rows[0].knot : 0;
  return {
    knots: rows.map(({ knot }) => knotUnit.factor * (knot - start) + knotUnit.offset),
    values: rows.map(({ value }) => valueUnit.factor * value + valueUnit.offset),
  };
}
