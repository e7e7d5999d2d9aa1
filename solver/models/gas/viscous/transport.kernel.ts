import type { Gas, GasName } from '../../../case/gases.ts';
import { max, sqrt } from '../../../kernel/math.ts';

const REFERENCE_TEMPERATURE = 300;
/** Sutherland's factor falls far too fast in a very cold gas, so it is held below this. */
const COLDEST = 50;

/**
 * A property goes as Tⁿ / (1 + S / T). Sutherland's n = 1/2 is that of hard molecules, and is too low
 * in a hot gas. Here n is in sixteenths, which square roots can give, and S is fitted from 100 to 600 K.
 */
interface Law {
  readonly sixteenths: number;
  readonly viscosity: number;
  readonly conductivity: number;
}

const LAWS: Record<GasName, Law> = {
  air: { sixteenths: 10, viscosity: 55, conductivity: 80 },
  argon: { sixteenths: 10, viscosity: 77, conductivity: 83 },
  helium: { sixteenths: 11, viscosity: 0, conductivity: 0 },
  hydrogen: { sixteenths: 11, viscosity: 2, conductivity: 44 },
  nitrogen: { sixteenths: 10, viscosity: 50, conductivity: 61 },
};

/** `base` to a power between 0 and 1 that has few binary digits. */
function binaryPower(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  const root = sqrt(base);
  return exponent >= 0.5
    ? root * binaryPower(root, 2 * exponent - 1)
    : binaryPower(root, 2 * exponent);
}

export interface Transport {
  readonly viscosity: number;
  readonly conductivity: number;
}

export function transportAt(gas: Gas, temperature: number): Transport {
  if (gas.name === undefined) return gas;
  const law = LAWS[gas.name];
  const power = binaryPower(temperature * (1 / REFERENCE_TEMPERATURE), law.sixteenths / 16);
  const held = max(temperature, COLDEST);
  const property = (key: keyof Transport): number =>
    gas[key] * (1 + law[key] / REFERENCE_TEMPERATURE) * ((power * held) / (held + law[key]));
  return { viscosity: property('viscosity'), conductivity: property('conductivity') };
}
