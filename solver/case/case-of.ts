import type { Gas } from './gases.ts';
import type { Case } from './schema/case.ts';
import type { ModelName } from './schema/fields.ts';
import type { Boundary, Initial, Physics } from './schema/physics.ts';

/** A case whose model is known. */
export interface CaseOf<Model extends ModelName> extends Case {
  physics: Physics<Model>;
  initial?: Initial<Model>;
  boundaries: Record<string, Boundary<Model>>;
}

/** The schema has checked every section against the model that `physics` names. */
export const hasModel = <Model extends ModelName>(
  setup: Case,
  model: Model,
): setup is CaseOf<Model> => setup.physics?.model === model;

export function caseOf<Model extends ModelName>(setup: Case, model: Model): CaseOf<Model> {
  if (hasModel(setup, model)) return setup;
  throw new Error(`The ${model} model was given a case of another kind`);
}

export const gasOf = (setup: Case): Gas => caseOf(setup, 'compressible').physics.gas;
