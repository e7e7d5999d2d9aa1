import type { ValueArray } from '../../../../kernel/heap.ts';
import { span } from '../../../../kernel/ports.ts';
import { type Coefficients, coefficientsFor } from '../../../../linear/graph.ts';
import { Multigrid } from '../../../../linear/multigrid/multigrid.ts';
import { TWO_POINT_FLUXES } from '../../../../linear/operator/row-assembler.ts';
import { WALL } from '../flux.kernel.ts';
import { ALONG_ITSELF } from '../network/network.ts';
import type { DiffusionOperator } from '../operator.ts';
import { takeShares, unscaleRows } from './relaxation.kernel.ts';
import type { SystemArrays } from './stiff-solver.ts';
import { gripOf } from '../network/wall-geometry.ts';

/** The areas of the faces and of the walls, each times how strongly it ties one component. */
function effectiveAreas({ network, settings }: DiffusionOperator, component: number) {
  const { composite, walls } = network;
  const isAlong = (link: number): boolean =>
    settings.isVelocity && composite.axisOf(link) === component;
  const gripped = settings.isVelocity ? component : 'temperature';
  return {
    ofFaces: composite.faces.areas
      .subarray(0, composite.faces.count)
      .map((area, link) => (isAlong(link) ? ALONG_ITSELF * area : area)),
    ofWalls: Float64Array.from(
      { length: walls.count },
      (_, patch) => gripOf(walls.geometry, patch, gripped) * walls.geometry.get(patch, WALL.area),
    ),
  };
}

/**
 * A multigrid cycle for each component of a field, on its own and with the groups taken apart. What
 * couples the components is at most a third of the rest, and is left to the Krylov method.
 */
export class Preconditioner {
  private readonly operator: DiffusionOperator;
  private readonly arrays: SystemArrays;
  private readonly coefficients: readonly Coefficients[];
  private readonly multigrids: Multigrid[] = [];
  private readonly areas;
  private readonly rightSide: ValueArray;
  /** Each node's volume, and its share of its group's. */
  private readonly volumes: ValueArray;
  private readonly shares: ValueArray;
  private readonly loops;

  /** Collective. */
  constructor(operator: DiffusionOperator, arrays: SystemArrays) {
    const { composite, discretisation, merged } = operator.network;
    const { engine, nodes } = composite;
    this.operator = operator;
    this.arrays = arrays;
    this.coefficients = Array.from({ length: arrays.values.components }, () =>
      coefficientsFor(discretisation.graph),
    );
    this.areas = this.coefficients.map((_, component) => effectiveAreas(operator, component));
    this.rightSide = engine.heap.values(nodes.count);
    this.volumes = engine.heap.values(nodes.count);
    this.shares = engine.heap.values(nodes.count);
    for (let node = 0; node < nodes.count; node++) {
      this.volumes.entries[node] = nodes.volumes[node];
      this.shares.entries[node] = nodes.volumes[node] / merged.volumes[node];
    }
    this.loops = {
      unscale: engine.loop(unscaleRows, undefined),
      share: engine.loop(takeShares, undefined),
    };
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
    const { network } = this.operator;
    const { rightSide, volumes, shares, loops } = this;
    const { relaxation } = this.arrays;
    const sweep = span(0, network.composite.nodes.count);
    this.multigrids.forEach((multigrid, component) => {
      const [residual, values] = [residuals.component(component), corrections.component(component)];
      loops.unscale(sweep, { residual, relaxation, volumes, result: rightSide });
      multigrid.cycle(rightSide, values);
      loops.share(sweep, { values, shares });
    });
    network.merged.total(corrections);
  }

  private setCoefficients(dt: number, component: number): void {
    const { network, medium } = this.operator;
    const { nodes, faces } = network.composite;
    const { masses, transmissions, groundTransmissions, groundConductances } =
      this.coefficients[component];
    const { ofFaces, ofWalls } = this.areas[component];
    const { distance } = network.discretisation.graph.grounds;
    const { low, high } = faces;
    const [own, ofPatches] = [medium.coefficients.entries, medium.wallCoefficients.entries];
    const [mass, perRadius] = [this.arrays.mass.entries, network.perRadius.entries];
    const hoop = component === 1 ? ALONG_ITSELF * dt : 0;
    for (let node = 0; node < nodes.count; node++) {
      const ring = hoop * own[node] * perRadius[node] * perRadius[node];
      masses[node] = (mass[node] + ring) * nodes.volumes[node];
    }
    for (let link = 0; link < ofFaces.length; link++) {
      transmissions[link] = 0.5 * dt * (own[low[link]] + own[high[link]]) * ofFaces[link];
    }
    for (let patch = 0; patch < ofWalls.length; patch++) {
      groundTransmissions[patch] = dt * ofPatches[patch] * ofWalls[patch];
      groundConductances[patch] = groundTransmissions[patch] / distance[patch];
    }
  }
}
