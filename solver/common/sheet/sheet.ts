import { InputError } from '../errors.ts';
import { suggestion } from '../suggest.ts';
import {
  type DecimalMark,
  decimalMarkOf,
  isBlank,
  isDate,
  isValue,
  type Separator,
  SEPARATORS,
  splitCells,
  valueOf,
} from './cells.ts';
import { type Heading, headingsIn } from './headings.ts';

/** The rows that the layout is worked out from. */
const SAMPLE_ROWS = 500;
const COMMENT = /^\s*(#(?![A-Z/\d]+[!?]?[,;\t])|%|\/\/|!|>|```)/;
const EMPTY = /^[\s,;|"\p{Cc}]*$/u;

interface Line {
  readonly text: string;
  readonly number: number;
}

/** The lines that are not empty. */
function* linesOf(text: string): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    const line = text.slice(start, end - 1);
    if (!EMPTY.test(line)) yield { text: line, number };
    start = end;
  }
}

const valueCount = (cells: string[]): number => cells.filter(isValue).length;

const filledWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

function separatorOf(lines: readonly Line[]): Separator {
  // Text with a separator left in it shows that the line was split in the wrong places.
  const scoreOf = (cell: string): number =>
    isValue(cell) ? 1 : /\d[,;|][-\d]/.test(cell) ? -2 : 0;
  const scores = SEPARATORS.map((separator) =>
    lines
      .flatMap(({ text }) => splitCells(text, separator))
      .reduce((sum, cell) => sum + scoreOf(cell), 0),
  );
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** The first row that has as many values as most do, or a faulty row of the table just above it. */
function firstDataRow(rows: readonly string[][]): number {
  const counts = rows.map(valueCount);
  const usual = counts.filter((count) => count > 0).sort((a, b) => a - b);
  let first = counts.findIndex((count) => count >= usual[usual.length >> 1]);
  while (counts[first - 1] > 0 && rows[first - 1].length === rows[first].length) first--;
  return first;
}

function notANumber(cell: string): string {
  const isOtherDate = /^\d\d?[-/. ]\w{1,9}[-/. ]\d{2,4}|^[a-z]{3,9} \d\d?,? \d{4}/i.test(cell);
  const advice = isOtherDate ? '. Write dates with the year first, as in 2024-02-01.' : '';
  return `"${cell.slice(0, 40)}" is not a number${advice}`;
}

/** A table of numbers in text, as spreadsheets, loggers and scripts write one. */
export class Sheet {
  /** One for each column, or none. */
  readonly headings: readonly Heading[];
  /** The columns that hold numbers or dates. */
  readonly filled: readonly number[];
  private readonly file: string;
  private readonly text: string;
  private readonly separator: Separator;
  private readonly mark: DecimalMark;
  private readonly sample: readonly string[][];
  private readonly firstLine: number;
  private readonly width: number;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
    const lines = linesOf(text)
      .filter((line) => !COMMENT.test(line.text))
      .take(SAMPLE_ROWS)
      .toArray();
    this.separator = separatorOf(lines);
    const rows = lines.map((line) => splitCells(line.text, this.separator));
    const first = firstDataRow(rows);
    if (first < 0) throw this.fault('it holds no rows of numbers');
    this.sample = rows.slice(first);
    this.firstLine = lines[first].number;
    const widths = this.sample.map(filledWidth).sort((a, b) => a - b);
    const usualWidth = widths[widths.length >> 1];
    this.headings = this.findHeadings(usualWidth, lines[first - 1]);
    this.width = Math.max(usualWidth, this.headings.length);
    const columns = Array.from({ length: this.width }, (_, column) => column);
    this.filled = columns.filter((column) =>
      this.sample.some((cells) => isValue(cells[column] ?? '')),
    );
    const mark = decimalMarkOf(this.sample.flat(), this.separator);
    if (typeof mark === 'object') {
      const advice = 'Save it with decimal points and no thousands separators.';
      throw this.fault(`the comma in "${mark.doubtful}" may mark decimals or thousands. ${advice}`);
    }
    this.mark = mark;
  }

  fault(cause: string, line?: number): InputError {
    return new InputError({ file: this.file, line, cause });
  }

  /** An error for a table with too few columns of numbers, which shows a cell that is not one. */
  tooFewColumns(need: string): InputError {
    const text = this.sample[0].find((cell) => !isValue(cell) && !isBlank(cell));
    const example = text === undefined ? '' : `, and ${notANumber(text)}`;
    return this.fault(
      `${need}, but it has numbers in ${this.filled.length}${example}`,
      this.firstLine,
    );
  }

  holdsDates(column: number): boolean {
    return isDate(this.sample[0][column] ?? '');
  }

  /** The column that has this heading, or this number, counted from 1. */
  columnNamed(wanted: string): number {
    const names = this.headings.map(({ name }) => name);
    const named = names.findIndex((name) => name.toLowerCase() === wanted.trim().toLowerCase());
    const column = named < 0 && /^\d+$/.test(wanted) ? Number(wanted) - 1 : named;
    if (column >= 0 && column < this.width) return column;
    const advice =
      names.length > 0 ? suggestion(wanted, names) : `Use a number from 1 to ${this.width}.`;
    throw this.fault(`it has no column "${wanted}". ${advice}`);
  }

  /** Visits the values of some columns, row by row. A blank cell is NaN. */
  forEachRow(columns: readonly number[], visit: (values: number[], line: number) => void): void {
    for (const { text, number } of linesOf(this.text)) {
      if (number < this.firstLine || COMMENT.test(text)) continue;
      const cells = splitCells(text, this.separator);
      const isShifted =
        filledWidth(cells) > this.width || (this.separator === ' ' && cells.length < this.width);
      if (isShifted || columns.some((column) => column >= cells.length)) {
        throw this.fault(
          `the table has ${this.width} columns, but this row has ${filledWidth(cells)}`,
          number,
        );
      }
      visit(
        columns.map((column) => this.valueAt(cells[column], column, number)),
        number,
      );
    }
  }

  private valueAt(cell: string, column: number, line: number): number {
    const value = valueOf(cell, this.mark);
    if (Number.isFinite(value) || isBlank(cell)) return value;

    throw this.fault(`in column ${column + 1}, ${notANumber(cell)}`, line);
  }

  /** The headings may be in a comment. Fewer of them than cells is the sign of decimal commas. */
  private findHeadings(width: number, lineAbove?: Line): Heading[] {
    const above = linesOf(this.text)
      .take(this.firstLine)
      .filter(({ number }) => number < this.firstLine)
      .toArray();
    const texts = above.map(({ text }) => text);
    const plain = headingsIn(
      texts.filter((text) => !COMMENT.test(text)),
      this.separator,
      width,
    );
    const headings = plain.length > 0 ? plain : headingsIn(texts.slice(-1), this.separator, width);
    const hasSplitNumbers =
      headings.length === 0 &&
      this.separator === ',' &&
      filledWidth(splitCells(lineAbove?.text ?? '', ',')) > 1 &&
      this.sample.every((cells) => cells.every((cell) => /^[-+]?\d*$/.test(cell)));
    if (!hasSplitNumbers) return headings;
    const advice = 'If commas mark its decimals, separate the cells with semicolons.';
    throw this.fault(`its rows have more cells than it has headings. ${advice}`, this.firstLine);
  }
}
