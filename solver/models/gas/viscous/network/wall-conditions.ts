import type { CaseOf } from '../../../../case/case-of.ts';
import { gasConstantOf } from '../../../../case/gases.ts';
import type { Boundary } from '../../../../case/schema/physics.ts';
import type { KeyPath } from '../../../../case/source.ts';
import { binary, constant, type Expression, variable } from '../../../../expression/syntax.ts';
import type { Given } from '../../../shared/case-sampler.ts';

/** What a boundary does to the viscous stress and to conduction. */
export interface WallCondition {
  /** Beyond an open boundary the velocity goes on unchanged. */
  readonly velocity: 'held' | 'slips' | 'open';
  /** Otherwise no heat is conducted through it. */
  readonly holdsTemperature: boolean;
  readonly isWall: boolean;
  /** The components of the velocity and then the temperature, with stand-ins where none is held. */
  readonly values: readonly Given[];
}

type GasBoundary = Exclude<Boundary<'compressible'>, { type: 'symmetry' }>;

const NORMAL = ['nx', 'ny', 'nz'].map(variable);

/** A wall can only slide along itself. */
function tangentialPart(velocity: readonly Expression[]): Expression[] {
  const through = velocity
    .map((speed, axis) => binary('*', speed, NORMAL[axis]))
    .reduce((sum, term) => binary('+', sum, term));
  return velocity.map((speed, axis) => binary('-', speed, binary('*', through, NORMAL[axis])));
}

function velocityOf(boundary: GasBoundary, rest: Expression[]): Expression[] | undefined {
  if (boundary.type === 'inflow') return boundary.velocity;
  if (boundary.type !== 'no-slip') return undefined;
  return boundary.velocity ? tangentialPart(boundary.velocity) : rest;
}

/** An inlet that is fed by a reservoir or a mass flow brings just the enthalpy of its supply. */
function temperatureOf(boundary: GasBoundary, gasConstant: number): Expression | undefined {
  if (boundary.type === 'outflow' || boundary.type === 'reservoir') return undefined;
  if (boundary.type !== 'inflow') return boundary.temperature;
  const { massFlow, density, pressure, temperature } = boundary;
  if (massFlow) return undefined;
  if (!density || !pressure) return temperature;
  return binary('/', pressure, binary('*', constant(gasConstant), density));
}

function boundaryAt({ boundaries }: CaseOf<'compressible'>, key: string): GasBoundary {
  if (!Object.hasOwn(boundaries, key)) return { type: 'no-slip' };
  const boundary = boundaries[key];
  return boundary.type === 'symmetry' ? { type: 'slip' } : boundary;
}

export function wallConditionOf(setup: CaseOf<'compressible'>, key: string): WallCondition {
  const boundary = boundaryAt(setup, key);
  const rest = Array.from({ length: setup.domain.dimension }, () => constant(0));
  const velocity = velocityOf(boundary, rest);
  const temperature = temperatureOf(boundary, gasConstantOf(setup.physics.gas));
  const pathTo = (name: string): KeyPath => ['boundaries', key, name];
  const unheld = boundary.type === 'slip' ? 'slips' : 'open';
  return {
    velocity: velocity ? 'held' : unheld,
    holdsTemperature: temperature !== undefined,
    isWall: boundary.type === 'slip' || boundary.type === 'no-slip',
    values: [
      ...(velocity ?? rest).map((expression) => ({ expression, path: pathTo('velocity') })),
      { expression: temperature ?? constant(1), path: pathTo('temperature'), range: 'positive' },
    ],
  };
}
