const UNITS = new Map([
  ['density', 'kg/m³'],
  ['pressure', 'Pa'],
  ['temperature', 'K'],
  ...['u', 'v', 'w', 'speed'].map((name) => [name, 'm/s'] as const),
]);

export const unitOfField = (name: string): string => UNITS.get(name) ?? '';

const TOTAL_UNITS = new Map([
  ...['x', 'y', 'z'].map((name) => [name, 'N'] as const),
  ['mass', 'kg/s'],
]);

/** The unit of a column such as `drag.x`. In a planar case, totals are per metre of depth. */
export function unitOfMonitor(column: string, isPlanar: boolean): string {
  const quantity = column.slice(column.lastIndexOf('.') + 1);
  const total = TOTAL_UNITS.get(quantity);
  if (!total) return unitOfField(quantity);
  return isPlanar ? `${total}/m` : total;
}
