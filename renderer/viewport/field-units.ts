const UNITS = new Map([
  ['density', 'kg/m³'],
  ['pressure', 'Pa'],
  ['temperature', 'K'],
  ...['u', 'v', 'w', 'speed'].map((name) => [name, 'm/s'] as const),
]);

export const unitOfField = (name: string): string => UNITS.get(name) ?? '';
