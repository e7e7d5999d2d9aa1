import { unitSize } from '../expression/units.ts';
import type { Reading } from './reading.ts';

/** The ways that files spell each unit of length. */
const SPELLINGS: Record<string, RegExp> = {
  m: /^(m|met(er|re)s?)$/,
  km: /^(km|kilomet(er|re)s?)$/,
  dm: /^(dm|decimet(er|re)s?)$/,
  cm: /^(cm|centimet(er|re)s?)$/,
  mm: /^(mm|millimet(er|re)s?)$/,
  um: /^((u|µ|μ|\\u00b5)m|microns?|micromet(er|re)s?)$/,
  nm: /^(nm|nanomet(er|re)s?)$/,
  in: /^(inch|inches)$/,
  ft: /^(ft|foot|feet)$/,
  ftUS: /^(ftus|us.?ft|foot.us|us.survey.f(oo|ee)t)$/,
  fathom: /^fathoms?$/,
};

const SURVEY_UNITS: Record<string, number> = { ftUS: 1200 / 3937, fathom: 1.8288 };

/** The short name of a unit of length, or null if the text is not one. */
export function lengthUnitIn(text: string | undefined): string | null {
  const plain = text?.trim().toLowerCase() ?? '';
  return Object.keys(SPELLINGS).find((unit) => SPELLINGS[unit].test(plain)) ?? null;
}

export const metresIn = (unit: string): number => SURVEY_UNITS[unit] ?? unitSize(unit);

/** The metres in one of a file's units. The case's `unit` counts only if the file states none. */
export function metresPerUnit(reading: Reading, stated: string | null, given?: number): number {
  if (stated === null) return given ?? 1;
  if (given !== undefined && given !== metresIn(stated)) {
    reading.warn(
      'the file states its own unit, so "unit" has no effect. Use "scale" to resize it.',
    );
  }
  return metresIn(stated);
}
