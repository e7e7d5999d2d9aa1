import { appendFileSync, existsSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { csvRow } from '../../common/csv.ts';
import { writeWhole, writing } from '../../output/files.ts';

const FIRST_LINE = /^(?:"[^"]*"|[^"\n])*\n/;
const CELL = /(?:"[^"]*"|[^",\n])+/g;

const cellsOf = (line: string): string[] => line.match(CELL) ?? [];

/** Keeps `monitors.csv`. */
export class MonitorTable {
  private readonly path: string;
  /** For each column of the file, its place in a row of values, or -1 once it has been dropped. */
  private readonly places: readonly number[];
  private bytes: number;

  /**
   * It keeps the first `rows` rows of an earlier table, with all their columns. Where a column was
   * not monitored, it holds NaN.
   */
  constructor(path: string, columns: readonly string[], rows: number) {
    const text =
      rows > 0 && existsSync(path) ? writing(path, () => readFileSync(path, 'utf8')) : '';
    const heading = FIRST_LINE.exec(text)?.[0] ?? '';
    const [earlier, own] = [cellsOf(heading), cellsOf(csvRow(columns))];
    const all = [...earlier, ...own.filter((column) => !earlier.includes(column))];
    const padding = ',NaN'.repeat(all.length - earlier.length);
    const kept = text.slice(heading.length).split('\n').slice(0, -1).slice(0, rows);
    writeWhole(path, [all.join(), ...kept.map((row) => row + padding), ''].join('\n'));
    this.path = path;
    this.bytes = statSync(path).size;
    this.places = all.map((column) => own.indexOf(column));
  }

  /** A row that does not fit on the disk is taken out, since a number cut short looks whole. */
  append(values: readonly number[]): void {
    const row = csvRow(this.places.map((place) => values[place] ?? NaN));
    writing(this.path, () => {
      try {
        appendFileSync(this.path, row);
      } catch (error) {
        truncateSync(this.path, this.bytes);
        throw error;
      }
    });
    this.bytes += row.length;
  }

  /** Makes sure that the rows so far would outlast a power cut. */
  flush(): void {
    writing(this.path, () => appendFileSync(this.path, '', { flush: true }));
  }
}
