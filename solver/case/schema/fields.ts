import type { Dimension } from '../../common/vector.ts';

export const MODEL_NAMES = ['compressible', 'incompressible', 'heat', 'poisson'] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

export const VELOCITY_NAMES = ['u', 'v', 'w'] as const;

const OF_ANY_FLOW = ['speed', 'vorticity', 'qCriterion', 'schlieren', 'wallShearStress'] as const;
const DERIVED_NAMES = [...OF_ANY_FLOW, 'mach', 'numberDensity', 'meanFreePath'] as const;
export type DerivedName = (typeof DERIVED_NAMES)[number];

/** All that decides which fields a case has. */
export interface FieldChoice {
  readonly model: ModelName;
  readonly dimension: Dimension;
  readonly scalars: readonly string[];
}

export function gasFieldNames(dimension: Dimension): string[] {
  return ['density', ...VELOCITY_NAMES.slice(0, dimension), 'pressure', 'temperature'];
}

/** The fields that a model solves for. */
export function ownFieldNames({ model, dimension, scalars }: FieldChoice): string[] {
  return {
    compressible: gasFieldNames(dimension),
    incompressible: [...VELOCITY_NAMES.slice(0, dimension), 'pressure', 'density', ...scalars],
    heat: ['temperature'],
    poisson: ['phi'],
  }[model];
}

const DERIVED: Record<ModelName, readonly DerivedName[]> = {
  compressible: DERIVED_NAMES,
  incompressible: OF_ANY_FLOW,
  heat: [],
  poisson: [],
};

/** The fields that are worked out from a model's own on demand. */
export const derivedFieldNames = (model: ModelName): readonly DerivedName[] => DERIVED[model];

const UNITS = new Map([
  ['density', 'kg/m³'],
  ...[...VELOCITY_NAMES, 'speed'].map((name) => [name, 'm/s'] as const),
  ['pressure', 'Pa'],
  ['wallShearStress', 'Pa'],
  ['temperature', 'K'],
  ['vorticity', '1/s'],
  ['qCriterion', '1/s²'],
  ['schlieren', 'kg/m⁴'],
  ['numberDensity', '1/m³'],
  ['meanFreePath', 'm'],
]);

export interface Field {
  readonly name: string;
  /** Empty for a pure number, and for a quantity whose meaning the user chooses. */
  readonly unit: string;
  readonly isDerived: boolean;
}

interface FieldOwner {
  readonly domain: { readonly dimension: Dimension };
  readonly physics?: { readonly model: ModelName; readonly scalars?: object };
}

/** A case's fields: the model's own, then the derived ones. Without `physics` it has none. */
export function fieldsOf({ domain: { dimension }, physics }: FieldOwner): Field[] {
  if (!physics) return [];
  const { model, scalars = {} } = physics;
  const describe = (names: readonly string[], isDerived: boolean): Field[] =>
    names.map((name) => ({ name, unit: UNITS.get(name) ?? '', isDerived }));
  return [
    ...describe(ownFieldNames({ model, dimension, scalars: Object.keys(scalars) }), false),
    ...describe(derivedFieldNames(model), true),
  ];
}
