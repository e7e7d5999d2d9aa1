import type { Composite } from '../../../composite/composite.ts';
import { binary, constant, type Expression, lookup } from '../../../expression/syntax.ts';
import type { Given } from '../../shared/case-sampler.ts';
import type { FlowBoundary } from '../flow-case.ts';
import { type PatchContext, PatchValues } from './patch-values.ts';

const AIR_DENSITY = 1.22;
/** Large and Pond 1981, by the speed at 10 m: 1.2e-3 up to 11 m/s, then (0.49 + 0.065 U) 1e-3. */
const SEA_DRAG = { knots: [(1.2 - 0.49) / 0.065, 25], values: [1.2e-3, 2.115e-3] };

function stressOfWind(wind: readonly Expression[]): Expression[] {
  const speed = wind.reduce((a, b) => binary('hypot', a, b));
  const factor = binary('*', binary('*', constant(AIR_DENSITY), lookup(SEA_DRAG, speed)), speed);
  return wind.map((part) => binary('*', factor, part));
}

/** For each axis, or none. */
export function stressOf(condition: FlowBoundary): Given[] {
  if (condition.type !== 'slip') return [];
  const { wind, stress } = condition;
  const parts = [wind && stressOfWind(wind), stress].filter((part) => part !== undefined);
  return (wind ?? stress ?? []).map((_, axis) => ({
    expression: parts.map((part) => part[axis]).reduce((a, b) => binary('+', a, b)),
    path: [wind ? 'wind' : 'stress', axis],
  }));
}

/** A given stress on a slip wall, such as the wind's on a rigid lid. Methods are collective. */
export class WindStress {
  private readonly composite: Composite;
  private readonly stresses: PatchValues;

  constructor(context: PatchContext) {
    this.composite = context.composite;
    this.stresses = new PatchValues(context, context.composite.dimension, stressOf);
  }

  /** Gives one component of the force along each patch, on the fluid. */
  forEachForce(axis: number, time: number, visit: (patch: number, force: number) => void): void {
    const { dimension, patches } = this.composite;
    const { normals, areas } = patches;
    const stress = this.stresses.at(time);
    for (const patch of this.stresses.patches) {
      let outward = 0;
      for (let other = 0; other < dimension; other++)
        outward += stress.get(patch, other) * normals[3 * patch + other];
      visit(patch, areas[patch] * (stress.get(patch, axis) - outward * normals[3 * patch + axis]));
    }
  }
}
