import { parseNumber } from '../../common/numbers.ts';
import { counted } from '../../common/text.ts';
import { readBytes } from '../files.ts';
import { type Reading, refusal } from '../reading.ts';
import { Scanner } from '../text/scanner.ts';
import { checkGridSize, evenlySpaced, increasingGrid, markGaps, type Survey } from './survey.ts';

/** The keywords of Esri and of GeoClaw, by their meaning. */
const KEYWORDS = {
  columns: /^(ncols|mx)$/,
  rows: /^(nrows|my)$/,
  x: /^x(ll|lower|llcorner|llcent(er|re))$/,
  y: /^y(ll|lower|llcorner|llcent(er|re))$/,
  step: /^(cellsize|dx|xdim)$/,
  stepY: /^(dy|ydim)$/,
  noData: /^no_?data(_?val(ue)?)?$/,
};

type Header = Partial<Record<keyof typeof KEYWORDS, { keyword: string; values: number[] }>>;

/** Esri puts each keyword before its value, and GeoClaw usually after. Titles are passed over. */
function readHeader(scanner: Scanner): Header {
  const header: Header = {};
  while (scanner.hasMore()) {
    const start = scanner.position;
    const words = scanner
      .restOfLine()
      .toLowerCase()
      .split(/[\s=:]+|,\s/)
      .filter(Boolean);
    const names = Object.keys(KEYWORDS) as (keyof Header)[];
    const meaningOf = (word: string) => names.find((name) => KEYWORDS[name].test(word));
    const keyword = words.find(meaningOf) ?? '';
    const meaning = meaningOf(keyword);
    if (meaning)
      header[meaning] = { keyword, values: words.map(parseNumber).filter(Number.isFinite) };
    else if (header.columns && !words[0]?.startsWith('#')) {
      scanner.position = start;
      break;
    }
  }
  return header;
}

function readValues(scanner: Scanner, width: number, height: number): Float64Array {
  const promise = `its header promises ${width} × ${height} values`;
  if (2 * width * height - 1 > scanner.bytes.length - scanner.position) {
    throw refusal(scanner.reading, `it is cut off: ${promise}, and the file is too short for them`);
  }
  const values = new Float64Array(width * height);
  for (let index = 0; index < values.length; index++) {
    if (!scanner.hasMore())
      throw scanner.fault(`it is cut off: ${promise}, but it holds ${counted(index, 'value')}`);
    values[index] = scanner.accept('nan') || scanner.accept('-nan') ? NaN : scanner.number();
    if (index % 2 ** 20 === 0) scanner.reportProgress();
  }
  if (scanner.hasMore()) throw scanner.fault(`it is inconsistent: ${promise}, but it holds more`);
  return values;
}

/** An Esri ASCII raster, or a GeoClaw grid of type 2 or 3. Rows run from north to south. */
export function readAsciiGrid(reading: Reading): Survey {
  const scanner = new Scanner(reading, readBytes(reading));
  const header = readHeader(scanner);
  const required = (meaning: keyof Header, keyword: string): number => {
    const value = header[meaning]?.values[0];
    if (value === undefined) throw scanner.fault(`its header lacks a number for "${keyword}"`);
    return value;
  };
  const [width, height] = [required('columns', 'ncols'), required('rows', 'nrows')];
  checkGridSize(reading, width, height);
  const stepX = required('step', 'cellsize');
  const stepY = header.stepY?.values[0] ?? header.step?.values[1] ?? stepX;
  if (!(stepX > 0 && stepY > 0)) throw refusal(reading, 'its cell size is not above zero');
  const firstOf = (axis: 'x' | 'y', step: number): number =>
    required(axis, `${axis}llcorner`) + (header[axis]?.keyword.endsWith('corner') ? step / 2 : 0);
  const xs = evenlySpaced(firstOf('x', stepX), stepX, width);
  const ys = evenlySpaced(firstOf('y', stepY), stepY, height).reverse();
  const values = readValues(scanner, width, height);
  markGaps(values, header.noData ? header.noData.values[0] : -9999);
  const hasCells = /llc/.test(header.x?.keyword ?? '');
  return { samples: increasingGrid(reading, { xs, ys, values, hasCells }) };
}
