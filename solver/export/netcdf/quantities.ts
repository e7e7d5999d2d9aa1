// What the CF conventions call Kerf's fields.
import type { Case } from '../../case/schema/case.ts';
import type { Field } from '../../case/schema/fields.ts';
import { allShapes } from '../../case/schema/geometry.ts';
import type { Attributes } from '../hdf5.ts';

/** As UDUNITS spells them. */
const UNITS = new Map([
  ['kg/m³', 'kg m-3'],
  ['kg/m⁴', 'kg m-4'],
  ['1/m³', 'm-3'],
  ['m/s', 'm s-1'],
  ['1/s', 's-1'],
  ['1/s²', 's-2'],
]);

const PURE_NUMBERS = ['mach', 'salinity'];

const IN_THE_SEA = new Map([
  ['u', 'sea_water_x_velocity'],
  ['v', 'sea_water_y_velocity'],
  ['w', 'upward_sea_water_velocity'],
  ['speed', 'sea_water_speed'],
  ['pressure', 'sea_water_pressure_due_to_sea_water'],
  ['density', 'sea_water_potential_density'],
  ['temperature', 'sea_water_potential_temperature'],
  ['salinity', 'sea_water_practical_salinity'],
]);

/** Whether a case is of seawater, or of a liquid over a terrain that ends at sea level. */
export function isSea({ physics, geometry, domain }: Case): boolean {
  if (physics?.model !== 'incompressible') return false;
  const hasTerrain = allShapes(geometry).some(({ shape }) => shape.type === 'terrain');
  return 'seawater' in physics || (hasTerrain && domain.max[domain.dimension - 1] === 0);
}

export function fieldAttributes(setup: Case, { name, unit }: Field): Attributes {
  const isUpward = name === 'v' && setup.domain.dimension === 2;
  return {
    long_name: name,
    standard_name: isSea(setup) ? IN_THE_SEA.get(isUpward ? 'w' : name) : undefined,
    units: PURE_NUMBERS.includes(name) ? '1' : (UNITS.get(unit) ?? unit),
  };
}
