import { z } from 'zod';
import { binary, constant, type Expression, unary, variable } from '../../../expression/syntax.ts';
import { type CaseContext, degrees, keys, positive, vector } from '../values.ts';

/** In degrees for each hour. */
const SPEEDS = {
  M2: 28.9841042,
  S2: 30,
  N2: 28.4397295,
  K2: 30.0821373,
  K1: 15.0410686,
  O1: 13.9430356,
  P1: 14.9589314,
  Q1: 13.3986609,
  M4: 57.9682084,
  MS4: 58.9841042,
  M6: 86.9523127,
};

export type Constituent = keyof typeof SPEEDS;
export const CONSTITUENTS = Object.keys(SPEEDS) as Constituent[];

export const periodOf = (constituent: Constituent): number => (360 * 3600) / SPEEDS[constituent];

/** A list of currents, each `velocity` times cos(2π t / period - phase). */
export function tideSchema(context: CaseContext) {
  const wave = keys({
    constituent: z.enum(CONSTITUENTS).optional(),
    period: positive(context).optional(),
    velocity: vector(context),
    phase: degrees(context).default(0),
  }).refine(({ constituent, period }) => !constituent !== !period, {
    error: 'give either constituent or period',
  });
  return z.array(wave);
}

/** One component of a steady or changing current, with the tide added. */
export function withTide(
  current: Expression,
  tide: z.output<ReturnType<typeof tideSchema>>,
  axis: number,
): Expression {
  return tide.reduce((sum, { constituent, period, velocity, phase }) => {
    if (velocity[axis] === 0) return sum;
    const frequency = constant((2 * Math.PI) / (constituent ? periodOf(constituent) : period!));
    const lag = constant((phase * Math.PI) / 180);
    const angle = binary('-', binary('*', frequency, variable('t')), lag);
    return binary('+', sum, binary('*', constant(velocity[axis]), unary('cos', angle)));
  }, current);
}
