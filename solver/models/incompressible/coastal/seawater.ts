import type { Seawater } from '../../../case/schema/models/coastal.ts';
import {
  binary,
  constant,
  type Expression,
  plus,
  times,
  unary,
} from '../../../expression/syntax.ts';

const FREEZING = 273.15;
/** The equation is written for the temperature scale of 1968. */
const TO_IPTS_68 = 1.00024;
/** Those of water at 10 °C with a salinity of 35. */
const THERMAL_EXPANSION = 1.67e-4;
const HALINE_CONTRACTION = 7.6e-4;

/** Millero and Poisson 1981: the polynomials in °C that multiply 1, S, S^1.5 and S². */
const UNESCO = [
  [999.842594, 6.793952e-2, -9.09529e-3, 1.001685e-4, -1.120083e-6, 6.536332e-9],
  [0.824493, -4.0899e-3, 7.6438e-5, -8.2467e-7, 5.3875e-9],
  [-5.72466e-3, 1.0227e-4, -1.6546e-6],
  [4.8314e-4],
];

const scaledAbove = (value: Expression, zero: number, factor: number): Expression =>
  times(constant(factor), binary('-', value, constant(zero)));

const polynomial = (coefficients: readonly number[], of: Expression): Expression =>
  coefficients.map(constant).reduceRight((sum, coefficient) => plus(coefficient, times(of, sum)));

/** EOS-80 at the pressure of the surface. */
function unescoDensity(temperature: Expression, salinity: Expression): Expression {
  const celsius = scaledAbove(temperature, FREEZING, TO_IPTS_68);
  const [pure, first, root, second] = UNESCO.map((terms) => polynomial(terms, celsius));
  const rootOfSalinity = unary('sqrt', binary('max', salinity, constant(0)));
  const ofSalt = [first, times(root, rootOfSalinity), times(second, salinity)].reduce(plus);
  return plus(pure, times(salinity, ofSalt));
}

/** `fields` holds expressions of the temperature, in K, and of the salinity, where they vary. */
export function seawaterDensity(
  { seawater, density }: { seawater: Seawater; density: number },
  fields: Partial<Record<string, Expression>>,
): Expression {
  const { temperature = constant(seawater.temperature) } = fields;
  const { salinity = constant(seawater.salinity) } = fields;
  if (seawater.equation === 'unesco') return unescoDensity(temperature, salinity);
  const { thermalExpansion = THERMAL_EXPANSION, halineContraction = HALINE_CONTRACTION } = seawater;
  return [
    constant(density),
    scaledAbove(temperature, seawater.temperature, -density * thermalExpansion),
    scaledAbove(salinity, seawater.salinity, density * halineContraction),
  ].reduce(plus);
}
