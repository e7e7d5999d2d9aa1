import type { ValueArray } from '../../../kernel/heap.ts';
import { type Coefficients, coefficientsFor } from '../../../linear/graph.ts';
import { Multigrid } from '../../../linear/multigrid/multigrid.ts';
import { TWO_POINT_FLUXES } from '../../../linear/operator/row-assembler.ts';
import { WALL } from './flux.kernel.ts';
import { ALONG_ITSELF } from './network.ts';
import type { DiffusionOperator } from './operator.ts';
import { RELAXATION } from './relaxation.kernel.ts';
import type { SystemArrays } from './stiff-solver.ts';
import { gripOf } from './wall-geometry.ts';

/**
 * A multigrid cycle for each component of a field, on its own and with the groups taken apart. What
 * couples the components is at most a third of the rest, and is left to the Krylov method.
 */
export class Preconditioner {
  private readonly operator: DiffusionOperator;
  private readonly arrays: SystemArrays;
  private readonly coefficients: readonly Coefficients[];
  private readonly multigrids: Multigrid[] = [];
  private readonly rightSide: ValueArray;

  /** Collective. */
  constructor(operator: DiffusionOperator, arrays: SystemArrays) {
    const { composite, discretisation } = operator.network;
    this.operator = operator;
    this.arrays = arrays;
    this.coefficients = Array.from({ length: arrays.values.components }, () =>
      coefficientsFor(discretisation.graph),
    );
    this.rightSide = composite.engine.heap.values(composite.nodes.count);
  }

  /** Collective. */
  update(dt: number): void {
    const { multigrids } = this;
    const { composite, discretisation } = this.operator.network;
    const { graph, coarsenings } = discretisation;
    const options = { graph, coarsenings, fluxes: TWO_POINT_FLUXES, isUniform: false };
    this.coefficients.forEach((coefficients, component) => {
      this.setCoefficients(dt, component);
      if (multigrids[component]) multigrids[component].update();
      else multigrids[component] = new Multigrid(composite.engine, { ...options, coefficients });
    });
  }

  /** From scaled residuals to corrections. Collective. */
  apply(residuals: ValueArray, corrections: ValueArray): void {
    const { composite, merged } = this.operator.network;
    const { count, volumes } = composite.nodes;
    const gains = this.arrays.relaxation.component(RELAXATION.gain).entries;
    const { entries: rightSide } = this.rightSide;
    this.multigrids.forEach((multigrid, component) => {
      const residual = residuals.component(component).entries;
      const correction = corrections.component(component);
      for (let node = 0; node < count; node++)
        rightSide[node] = (residual[node] * volumes[node]) / gains[node];
      multigrid.cycle(this.rightSide, correction);
      for (let node = 0; node < count; node++)
        correction.entries[node] *= volumes[node] / merged.volumes[node];
    });
    merged.total(corrections);
  }

  private setCoefficients(dt: number, component: number): void {
    const { network, medium, settings } = this.operator;
    const { composite, walls, perRadius } = network;
    const { nodes, faces } = composite;
    const { masses, transmissions, groundTransmissions, groundConductances } =
      this.coefficients[component];
    const { distance } = network.discretisation.graph.grounds;
    const own = medium.coefficients.entries;
    for (let node = 0; node < nodes.count; node++) {
      const hoop =
        component === 1 ? ALONG_ITSELF * dt * own[node] * perRadius.entries[node] ** 2 : 0;
      masses[node] = (this.arrays.mass.entries[node] + hoop) * nodes.volumes[node];
    }
    for (let link = 0; link < faces.count; link++) {
      const factor = settings.isVelocity && composite.axisOf(link) === component ? ALONG_ITSELF : 1;
      transmissions[link] =
        0.5 * factor * dt * (own[faces.low[link]] + own[faces.high[link]]) * faces.areas[link];
    }
    for (let patch = 0; patch < walls.count; patch++) {
      const grip = gripOf(walls.geometry, patch, settings.isVelocity ? component : 'temperature');
      const area = walls.geometry.get(patch, WALL.area);
      groundTransmissions[patch] = grip * dt * medium.wallCoefficients.get(patch) * area;
      groundConductances[patch] = groundTransmissions[patch] / distance[patch];
    }
  }
}
