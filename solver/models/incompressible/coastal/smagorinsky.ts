import type { Composite } from '../../../composite/composite.ts';
import type { Slopes } from '../../../composite/stencils/slopes.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { span } from '../../../kernel/ports.ts';
import { maxAll } from '../../../parallel/communicator.ts';
import { strainViscosity } from './smagorinsky.kernel.ts';

/** The eddy viscosity (C Δ)² |S| of Smagorinsky (1963), for level and for upright fluxes. */
export class Smagorinsky {
  /** In each node, the horizontal one and then the vertical one. */
  readonly viscosity: ValueArray;
  private readonly composite: Composite;
  private readonly coefficient: number;
  private readonly gradients: ValueArray;
  private readonly loop;

  constructor(composite: Composite, coefficient: number) {
    const { dimension, engine } = composite;
    this.composite = composite;
    this.coefficient = coefficient;
    this.viscosity = composite.nodeValues(2);
    this.gradients = composite.nodeValues(dimension ** 2);
    this.loop = engine.loop(strainViscosity, dimension);
  }

  /** The greatest C² |S| of any whole cell. A step far longer than its inverse makes the viscosity seesaw. */
  fastestRate(stepsOn: (level: number) => number): number {
    const { nodes, grids, dimension, communicator } = this.composite;
    let fastest = 0;
    for (let node = 0; node < nodes.count; node++) {
      if (nodes.fractions[node] < 1) continue;
      const level = nodes.levels[node];
      const rate = this.viscosity.get(node, 1) / grids[level].spacing[dimension - 1] ** 2;
      fastest = Math.max(fastest, rate / stepsOn(level));
    }
    return maxAll(communicator, [fastest])[0];
  }

  /** Collective. */
  renew(velocity: ValueArray, slopes: Slopes): void {
    const { composite, gradients, viscosity, coefficient } = this;
    const { dimension } = composite;
    composite.halo.fill(velocity);
    const isLimited = Array<boolean>(dimension).fill(false);
    for (let axis = 0; axis < dimension; axis++)
      slopes.find(
        velocity.component(axis),
        gradients.component(axis * dimension, dimension),
        isLimited,
      );
    composite.grids.forEach(({ spacing }, level) => {
      const first = composite.firstNodeOf(level);
      this.loop(span(first, composite.firstNodeOf(level + 1) - first), {
        gradients,
        viscosity,
        ofWidth: coefficient ** 2 * spacing[0] * spacing[dimension - 2],
        ofHeight: (coefficient * spacing[dimension - 1]) ** 2,
      });
    });
    composite.halo.fill(viscosity);
  }
}
