import type { InputError } from '../../common/errors.ts';
import { parseNumber } from '../../common/numbers.ts';
import { decodeText, utf16Order } from '../../common/text.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';

const code = (character: string): number => character.charCodeAt(0);
const [LINE_FEED, RETURN, SPACE, PLUS, MINUS, POINT, COMMA, ZERO, E] = Array.from(
  '\n\r +-.,0e',
  code,
);
const LOWER_CASE_BIT = 32;
/** A longer word or line is cut short. */
const LONGEST_TEXT = 10_000;
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Text in an encoding that keeps ASCII as it is, without a byte-order mark. */
function asciiCompatible(reading: Reading, bytes: Buffer): Buffer {
  if (!utf16Order(bytes)) return bytes.subarray(bytes.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  checkLimit(reading, bytes.length, 'bytes of text');
  return Buffer.from(decodeText(bytes));
}

/** Reads words and numbers straight from bytes, since a large file would not fit in a string. */
export class Scanner {
  readonly reading: Reading;
  readonly bytes: Buffer;
  position = 0;

  constructor(reading: Reading, bytes: Buffer) {
    this.reading = reading;
    this.bytes = asciiCompatible(reading, bytes);
  }

  /** Moves to the next word, and says whether there is one. */
  hasMore(): boolean {
    while (this.position < this.bytes.length && this.bytes[this.position] <= SPACE) this.position++;
    return this.position < this.bytes.length;
  }

  /** Moves to the next word of this line, and says whether there is one. */
  hasMoreOnLine(): boolean {
    for (; !this.isLineEnd(this.position); this.position++) {
      if (this.bytes[this.position] > SPACE) return true;
    }
    return false;
  }

  /** Takes the next word if it is `keyword`, in any letter case. */
  accept(keyword: string): boolean {
    this.hasMore();
    const { bytes, position } = this;
    for (let index = 0; index < keyword.length; index++) {
      if ((bytes[position + index] | LOWER_CASE_BIT) !== keyword.charCodeAt(index)) return false;
    }
    if (bytes[position + keyword.length] > SPACE) return false;
    this.position += keyword.length;
    return true;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) throw this.expected(`"${keyword}"`);
  }

  skipWord(): void {
    this.hasMore();
    while (this.bytes[this.position] > SPACE) this.position++;
  }

  word(): string {
    this.hasMore();
    const start = this.position;
    this.skipWord();
    return this.bytes.toString('utf8', start, Math.min(this.position, start + LONGEST_TEXT));
  }

  skipLine(): void {
    while (!this.isLineEnd(this.position)) this.position++;
  }

  restOfLine(): string {
    const start = this.position;
    this.skipLine();
    return decodeText(
      this.bytes.subarray(start, Math.min(this.position, start + LONGEST_TEXT)),
    ).trim();
  }

  /** The rest of this line. Then moves past its end, and no further. */
  takeLine(): string {
    const line = this.restOfLine();
    const isPair =
      this.bytes[this.position] === RETURN && this.bytes[this.position + 1] === LINE_FEED;
    this.position += isPair ? 2 : 1;
    return line;
  }

  /** The next word as a number, or NaN if it is not one. */
  numberOrNaN(): number {
    this.hasMore();
    const start = this.position;
    const value = this.shortDecimal();
    if (!Number.isNaN(value) && !(this.bytes[this.position] > SPACE)) return value;
    this.position = start;
    return parseNumber(this.word());
  }

  number(): number {
    const start = this.position;
    const value = this.numberOrNaN();
    if (Number.isFinite(value)) return value;
    this.position = start;
    throw this.expected('a number');
  }

  expected(what: string): InputError {
    if (!this.hasMore()) return this.fault(`the file is cut off where ${what} should come`);
    return this.fault(`expected ${what}, but found ${JSON.stringify(this.word().slice(0, 40))}`);
  }

  /** An error at the present line. */
  fault(cause: string): InputError {
    let line = 1;
    for (let index = 0; index < this.position; index++) {
      const isPair = this.bytes[index] === RETURN && this.bytes[index + 1] === LINE_FEED;
      if (this.isLineEnd(index) && !isPair) line++;
    }
    return refusal(this.reading, cause, line);
  }

  reportProgress(): void {
    this.reading.progress(this.position / this.bytes.length);
  }

  private isLineEnd(index: number): boolean {
    const byte = this.bytes[index];
    return byte === LINE_FEED || byte === RETURN || index >= this.bytes.length;
  }

  private sign(): number {
    const byte = this.bytes[this.position];
    if (byte === MINUS || byte === PLUS) this.position++;
    return byte === MINUS ? -1 : 1;
  }

  private digits(leading: number): number {
    let value = leading;
    for (let digit; (digit = this.bytes[this.position] - ZERO) >= 0 && digit <= 9;) {
      value = 10 * value + digit;
      this.position++;
    }
    return value;
  }

  /** A whole number times a power of ten rounds correctly while both are exact. Otherwise NaN. */
  private shortDecimal(): number {
    const sign = this.sign();
    const start = this.position;
    let mantissa = this.digits(0);
    if (this.position === start) return NaN;
    let exponent = 0;
    if (this.bytes[this.position] === POINT || this.bytes[this.position] === COMMA) {
      const fractionStart = ++this.position;
      mantissa = this.digits(mantissa);
      exponent = fractionStart - this.position;
    }
    if ((this.bytes[this.position] | LOWER_CASE_BIT) === E) {
      this.position++;
      const exponentSign = this.sign();
      const exponentStart = this.position;
      exponent += exponentSign * this.digits(0);
      if (this.position === exponentStart) return NaN;
    }
    if (mantissa > Number.MAX_SAFE_INTEGER || Math.abs(exponent) >= EXACT_POWERS.length) return NaN;
    const power = EXACT_POWERS[Math.abs(exponent)];
    return sign * (exponent < 0 ? mantissa / power : mantissa * power);
  }
}
