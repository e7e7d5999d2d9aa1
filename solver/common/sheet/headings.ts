import { isValue, type Separator, splitCells } from './cells.ts';

export interface Heading {
  readonly name: string;
  /** As in "depth (m)", "depth [m]" or a row of units below the names. */
  readonly unit?: string;
}

/** How a row of units differs from a row of names. */
const UNIT_CELL =
  /^([[(].*[\])]|-|%|°.*|deg.*|[kcmuμ]?m(\/s)?|met(er|re)s|ft|feet|m?s|sec|min|hr?|K|[hk]?Pa|m?bar|psu|UTC|\S+\/\S+)?$/i;

function headingOf(cell: string, unitCell = ''): Heading {
  const bracketed = /^(.*?)\s*[[(](.*)[\])]$/;
  const [, name = cell, unit] = bracketed.exec(cell) ?? [];
  return { name, unit: (unit ?? bracketed.exec(unitCell)?.[2] ?? unitCell).trim() || undefined };
}

function headingCells(line: string, separator: Separator): string[] {
  const text = line.normalize('NFKC').replace(/^\s*(#|%|\/\/|!)+ */, '');
  return splitCells(
    separator === ' ' ? text.replaceAll(/(?<=[^\])\s])\s+(?=[[(])/g, '') : text,
    separator,
  );
}

/** The headings in the lines above a table that is `width` columns wide. A title gives none. */
export function headingsIn(
  above: readonly string[],
  separator: Separator,
  width: number,
): Heading[] {
  const fits = (cells: string[]): boolean =>
    (separator === ' ' ? cells.length === width : cells.length >= width) && !cells.some(isValue);
  const [last, beforeLast] = above
    .slice(-2)
    .reverse()
    .map((line) => headingCells(line, separator));
  if (!last || !fits(last)) return [];
  const isUnitsRow = beforeLast && fits(beforeLast) && last.every((cell) => UNIT_CELL.test(cell));
  return isUnitsRow
    ? beforeLast.map((cell, column) => headingOf(cell, last[column]))
    : last.map((cell) => headingOf(cell));
}
