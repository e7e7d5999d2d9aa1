import { parseNumber } from '../numbers.ts';

/** A space stands for any run of blanks. Where two fit a file equally, the earlier is taken. */
export const SEPARATORS = ['\t', ';', '|', ',', ' '] as const;

export type Separator = (typeof SEPARATORS)[number];
export type DecimalMark = '.' | ',';

const DATE =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?)? ?(?:Z|UTC|GMT|([-+])(\d\d):?(\d\d)?)?$/;
const BLANK = /^([-+]?nan|n\/?a|#n\/a|null|none|-+)?$/i;

/** A number whose thousands are set apart, by its decimal mark. */
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[-+−]?[1-9]\d{0,2}([,'’\u00a0\u202f]\d{3})+(\.\d*)?$/,
  ',': /^[-+−]?[1-9]\d{0,2}([.'’\u00a0\u202f]\d{3})+(,\d*)?$/,
};

export const isDate = (cell: string): boolean => DATE.test(cell);

/** Whether the cell is empty, or says that it has no value. */
export const isBlank = (cell: string): boolean => BLANK.test(cell);

export function splitCells(line: string, separator: Separator): string[] {
  if (!line.includes('"')) {
    return separator === ' '
      ? line.trim().split(/[ \t]+/)
      : line.split(separator).map((cell) => cell.trim());
  }
  const cells = [''];
  for (const [index, run] of line.split('"').entries()) {
    const isQuoted = index % 2 === 1;
    const [first, ...others] = isQuoted
      ? [run]
      : run.split(separator === ' ' ? /[ \t]+/ : separator);
    cells[cells.length - 1] += first;
    for (const other of others) cells.push(other);
  }
  return cells.map((cell) => cell.trim()).filter((cell) => cell !== '' || separator !== ' ');
}

/** Seconds since 1970, for a date that starts with its year. Otherwise NaN. */
function secondsOf(cell: string): number {
  const match = DATE.exec(cell);
  if (!match) return NaN;
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = match
    .slice(1)
    .map((part) => Number(part ?? 0));
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1) return NaN;
  const zone = (match[7] === '-' ? -60 : 60) * (60 * zoneHours + zoneMinutes);
  return midnight.getTime() / 1000 + 3600 * hour + 60 * minute + second - zone;
}

/** The number or the date in a cell. Otherwise NaN. */
export function valueOf(cell: string, mark: DecimalMark): number {
  if (GROUPED[mark].test(cell)) {
    return parseNumber(cell.replaceAll(mark === '.' ? /[^-−\d.]/g : /[^-−\d,]/g, ''));
  }
  const value =
    cell.endsWith(',') || (mark === '.' && cell.includes(',')) ? NaN : parseNumber(cell);
  return Number.isNaN(value) ? secondsOf(cell) : value;
}

export const isValue = (cell: string): boolean =>
  Number.isFinite(valueOf(cell, '.')) || Number.isFinite(valueOf(cell, ','));

/** The decimal mark that these cells use, or the cell that leaves it in doubt, such as 1,234. */
export function decimalMarkOf(
  cells: readonly string[],
  separator: Separator,
): DecimalMark | { doubtful: string } {
  const numbers = cells.filter((cell) => isValue(cell) && !isDate(cell));
  const proves = (mark: DecimalMark, other: DecimalMark): boolean =>
    numbers.some((cell) => cell.includes(mark) && !GROUPED[other].test(cell));
  if (proves(',', '.')) return ',';
  const doubtful = numbers.find((cell) => cell.includes(','));
  if (proves('.', ',') || doubtful === undefined) return '.';
  // Spreadsheets write semicolons just where the comma is the decimal mark.
  return separator === ';' ? ',' : { doubtful };
}
