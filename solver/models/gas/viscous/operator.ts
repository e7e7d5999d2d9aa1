import type { ValueArray } from '../../../kernel/heap.ts';
import { span } from '../../../kernel/ports.ts';
import {
  addHoopStress,
  componentsOfField,
  computeFaceFluxes,
  computeWallFluxes,
  type FieldSettings,
} from './flux.kernel.ts';
import type { Network } from './network/network.ts';
import { centreGradients, fitGradients, sumFluxes } from './network/rows.kernel.ts';
import { rowSweeper } from './network/rows.ts';

/** The arrays that an operator reads, and that its owner keeps up to date, copies included. */
export interface Medium {
  /** The viscosity or the conductivity, by node and by patch. */
  readonly coefficients: ValueArray;
  readonly wallCoefficients: ValueArray;
  readonly trust: ValueArray;
}

/** The divergence of the viscous stress and of its work, or that of the conducted heat. */
export class DiffusionOperator {
  readonly network: Network;
  readonly medium: Medium;
  readonly settings: FieldSettings;
  /** The result, for each unit of volume. */
  readonly rates: ValueArray;
  /** What came in through each boundary patch. */
  readonly wallFluxes: ValueArray;
  private readonly gradients: ValueArray;
  private readonly fluxes: ValueArray;
  private readonly faceSweeps;
  private readonly loops;

  constructor(network: Network, medium: Medium, isVelocity: boolean) {
    const { engine, nodes: all, grids } = network.composite;
    const { count, total } = all;
    const { dimension, axisymmetric: isAxisymmetric } = grids[0];
    const settings = { dimension, isVelocity, isAxisymmetric };
    const components = componentsOfField(settings);
    const fluxComponents = components + Number(isVelocity);
    this.network = network;
    this.medium = medium;
    this.settings = settings;
    this.rates = engine.heap.values(count, fluxComponents);
    this.gradients = engine.heap.values(total, components * dimension);
    this.fluxes = engine.heap.values(network.fluxCount, fluxComponents);
    this.wallFluxes = this.fluxes.from(network.faces.count);
    this.faceSweeps = network.faces.sets.map(({ axis, isSkew, sweep, first, nodes, geometry }) => ({
      loop: engine.loop(computeFaceFluxes, { ...settings, axis, isSkew }),
      sweep,
      nodes,
      geometry,
      fluxes: this.fluxes.from(first),
    }));
    this.loops = {
      centre: rowSweeper(engine, centreGradients, { dimension, components }),
      fit: rowSweeper(engine, fitGradients, { dimension, components }),
      walls: engine.loop(computeWallFluxes, settings),
      sum: rowSweeper(engine, sumFluxes, { dimension, components: fluxComponents }),
      hoop: engine.loop(addHoopStress, undefined),
    };
  }

  /** Sets `rates` and `wallFluxes`, given the values on the boundary patches. Collective. */
  apply(values: ValueArray, prescribed: ValueArray): void {
    const { network, gradients, rates, loops } = this;
    const { coefficients, wallCoefficients, trust } = this.medium;
    const { walls, perRadius } = network;
    this.findGradients(values);
    for (const { loop, sweep, nodes, geometry, fluxes } of this.faceSweeps) {
      loop(sweep, { values, gradients, trust, coefficients, nodes, geometry, fluxes });
    }
    loops.walls(span(0, walls.count), {
      values,
      gradients,
      trust,
      coefficients: wallCoefficients,
      nodes: walls.nodes,
      geometry: walls.geometry,
      fluxes: this.wallFluxes,
      prescribed,
    });
    loops.sum(network.divergence, this.fluxes, rates);
    network.merged.total(rates);
    if (this.settings.isVelocity && this.settings.isAxisymmetric) {
      loops.hoop(span(0, network.composite.nodes.count), {
        values,
        gradients,
        trust,
        coefficients,
        perRadius,
        rates,
      });
    }
  }

  private findGradients(values: ValueArray): void {
    const { network, gradients, loops } = this;
    network.composite.halo.fill(values);
    loops.centre([network.gradients.centred], values, gradients);
    loops.fit(network.gradients.fitted, values, gradients);
    network.merged.total(gradients);
    network.composite.halo.fill(gradients);
  }
}
