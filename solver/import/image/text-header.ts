import { parseNumber } from '../../common/numbers.ts';
import { typeNamed } from '../binary.ts';
import { fileBeside, type NamedFile, readPart, statusOf } from '../files.ts';
import { type Reading, refusal } from '../reading.ts';
import { Scanner } from '../text/scanner.ts';
import type { StoredType } from './stored-voxels.ts';

const MOST_HEADER_BYTES = 2 ** 22;
const MOST_FILES = 100_000;

/** The lines of "key, separator, value" that start an NRRD or a MetaImage file. */
export class TextHeader {
  private readonly reading: Reading;
  private readonly fields = new Map<string, string>();
  private readonly scanner: Scanner;
  /** The bytes of a byte-order mark, which the scanner does not count. */
  private readonly markBytes: number;

  /** Reads up to and including the line that `isLast` picks. Keys lose their spaces and case. */
  constructor(reading: Reading, separator: string, isLast: (line: string) => boolean) {
    const head = readPart(reading, Math.min(MOST_HEADER_BYTES, statusOf(reading).size));
    this.reading = reading;
    this.scanner = new Scanner(reading, head);
    this.markBytes = head.length - this.scanner.bytes.length;
    while (this.scanner.position < this.scanner.bytes.length) {
      const line = this.scanner.takeLine();
      const split = line.indexOf(separator);
      const key = line.slice(0, split).replaceAll(/\s/g, '').toLowerCase();
      if (split > 0) this.fields.set(key, line.slice(split + 1).trim());
      if (isLast(line)) break;
    }
  }

  /** Where data that follows the header starts: in the file, or in a scanner's text of it. */
  end(isText: boolean): number {
    return this.scanner.position + (isText ? 0 : this.markBytes);
  }

  /** The value of the first of these keys that the header has. */
  text(...keys: string[]): string | undefined {
    const values = keys.map((key) => this.fields.get(key.replaceAll(' ', '').toLowerCase()));
    return values.find((value) => value !== undefined);
  }

  required(key: string): string {
    const value = this.text(key);
    if (value === undefined) throw refusal(this.reading, `its header lacks "${key}"`);
    return value;
  }

  /** A list of numbers. One that is not a number is NaN, which later checks refuse. */
  numbers(...keys: string[]): number[] | undefined {
    return this.text(...keys)
      ?.split(/\s+/)
      .map(parseNumber);
  }

  dataType(key: string): StoredType {
    if (/int64|long.?long/i.test(this.required(key))) return 'int64';
    const type = typeNamed(this.required(key));
    if (type) return type;
    throw refusal(this.reading, `its voxels are "${this.required(key)}", which Kerf does not read`);
  }

  /** The files of a name, a LIST on the lines that follow, or "slice%03d.raw first last step". */
  dataFiles(value: string): NamedFile[] {
    return this.dataFileNames(value).map((name) => fileBeside(this.reading, name));
  }

  private dataFileNames(value: string): string[] {
    if (/^LIST(\s|$)/i.test(value)) {
      const names: string[] = [];
      while (this.scanner.hasMore()) names.push(this.scanner.restOfLine());
      return names;
    }
    const pattern = /^(.*)%(\d?\d?)d(\S*)\s+(\d+)\s+(\d+)(?:\s+(-?\d+))?/.exec(value);
    if (!pattern) return [value];
    const [, before, width, after, first, last, step = '1'] = pattern;
    const length = Math.min(MOST_FILES, (Number(last) - Number(first)) / Number(step) + 1);
    return Array.from({ length }, (_, index) => {
      const number = String(Number(first) + index * Number(step));
      return before + number.padStart(Number(width), '0') + after;
    });
  }
}
