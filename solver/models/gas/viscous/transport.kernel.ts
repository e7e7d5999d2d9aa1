import { type Gas, TRANSPORT } from '../../../case/gases.ts';
import { max, sqrt } from '../../../kernel/math.ts';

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
  const { reference, coldest, laws } = TRANSPORT;
  const law = laws[gas.name];
  const power = binaryPower(temperature * (1 / reference), law.sixteenths / 16);
  const held = max(temperature, coldest);
  const property = (key: keyof Transport): number =>
    gas[key] * (1 + law[key] / reference) * ((power * held) / (held + law[key]));
  return { viscosity: property('viscosity'), conductivity: property('conductivity') };
}
