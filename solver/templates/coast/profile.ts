// A cast of temperature and salinity, under the headings that instruments and people give it.
import { readTableText } from '../../case/load-case.ts';
import type { TableKeys } from '../../case/schema/tables.ts';
import { rounded } from '../../common/numbers.ts';
import { rangeOf } from '../../common/range.ts';
import { Sheet } from '../../common/sheet/sheet.ts';
import { givenTable } from '../given-table.ts';

const PRESSURE = /^(pres|prd?m$|p$)/i;
/** The patterns of each quantity's heading, the best first. Without headings, this is their order. */
const HEADINGS = {
  depth: [/(^|[_ ])depth|^dep(sm)?$/i, /^(z$|height|elev)/i, PRESSURE],
  temperature: [/(^|[_ ])temp|^(t|theta|t\d{3}c)$/i],
  salinity: [/(^|[_ ])p?sal|^sp?$/i],
};
/** No sea is this hot in °C or °F, or this cold in K. */
const LEAST_KELVINS = 200;

export interface Profile {
  readonly temperature?: TableKeys;
  readonly salinity?: TableKeys;
  /** Whether its first column falls from 0 with the depth, as a height does. */
  readonly isUpward: boolean;
  readonly note: string;
}

interface Column {
  readonly name: string;
  readonly unit?: string;
}

function columnOf(
  { headings, filled }: Sheet,
  quantity: keyof typeof HEADINGS,
): Column | undefined {
  if (headings.length === 0) {
    const column = filled.at(Object.keys(HEADINGS).indexOf(quantity));
    return column === undefined ? undefined : { name: String(column + 1) };
  }
  const candidates = filled.map((column) => headings[column] ?? { name: '' });
  return HEADINGS[quantity].flatMap((pattern) =>
    candidates.filter(({ name }) => pattern.test(name)),
  )[0];
}

/** A decibar of seawater is a metre deep, to about 1%. */
function depthUnitOf(sheet: Sheet, { name, unit }: Column): string {
  if (/^(db|dbar|decibars?)$/i.test(unit ?? '')) return '1';
  if (!PRESSURE.test(name) || !unit) return unit ?? /[_ ](ft|feet|cm|km)$/i.exec(name)?.[1] ?? 'm';
  throw sheet.fault(`"${name}" is in ${unit}, and only a pressure in dbar stands for the depth`);
}

function temperatureUnitOf({ name, unit = name }: Column, values: readonly number[]): string {
  if (/(^|[°º_ ]|deg)F(ahrenheit)?$/i.test(unit)) return 'degF';
  return rangeOf(values).min > LEAST_KELVINS ? 'K' : 'degC';
}

export function profileOf(file: string, folder: string): Profile {
  const sheet = new Sheet(file, readTableText(file, folder));
  const [depth, temperature, salinity] = (['depth', 'temperature', 'salinity'] as const).map(
    (quantity) => columnOf(sheet, quantity),
  );
  const first = temperature ?? salinity;
  if (!depth || !first) {
    const found = sheet.headings.map(({ name }) => name).join(', ') || 'none';
    throw sheet.fault(
      `a profile needs a column of numbers headed "depth", and "temperature" or "salinity". Its headings are: ${found}.`,
    );
  }
  const keysOf = ({ name }: Column, unit: string): TableKeys => ({
    file,
    columns: [depth.name, name],
    units: [depthUnitOf(sheet, depth), unit],
  });
  const { knots, values } = givenTable(keysOf(first, '1'), folder);
  const [top, bottom] = [knots[0], knots[knots.length - 1]];
  const sources = Object.entries({ depth, temperature, salinity }).flatMap(([quantity, column]) =>
    column ? `${quantity} from column "${column.name}"` : [],
  );
  return {
    temperature: temperature && keysOf(temperature, temperatureUnitOf(temperature, values)),
    salinity: salinity && keysOf(salinity, '1'),
    isUpward: -top > bottom,
    note: `The profile gives ${sources.join(', ')}. Below ${rounded(Math.max(-top, bottom), 3)} m its last values hold.`,
  };
}
