import type { CaseOf } from '../../../case/case-of.ts';
import {
  add,
  AXIS_NAMES,
  axisOfSide,
  dot,
  length,
  scale,
  SIDE_NAMES,
  signOfSide,
  type Vector,
  vectorOf,
} from '../../../common/vector.ts';
import { compileExpression } from '../../../expression/evaluate.ts';
import {
  binary,
  constant,
  type Expression,
  lookup,
  substitute,
  variable,
  variablesOf,
} from '../../../expression/syntax.ts';

const PRESSURE_LAYERS = 2048;

/**
 * A column of fluid at rest, which is taken out of the density and the pressure before their
 * gradients are. Fluid that is layered like it then feels no force at all, on any mesh.
 */
export interface Background {
  /** The part of gravity that a pressure can bear, which is not that along periodic axes. */
  readonly gravity: Vector;
  /** An outflow's pressure at the start. It could swamp the differences that drive the flow. */
  readonly ambient: number;
  /** Expressions of position. The pressure is the ambient one at the top of the domain. */
  readonly density: Expression;
  readonly pressure: Expression;
}

const product = (factor: number, operand: Expression): Expression =>
  factor === 0 ? constant(0) : binary('*', constant(factor), operand);

export const sumOf = (terms: readonly Expression[]): Expression =>
  terms.reduce((sum, term) => binary('+', sum, term), constant(0));

/** The water beyond an outflow is that of the background, so its column is the one to take. */
function columnOf({ domain, boundaries }: CaseOf<'incompressible'>): Vector {
  const side = SIDE_NAMES.findIndex((name) => boundaries[name]?.type === 'outflow');
  return vectorOf((axis) => {
    if (side < 0) return domain.min[axis];
    if (axis !== axisOfSide(side)) return (domain.min[axis] + domain.max[axis]) / 2;
    return signOfSide(side) < 0 ? domain.min[axis] : domain.max[axis];
  });
}

/** Integrates downwards from the top by the midpoint rule. */
function pressureOf(
  density: Expression,
  height: Expression,
  weight: number,
  [bottom, top]: number[],
): Expression {
  if (density.kind === 'constant')
    return product(weight * density.value, binary('-', constant(top), height));
  const densityAt = compileExpression(density, ['height']);
  const thickness = (top - bottom) / PRESSURE_LAYERS;
  const knots = Array.from(
    { length: PRESSURE_LAYERS + 1 },
    (_, layer) => bottom + layer * thickness,
  );
  const values = knots.map(() => 0);
  for (let layer = PRESSURE_LAYERS - 1; layer >= 0; layer--) {
    values[layer] =
      values[layer + 1] + weight * thickness * densityAt([knots[layer] + thickness / 2]);
  }
  // The centres of the outermost cells lie within the domain, so the table covers them.
  return values.every(Number.isFinite) ? lookup({ knots, values }, height) : constant(NaN);
}

/** The least of the outflows' pressures, in the middle of the domain. */
function ambientOf({ domain, boundaries }: CaseOf<'incompressible'>): number {
  const middle = scale(add(domain.min, domain.max), 0.5);
  const pressures = Object.values(boundaries).flatMap((boundary) => {
    if (boundary.type !== 'outflow') return [];
    const pressure = boundary.pressure ?? constant(0);
    const names = [...variablesOf(pressure)];
    const values = names.map((name) => middle[AXIS_NAMES.findIndex((axis) => axis === name)] ?? 0);
    return [compileExpression(pressure, names)(values)];
  });
  const least = Math.min(...pressures);
  return Number.isFinite(least) ? least : 0;
}

export function backgroundOf(
  setup: CaseOf<'incompressible'>,
  initialDensity: Expression,
): Background {
  const { domain, physics } = setup;
  const gravity = vectorOf((axis) => (domain.periodic[axis] ? 0 : physics.gravity[axis]));
  const ambient = ambientOf(setup);
  const none = { gravity, ambient, density: constant(0), pressure: constant(ambient) };
  if (length(gravity) === 0) return none;
  const up = scale(gravity, -1 / length(gravity));
  const column = columnOf(setup);
  const foot = add(column, scale(up, -dot(up, column)));
  const height = sumOf(AXIS_NAMES.map((name, axis) => product(up[axis], variable(name))));
  const inColumn = AXIS_NAMES.map(
    (name, axis) =>
      [name, sumOf([constant(foot[axis]), product(up[axis], variable('height'))])] as const,
  );
  const profile = substitute(initialDensity, { ...Object.fromEntries(inColumn), t: constant(0) });
  const range = [Math.min, Math.max].map((pick) =>
    up.reduce(
      (sum, entry, axis) => sum + pick(entry * domain.min[axis], entry * domain.max[axis]),
      0,
    ),
  );
  const pressure = pressureOf(profile, height, length(gravity), range);
  // A formula may fail along the column, where that lies in the solid.
  if (variablesOf(pressure).size === 0) return none;
  const density = substitute(profile, { height });
  return { gravity, ambient, density, pressure: sumOf([pressure, none.pressure]) };
}
