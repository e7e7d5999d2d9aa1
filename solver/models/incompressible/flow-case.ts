import { rounded } from '../../common/numbers.ts';
import { isSubcycled, refinementOf } from '../../adapt/schedule.ts';
import { type CaseOf, caseOf } from '../../case/case-of.ts';
import type { Case } from '../../case/schema/case.ts';
import { VELOCITY_NAMES } from '../../case/schema/fields.ts';
import { type KeyPath, required } from '../../case/source.ts';
import { constant, type Expression, substitute, variable } from '../../expression/syntax.ts';
import type { Given } from '../shared/case-sampler.ts';
import { type Background, backgroundOf } from './forces/background.ts';
import { type Coefficients, withEddies } from './coastal/mixing.ts';
import { seawaterDensity } from './coastal/seawater.ts';

export type FlowSetup = CaseOf<'incompressible'>;
export type FlowBoundary = FlowSetup['boundaries'][string];

/** The density or a scalar: something that the flow carries, and that is conserved. */
export interface Tracer {
  readonly name: string;
  readonly initial: Given;
  readonly diffusivity: Coefficients;
  readonly source?: Given;
  /** The value that a boundary gives it, if any. */
  valueOn(boundary: FlowBoundary): Expression | undefined;
}

/** An incompressible case, with what follows from it on any mesh. */
export interface FlowCase {
  readonly setup: FlowSetup;
  readonly timing: NonNullable<Case['time']>;
  readonly axes: readonly number[];
  readonly velocityNames: readonly string[];
  /** If so, the density is the first tracer. */
  readonly hasVariableDensity: boolean;
  /** Seawater's, of the scalars. It is then not carried, and only gravity feels it (Boussinesq). */
  readonly densityOfScalars?: Expression;
  readonly hasVariableInertia: boolean;
  readonly viscosity: Coefficients;
  readonly tracers: readonly Tracer[];
  readonly background: Background;
  readonly isLimited: boolean;
  readonly seeksSteadyState: boolean;
  /** How many steps a level takes in one of the base. */
  readonly stepsOn: (level: number) => number;
}

const densityOn = (boundary: FlowBoundary): Expression | undefined =>
  'density' in boundary ? boundary.density : undefined;

/** What a tracer is beyond an open boundary: what that gives, or else its initial state. */
export function outsideValueOf(tracer: Tracer, boundary: FlowBoundary, path: KeyPath): Given {
  const { initial, name } = tracer;
  const expression = tracer.valueOn(boundary);
  if (expression) return { expression, path: [...path, name], range: initial.range };
  return { ...initial, expression: substitute(initial.expression, { t: constant(0) }) };
}

/** Seawater's own scalars start from its stated values, and any other from zero. */
function initialOf({ physics: { seawater }, initial }: FlowSetup, name: string): Given {
  const given = (otherwise: number): Given => ({
    expression: initial?.scalars[name] ?? constant(otherwise),
    path: ['initial', name],
  });
  if (seawater && name === 'temperature') return { ...given(seawater[name]), range: 'liquid' };
  if (seawater && name === 'salinity') return { ...given(seawater[name]), range: 'nonNegative' };
  return given(0);
}

function scalarTracers(setup: FlowSetup): Tracer[] {
  const { scalars, eddyDiffusivity } = setup.physics;
  return Object.entries(scalars).map(([name, { diffusivity, source }]) => ({
    name,
    initial: initialOf(setup, name),
    diffusivity: withEddies(diffusivity, eddyDiffusivity),
    source: source && { expression: source, path: ['physics', 'scalars', name, 'source'] },
    valueOn: (boundary) => boundary.scalars[name],
  }));
}

export function flowCaseOf(anyCase: Case): FlowCase {
  const setup = caseOf(anyCase, 'incompressible');
  const { domain, physics, initial, boundaries, numerics } = setup;
  const { seawater } = physics;
  const scalars = scalarTracers(setup);
  const ofSeawater = (valueOf: (scalar: Tracer) => Expression): Expression | undefined =>
    seawater &&
    seawaterDensity(
      { ...physics, seawater },
      Object.fromEntries(scalars.map((scalar) => [scalar.name, valueOf(scalar)])),
    );
  const hasVariableInertia = Boolean(initial?.density) || Object.values(boundaries).some(densityOn);
  const hasVariableDensity = hasVariableInertia || seawater !== undefined;
  const expression =
    initial?.density ??
    ofSeawater((scalar) => scalar.initial.expression) ??
    constant(physics.density);
  const density: Tracer = {
    name: 'density',
    initial: { expression, path: ['initial', 'density'], range: seawater ? 'finite' : 'positive' },
    diffusivity: withEddies(0),
    valueOn: densityOn,
  };
  return {
    setup,
    timing: required(anyCase, 'time'),
    axes: [0, 1, 2].slice(0, domain.dimension),
    velocityNames: VELOCITY_NAMES.slice(0, domain.dimension),
    hasVariableDensity,
    hasVariableInertia,
    densityOfScalars: ofSeawater(({ name }) => variable(name)),
    viscosity: withEddies(physics.viscosity, physics.eddyViscosity),
    tracers: [...(hasVariableDensity ? [density] : []), ...scalars],
    background: backgroundOf(setup, expression),
    isLimited: numerics.limiter !== 'none',
    seeksSteadyState: anyCase.time?.steady !== undefined,
    stepsOn: (level) => (isSubcycled(setup) ? refinementOf(setup, level) : 1),
  };
}

/** What a solve is for, as an error would name it. */
export const inStepFrom = (subject: string, time: number): string =>
  `${subject} in the step from t = ${rounded(time)} s`;
