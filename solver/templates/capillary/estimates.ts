// Rough figures for a capillary's flow, from choked ends and Poiseuille's law.
import { gasConstantOf, namedGas } from '../../case/gases.ts';
import { rounded } from '../../import/reading.ts';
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

/** The pressure in the bore, and the time that filling or venting takes. */
export function estimatesOf(plan: Plan): { pressure: number; settling: number } {
  const { options, narrowest: bore, supplies, tubes, tubeDiameter, inset, dimension } = plan;
  const gas = namedGas(options.gas);
  const heat = gasConstantOf(gas) * options.temperature.value;
  const escape = CHOKED * Math.sqrt(gas.gamma * heat);
  const [area, half] = [(Math.PI * bore ** 2) / 4, plan.length.value / 2];
  const friction = (32 * gas.viscosity) / bore ** 2;
  const values = supplies.map(({ value }) => value);
  if (options.fill.flow) {
    const flux = values.reduce((sum, flow) => sum + flow) / (2 * area);
    const way = tubes.length === 1 ? half : inset.value;
    const drop = 2 * friction * way * flux * heat;
    const pressure = Math.sqrt(((flux * heat) / escape) ** 2 + drop);
    const stay = flux > 0 ? (pressure * half) / (flux * heat) : half / escape;
    return { pressure, settling: SETTLING * stay };
  }
  const pressure = Math.max(...values);
  const tubeArea = Math.PI * tubeDiameter.value * (dimension === 2 ? bore : tubeDiameter.value / 4);
  const ways = 2 * area + tubes.length * tubeArea;
  const diffusion = (friction * half ** 2) / pressure;
  return {
    pressure,
    settling: SETTLING * (half / escape + (2 * area * half) / (ways * escape) + diffusion / 2),
  };
}
