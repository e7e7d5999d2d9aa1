// Rough figures for a capillary's flow, from choked ends and Poiseuille's law.
import { gasConstantOf, namedGas } from '../../case/gases.ts';
import { rounded } from '../../common/numbers.ts';
import type { Written } from './options.ts';
import type { Plan } from './plan.ts';

/** The mass flux of a choked opening, over the density and the speed of sound before it. */
const CHOKED = 0.58;
/** How many times its time of response a capillary takes to settle. */
const SETTLING = 3;

export const inMicroseconds = (seconds: number): Written => ({
  text: `${rounded(1e6 * seconds, 2)} us`,
  value: rounded(seconds, 2),
});

interface Estimates {
  /** In the bore. */
  readonly pressure: number;
  /** The time that filling or venting takes. */
  readonly settling: number;
}

function scalesOf({ options, narrowest, tubeDiameter, dimension, length }: Plan) {
  const gas = namedGas(options.gas);
  const heat = gasConstantOf(gas) * options.temperature.value;
  const { value: diameter } = tubeDiameter;
  return {
    heat,
    escape: CHOKED * Math.sqrt(gas.gamma * heat),
    friction: (32 * gas.viscosity) / narrowest ** 2,
    area: (Math.PI * narrowest ** 2) / 4,
    tubeArea: Math.PI * diameter * (dimension === 2 ? narrowest : diameter / 4),
    half: length.value / 2,
  };
}

/** The flow must supply all the gas that the bore and the tubes come to hold. */
function byFlow(plan: Plan): Estimates {
  const { options, supplies, tubes, inset, widest, narrowest, dimension } = plan;
  const { heat, escape, friction, area, tubeArea, half } = scalesOf(plan);
  const flow = supplies.reduce((sum, { value }) => sum + value, 0);
  const flux = flow / (2 * area);
  const way = tubes.length === 1 ? half : inset.value;
  const pressure = Math.sqrt(((flux * heat) / escape) ** 2 + 2 * friction * way * flux * heat);
  const tubeLength = options.fill.length?.value ?? options.bore.value;
  const widening = dimension === 2 ? 1 + tubeLength / narrowest : 1;
  const volume =
    (2 * half * area * widest) / narrowest + tubes.length * tubeArea * tubeLength * widening;
  const stay = flow > 0 ? (pressure * volume) / (heat * flow) : half / escape;
  return { pressure, settling: SETTLING * stay };
}

function byPressure(plan: Plan): Estimates {
  const { escape, friction, area, tubeArea, half } = scalesOf(plan);
  const pressure = Math.max(...plan.supplies.map(({ value }) => value));
  const crossing = half / escape;
  const exchange = (crossing * 2 * area) / (2 * area + plan.tubes.length * tubeArea);
  const diffusion = (friction * half ** 2) / (2 * pressure);
  return { pressure, settling: SETTLING * (crossing + exchange + diffusion) };
}

export const estimatesOf = (plan: Plan): Estimates =>
  plan.options.fill.flow ? byFlow(plan) : byPressure(plan);
