/** J/(mol K). */
const MOLAR_GAS_CONSTANT = 8.314462618;
const STANDARD_PRESSURE = 101325;
const STANDARD_TEMPERATURE = 273.15;

export const GAS_NAMES = ['air', 'argon', 'helium', 'hydrogen', 'nitrogen'] as const;
export type GasName = (typeof GAS_NAMES)[number];

/** An ideal gas with constant specific heats. */
export interface Gas {
  /** A named gas's viscosity and conductivity vary with temperature. Those below are at 300 K. */
  readonly name?: GasName;
  readonly gamma: number;
  readonly cv: number;
  readonly viscosity: number;
  readonly conductivity: number;
}

/** Molar mass in kg/mol, and the dilute gas's viscosity and conductivity at 300 K. */
const PROPERTIES = {
  air: { gamma: 1.4, molarMass: 28.9647e-3, viscosity: 18.54e-6, conductivity: 26.38e-3 },
  argon: { gamma: 5 / 3, molarMass: 39.948e-3, viscosity: 22.72e-6, conductivity: 17.8e-3 },
  helium: { gamma: 5 / 3, molarMass: 4.002602e-3, viscosity: 19.92e-6, conductivity: 155.7e-3 },
  hydrogen: { gamma: 1.405, molarMass: 2.01588e-3, viscosity: 8.94e-6, conductivity: 186.6e-3 },
  nitrogen: { gamma: 1.4, molarMass: 28.0134e-3, viscosity: 17.88e-6, conductivity: 25.94e-3 },
} satisfies Record<GasName, object>;

/**
 * A property goes as Tⁿ / (1 + S / T). Sutherland's n = 1/2 is that of hard molecules, and is too low
 * in a hot gas. Here n is in sixteenths, which square roots can give, and S is fitted from 100 to 600 K.
 */
export const TRANSPORT = {
  /** The temperature of `PROPERTIES`. */
  reference: 300,
  /** Sutherland's factor falls far too fast in a very cold gas, so it is held below this. */
  coldest: 50,
  laws: {
    air: { sixteenths: 10, viscosity: 55, conductivity: 80 },
    argon: { sixteenths: 10, viscosity: 77, conductivity: 83 },
    helium: { sixteenths: 11, viscosity: 0, conductivity: 0 },
    hydrogen: { sixteenths: 11, viscosity: 2, conductivity: 44 },
    nitrogen: { sixteenths: 10, viscosity: 50, conductivity: 61 },
  } satisfies Record<GasName, object>,
};

export function namedGas(name: GasName): Gas {
  const { molarMass, ...properties } = PROPERTIES[name];
  return { name, ...properties, cv: MOLAR_GAS_CONSTANT / molarMass / (properties.gamma - 1) };
}

export const gasConstantOf = ({ gamma, cv }: Gas): number => (gamma - 1) * cv;

/** The density at which an sccm is measured. */
export const standardDensityOf = (gas: Gas): number =>
  STANDARD_PRESSURE / (gasConstantOf(gas) * STANDARD_TEMPERATURE);

/** Whether the gas has viscosity or conducts heat. */
export const isDiffusive = (gas: Gas): boolean => gas.viscosity > 0 || gas.conductivity > 0;
