import { plainData } from '../../solver/case/editing/edit-yaml.ts';
import { withData } from '../../solver/case/editing/reconcile.ts';
import type { ModelName } from '../../solver/case/schema/fields.ts';
import { withModel } from './convert-model.ts';

const EMPTY_BOX = `kerf: 1
title: Untitled
domain:
  min: [0, 0]
  max: [0.2, 0.1]
  cells: [128, 64]
geometry:
physics:
initial:
boundaries:
time:
`;

/** The text of an empty box of a model's fluid. Its empty sections hold their places in the file. */
export const blankCase = (model: ModelName): string =>
  withData(EMPTY_BOX, withModel(plainData(EMPTY_BOX), model));
