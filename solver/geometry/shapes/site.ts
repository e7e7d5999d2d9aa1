import type { Dimension, Vector } from '../../common/vector.ts';
import type { Expression } from '../../expression/syntax.ts';
import { FormulaField } from './formula-field.ts';
import type { Frame } from './frame.ts';
import type { Region } from './region.ts';
import type { Terms } from './terms.ts';

/** What a shape needs to know of its place in the geometry to become a region. */
export interface Site {
  readonly dimension: Dimension;
  /** The domain's extent along each axis. */
  readonly size: Vector;
  readonly frame: Frame;
  readonly terms: Terms;
  /** The fields made so far, so that shapes with a common surface share one. */
  readonly fields: Map<Expression, FormulaField>;
  /** The index of the shape's walls among the fluid's surfaces. */
  readonly surface: number;
  /** An error at one of the shape's keys. */
  refuse(key: string, cause: string): Error;
}

export function fieldOf(term: Expression, { fields, terms }: Site): FormulaField {
  const field = fields.get(term) ?? new FormulaField(term, terms);
  fields.set(term, field);
  return field;
}

/** Where the smooth term `left` is below `right`. */
export function below(left: Expression, right: Expression, site: Site): Region {
  const term = site.terms.binary('-', left, right);
  if (term.kind === 'constant') return term.value < 0;
  return { kind: 'field', field: fieldOf(term, site), isOutside: false, surface: site.surface };
}
