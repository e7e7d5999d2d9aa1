import { isSubcycled, refinementOf } from '../../adapt/schedule.ts';
import { type CaseOf, caseOf } from '../../case/case-of.ts';
import type { Case } from '../../case/schema/case.ts';
import { VELOCITY_NAMES } from '../../case/schema/fields.ts';
import { required } from '../../case/source.ts';
import { constant, type Expression } from '../../expression/syntax.ts';
import type { Given } from '../shared/case-sampler.ts';
import { type Background, backgroundOf } from './background.ts';

export type FlowSetup = CaseOf<'incompressible'>;
export type FlowBoundary = FlowSetup['boundaries'][string];

/** The density or a scalar: something that the flow carries, and that is conserved. */
export interface Tracer {
  readonly name: string;
  readonly initial: Given;
  readonly diffusivity: number;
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
  readonly tracers: readonly Tracer[];
  readonly background: Background;
  readonly isLimited: boolean;
  /** How many steps a level takes in one of the base. */
  readonly stepsOn: (level: number) => number;
}

const densityOn = (boundary: FlowBoundary): Expression | undefined =>
  'density' in boundary ? boundary.density : undefined;

function scalarTracers({ physics, initial }: FlowSetup): Tracer[] {
  return Object.entries(physics.scalars).map(([name, { diffusivity, source }]) => ({
    name,
    initial: { expression: initial?.scalars[name] ?? constant(0), path: ['initial', name] },
    diffusivity,
    source: source && { expression: source, path: ['physics', 'scalars', name, 'source'] },
    valueOn: (boundary) => boundary.scalars[name],
  }));
}

export function flowCaseOf(anyCase: Case): FlowCase {
  const setup = caseOf(anyCase, 'incompressible');
  const { domain, physics, initial, boundaries, numerics } = setup;
  const hasVariableDensity = Boolean(initial?.density) || Object.values(boundaries).some(densityOn);
  const expression = initial?.density ?? constant(physics.density);
  const density: Tracer = {
    name: 'density',
    initial: { expression, path: ['initial', 'density'], range: 'positive' },
    diffusivity: 0,
    valueOn: densityOn,
  };
  return {
    setup,
    timing: required(anyCase, 'time'),
    axes: [0, 1, 2].slice(0, domain.dimension),
    velocityNames: VELOCITY_NAMES.slice(0, domain.dimension),
    hasVariableDensity,
    tracers: [...(hasVariableDensity ? [density] : []), ...scalarTracers(setup)],
    background: backgroundOf(setup, expression),
    isLimited: numerics.limiter !== 'none',
    stepsOn: (level) => (isSubcycled(setup) ? refinementOf(setup, level) : 1),
  };
}

/** What a solve is for, as an error would name it. */
export const inStepFrom = (subject: string, time: number): string =>
  `${subject} in the step from t = ${Number(time.toPrecision(6))} s`;
