const PREFIXES: Record<string, number> = {
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  µ: 1e-6, // the micro sign
  μ: 1e-6, // Greek mu
  m: 1e-3,
  c: 1e-2,
  d: 1e-1,
  h: 1e2,
  k: 1e3,
  M: 1e6,
  G: 1e9,
};

const TAKE_PREFIXES: Record<string, number> = {
  m: 1,
  s: 1,
  g: 1e-3,
  K: 1,
  N: 1,
  Pa: 1,
  J: 1,
  W: 1,
  Hz: 1,
  mol: 1,
  rad: 1,
  L: 1e-3,
  l: 1e-3,
  bar: 1e5,
  Torr: 101325 / 760,
  torr: 101325 / 760,
};

const PLAIN: Record<string, number> = {
  in: 0.0254,
  inch: 0.0254,
  ft: 0.3048,
  micron: 1e-6,
  min: 60,
  h: 3600,
  hr: 3600,
  day: 86400,
  deg: Math.PI / 180,
  '°': Math.PI / 180,
  rpm: Math.PI / 30,
  knot: 1852 / 3600,
  knots: 1852 / 3600,
  kn: 1852 / 3600,
  atm: 101325,
  psi: 6894.757293168361,
  cP: 1e-3,
  cSt: 1e-6,
};

/** Each unit's size in SI. */
const UNITS = new Map([
  ...Object.entries(PREFIXES).flatMap(([prefix, factor]) =>
    Object.entries(TAKE_PREFIXES).map(([name, size]) => [prefix + name, factor * size] as const),
  ),
  ...Object.entries(TAKE_PREFIXES),
  ...Object.entries(PLAIN),
]);

/** Volume flows in m³/s at standard conditions. The gas's density there makes them mass flows. */
const STANDARD_FLOWS = new Map([
  ['sccm', 1e-6 / 60],
  ['slm', 1e-3 / 60],
]);

const CELSIUS = /^(degC|°C)(?![\p{L}\d_])/u;
const NAME = /^(°|\p{L}+)(?![\p{L}\d_(])/u;
const POWER = /^(?:\^([-+]?\d+)(?![.\d])|(²)|(³))/;

export const UNIT_NAMES: readonly string[] = [...UNITS.keys(), ...STANDARD_FLOWS.keys(), 'degC'];

/** The size in SI of a single unit such as `mm`. */
export const unitSize = (name: string): number | undefined => UNITS.get(name);

/** A unit read from text: a value in it is `factor * value + offset` in SI. */
export interface Unit {
  readonly factor: number;
  readonly offset: number;
  /** The number of characters read. */
  readonly length: number;
}

type StandardDensity = () => number;

function readAtom(text: string, standardDensity: StandardDensity): Unit | undefined {
  if (text.startsWith('(')) {
    const inner = readProduct(text.slice(1), standardDensity);
    return inner && text[inner.length + 1] === ')'
      ? { ...inner, length: inner.length + 2 }
      : undefined;
  }
  const name = NAME.exec(text)?.[0] ?? '';
  const flow = STANDARD_FLOWS.get(name);
  const factor = flow === undefined ? UNITS.get(name) : flow * standardDensity();
  return factor === undefined ? undefined : { factor, offset: 0, length: name.length };
}

function readPower(text: string, standardDensity: StandardDensity): Unit | undefined {
  const atom = readAtom(text, standardDensity);
  const power = atom && POWER.exec(text.slice(atom.length));
  if (!atom || !power) return atom;
  const exponent = power[1] === undefined ? (power[2] ? 2 : 3) : Number(power[1]);
  return { factor: atom.factor ** exponent, offset: 0, length: atom.length + power[0].length };
}

function readProduct(text: string, standardDensity: StandardDensity): Unit | undefined {
  let unit = readPower(text, standardDensity);
  while (unit && /^[*/·.]/.test(text.slice(unit.length))) {
    const next = readPower(text.slice(unit.length + 1), standardDensity);
    if (!next) break;
    const factor =
      text[unit.length] === '/' ? unit.factor / next.factor : unit.factor * next.factor;
    unit = { factor, offset: 0, length: unit.length + 1 + next.length };
  }
  return unit;
}

/** Reads the longest unit, such as `W/(m*K)`, at the start of `text`. */
export function readUnit(text: string, standardDensity: StandardDensity): Unit | undefined {
  const celsius = CELSIUS.exec(text);
  if (celsius) return { factor: 1, offset: 273.15, length: celsius[0].length };
  return readProduct(text, standardDensity);
}
