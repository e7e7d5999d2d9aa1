import { createRequire } from 'node:module';
import { readText, sidecarOf } from '../files.ts';
import type { Reading } from '../reading.ts';
import { lengthUnitIn, metresIn } from '../units.ts';

/** A coordinate reference system. */
export interface Crs {
  readonly epsg?: number;
  readonly geographic: boolean;
  /** The metres in one unit of a projected system. */
  readonly unit: number;
  readonly heightUnit?: string | null;
  /** As WKT or a PROJ string, where it is known in full. */
  readonly definition?: string;
}

interface KnownSystem {
  readonly wkid: number;
  readonly latestWkid: number;
  readonly name: string;
  readonly description: string;
  readonly wkt: string;
  readonly authority: string;
}

const WGS_84 = 4326;

/** The registry takes a tenth of a second to load, so it is searched only when a file needs it. */
function findKnown(matches: (system: KnownSystem) => boolean): KnownSystem | undefined {
  const listOf = (kind: string): KnownSystem[] => {
    const lists: Record<string, KnownSystem[]> = createRequire(import.meta.url)(
      `@esri/proj-codes/pe_list_${kind}.json`,
    );
    return Object.values(lists)[0];
  };
  return listOf('geogcs').find(matches) ?? listOf('projcs').find(matches);
}

/** The code of a system by its Esri or EPSG name, which is all that most .prj files give. */
function codeNamed(name: string): number | undefined {
  const plain = (text: string): string => text.toLowerCase().replaceAll(/[^a-z\d]/g, '');
  const wanted = plain(name);
  const isNamed = (system: KnownSystem): boolean =>
    system.authority === 'EPSG' &&
    [system.name, system.description].some((each) => plain(each) === wanted);
  return wanted === 'wgs84' ? WGS_84 : findKnown(isNamed)?.latestWkid;
}

/** The first node of these kinds in a WKT text, with its brackets. */
function nodeIn(wkt: string, kinds: RegExp): string | undefined {
  const start = wkt.search(kinds);
  let depth = 0;
  for (const bracket of wkt.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    depth += Number(bracket[0] === '[') - Number(bracket[0] === ']');
    if (depth === 0 && start >= 0) return wkt.slice(start, start + bracket.index + 1);
  }
  return undefined;
}

function lastUnitIn(node = ''): { name?: string; size: number } {
  const units = [...node.matchAll(/(?<!ANGLE|SCALE)UNIT\s*\[\s*"([^"]*)"\s*,\s*([\d.eE+-]+)/gi)];
  return { name: units.at(-1)?.[1], size: Number(units.at(-1)?.[2]) || 1 };
}

function crsOfWkt(wkt: string, knownCode?: number): Crs | undefined {
  const node = nodeIn(wkt, /\b(PROJ|GEO[GD])CR?S\s*\[/i);
  if (!node) return undefined;
  const geographic = /^GEO/i.test(node);
  const stated = /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(node)?.[1];
  return {
    epsg: knownCode ?? (stated ? Number(stated) : codeNamed(/"([^"]*)"/.exec(node)?.[1] ?? '')),
    geographic,
    unit: geographic ? 1 : lastUnitIn(node).size,
    heightUnit: lengthUnitIn(lastUnitIn(nodeIn(wkt, /\bVERT_?CR?S\s*\[/i)).name),
    definition: node,
  };
}

export function crsOfCode(code: number): Crs | undefined {
  const known = findKnown(({ wkid, latestWkid }) => wkid === code || latestWkid === code);
  return known && crsOfWkt(known.wkt, code);
}

/** Esri's names for the datums of the keyword form. */
const DATUM_NAMES: Record<string, string | undefined> = {
  WGS84: 'WGS_1984',
  WGS72: 'WGS_1972',
  NAD83: 'NAD_1983',
  NAD27: 'NAD_1927',
  GDA94: 'GDA_1994',
};

function utmCode(zone: number, datum: string, isSouth: boolean): number | undefined {
  const name = DATUM_NAMES[datum] ?? datum;
  const utm = codeNamed(`${name}_UTM_Zone_${zone}${isSouth ? 'S' : 'N'}`);
  return utm ?? (isSouth ? codeNamed(`${name}_MGA_Zone_${zone}`) : undefined);
}

/** The older form of a .prj file: lines such as "Projection UTM" and "Zone 56". */
function crsOfKeywords(text: string): Crs | undefined {
  const field = (key: string): string | undefined =>
    new RegExp(`^[ \\t]*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toUpperCase();
  const projection = field('Projection');
  if (!projection) return undefined;
  const datum = field('Datum') ?? field('Spheroid') ?? 'WGS84';
  const heightUnit = lengthUnitIn(field('Zunits'));
  if (projection === 'GEOGRAPHIC') {
    const epsg =
      codeNamed(`GCS_${DATUM_NAMES[datum] ?? datum}`) ?? codeNamed(datum.replace('NAD', 'NAD '));
    return { epsg, geographic: true, unit: 1, heightUnit };
  }
  // Here "feet" are those of the US survey.
  const unit = metresIn(lengthUnitIn(field('Units'))?.replace(/^ft$/, 'ftUS') ?? 'm');
  const zone = Number(field('Zone'));
  const isSouth = zone < 0 || Number(field('Yshift')) === 10_000_000;
  const epsg =
    projection === 'UTM' && unit === 1 ? utmCode(Math.abs(zone), datum, isSouth) : undefined;
  return { ...(epsg && crsOfCode(epsg)), geographic: false, unit, heightUnit };
}

function crsOfProjString(definition: string): Crs {
  const geographic = /\+proj=(longlat|latlong)/.test(definition);
  const unit = metresIn(lengthUnitIn(/\+units=(\S+)/.exec(definition)?.[1]) ?? 'm');
  return { geographic, unit, definition };
}

/** Reads "EPSG:n", WKT, a PROJ string or the keywords of an older .prj file. */
export function parseCrs(text: string): Crs | undefined {
  const code = /^\s*(?:EPSG\s*:*\s*)?(\d+)\s*$/i.exec(text)?.[1];
  if (code) return crsOfCode(Number(code));
  if (/^\s*WGS ?(19)?84\s*$/i.test(text)) return crsOfCode(WGS_84);
  if (/^\s*\+proj=/.test(text)) return crsOfProjString(text.trim());
  return crsOfWkt(text) ?? crsOfKeywords(text);
}

/** The system in the .prj file beside a file, if there is one. */
export function crsBeside(reading: Reading): Crs | undefined {
  const file = sidecarOf(reading, '.prj');
  const crs = file && parseCrs(readText(file));
  if (file && !crs)
    reading.warn('the .prj file beside it names no coordinate system that Kerf knows');
  return crs;
}
