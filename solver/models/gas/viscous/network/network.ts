import type { CaseOf } from '../../../../case/case-of.ts';
import type { Composite } from '../../../../composite/composite.ts';
import { Discretisation, fluxScheme } from '../../../../composite/discretisation.ts';
import { ValueArray } from '../../../../kernel/heap.ts';
import { isLowEnd, linkOfEnd } from '../../../../linear/graph.ts';
import { sortedByKey } from '../../../../linear/ordering.ts';
import type { RunTable } from '../../../../linear/run-table.ts';
import { CaseSampler } from '../../../shared/case-sampler.ts';
import { Faces, NO_FLUX } from './faces.ts';
import { componentsOfField, type FieldSettings, WALL } from '../flux.kernel.ts';
import { type GradientTables, gradientTables } from './gradients.ts';
import type { Merged } from './merged.ts';
import { RowsBuilder } from './rows.ts';
import { gripOf } from './wall-geometry.ts';
import { Walls } from './walls.ts';

/** The viscosity of a velocity that varies along itself is this many times the plain one. */
export const ALONG_ITSELF = 4 / 3;

/** All of the viscous stage that depends on the mesh alone. Making it is collective. */
export class Network {
  readonly composite: Composite;
  readonly sampler: CaseSampler;
  readonly merged: Merged;
  readonly faces: Faces;
  readonly walls: Walls;
  readonly gradients: GradientTables;
  /** The faces' fluxes, and then the patches'. */
  readonly fluxCount: number;
  /** Each node's part in the sum of the fluxes into its group, over the group's volume. */
  readonly divergence: readonly RunTable[];
  /** One over each group's distance from the axis, or 0 if there is none. */
  readonly perRadius: ValueArray;
  private coarseGrids?: Discretisation;

  constructor(setup: CaseOf<'compressible'>, merged: Merged) {
    const { composite } = merged;
    const { engine, nodes } = composite;
    this.composite = composite;
    this.sampler = new CaseSampler(setup, composite);
    this.merged = merged;
    this.faces = new Faces(engine.heap, this.merged);
    this.walls = new Walls(setup, this.merged, this.sampler);
    this.gradients = gradientTables(engine.heap, this.merged, this.faces, this.walls);
    this.fluxCount = this.faces.count + this.walls.count;
    this.divergence = this.divergenceRows();
    this.perRadius = engine.heap.values(nodes.count);
    for (let node = 0; setup.domain.axisymmetric && node < nodes.count; node++) {
      this.perRadius.entries[node] = 1 / this.merged.centroids[3 * node + 1];
    }
  }

  /** What multigrid needs. Most runs never ask for it. Collective. */
  get discretisation(): Discretisation {
    const { composite } = this;
    return (this.coarseGrids ??= new Discretisation(composite, {
      scheme: fluxScheme(composite, 1),
    }));
  }

  /** The table of `StiffnessInputs`, from the fluxes' plain differences. Collective. */
  stiffnessOf(settings: FieldSettings): ValueArray {
    const { composite, merged, perRadius } = this;
    const { count } = composite.nodes;
    const components = componentsOfField(settings);
    const table = composite.engine.heap.values(count, 1 + components);
    const diagonals = Array.from(
      { length: components },
      (_, part) => table.component(1 + part).entries,
    );
    diagonals.forEach((diagonal, part) => this.addFaces(diagonal, settings.isVelocity ? part : -1));
    merged.total(table);
    const couplings = table.entries;
    const anchors = new Float64Array(count);
    diagonals.forEach((diagonal, part) => {
      this.findAnchors(anchors, settings.isVelocity ? part : 'temperature');
      for (let node = 0; node < count; node++) {
        const perVolume = 1 / merged.volumes[node];
        const hoop = part === 1 ? ALONG_ITSELF * perRadius.entries[node] ** 2 : 0;
        const coupling = diagonal[node] * perVolume;
        couplings[node] = part === 0 ? coupling : Math.min(couplings[node], coupling);
        diagonal[node] = coupling + anchors[node] * perVolume + hoop;
      }
    });
    return table;
  }

  private addFaces(diagonal: Float64Array, alongAxis: number): void {
    const { composite } = this;
    const { low, high, areas, count } = composite.faces;
    for (let link = 0; link < count; link++) {
      const factor = composite.axisOf(link) === alongAxis ? ALONG_ITSELF : 1;
      const conductance = factor * areas[link] * this.faces.perDistances[link];
      if (low[link] < composite.nodes.count) diagonal[low[link]] += conductance;
      if (high[link] < composite.nodes.count) diagonal[high[link]] += conductance;
    }
  }

  private findAnchors(anchors: Float64Array, component: number | 'temperature'): void {
    const { geometry, nodes, count } = this.walls;
    anchors.fill(0);
    for (let patch = 0; patch < count; patch++) {
      const steepness =
        geometry.get(patch, WALL.perDistance) * (1 + geometry.get(patch, WALL.curving));
      anchors[nodes.get(patch)] +=
        gripOf(geometry, patch, component) * geometry.get(patch, WALL.area) * steepness;
    }
    this.merged.total(new ValueArray(anchors, anchors.length, 1));
  }

  private divergenceRows(): RunTable[] {
    const { composite, faces, merged, walls } = this;
    const { starts, ends } = composite.faces.adjacency;
    const patches = sortedByKey(walls.nodes.entries);
    const rows = new RowsBuilder(2 * composite.dimension, 1);
    const weight = new Float64Array(1);
    for (let node = 0, next = 0; node < composite.nodes.count; node++) {
      const perVolume = 1 / merged.volumes[node];
      for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
        const flux = faces.fluxes[linkOfEnd(ends[entry])];
        weight[0] = isLowEnd(ends[entry]) ? perVolume : -perVolume;
        if (flux !== NO_FLUX) rows.push(flux, weight);
      }
      weight[0] = perVolume;
      while (next < patches.length && walls.nodes.get(patches[next]) === node) {
        rows.push(faces.count + patches[next++], weight);
      }
      rows.finish(node, 0);
    }
    return rows.build(composite.engine.heap);
  }
}
