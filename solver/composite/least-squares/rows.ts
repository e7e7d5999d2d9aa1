import { isLowEnd, linkOfEnd } from '../../linear/graph.ts';
import { rowsByTarget, type SparseRows, SparseRowsBuilder } from '../../linear/sparse-rows.ts';
import type { Composite } from '../composite.ts';
import type { Discretisation } from '../discretisation.ts';
import { FittedStencils } from './fitted-stencils.ts';
import type { Functionals } from './functionals.ts';
import { isJump } from './integrand.ts';
import { RegularStencils } from './regular-stencils.ts';
import { Stencil } from './stencil.ts';

/** Some fluxes: rows over the nodes, and by row what the boundaries' data add. */
export interface Fluxes {
  readonly rows: SparseRows;
  readonly given: readonly number[];
}

function fluxesOf(count: number, stencilOf: (item: number) => Stencil | undefined): Fluxes {
  const rows = new SparseRowsBuilder();
  const given: number[] = [];
  for (let item = 0; item < count; item++) {
    const stencil = stencilOf(item);
    stencil?.writeTo(rows, item);
    if (stencil) given.push(stencil.given);
  }
  return { rows: rows.build(), given };
}

/** No polynomial holds across a jump of the coefficient. */
function smoothFaces({ composite, coefficient }: Functionals): (face: number) => boolean {
  if (coefficient.isConstant) return () => true;
  const { nodes, faces } = composite;
  const values = nodes.volumes.map((_, node) => coefficient.at(nodes.centroids, 3 * node));
  const marks = Uint8Array.from(faces.low, (low, face) => {
    const all = [
      values[low],
      values[faces.high[face]],
      coefficient.at(composite.faceCentroid(face)),
    ];
    return Number(isJump(Math.min(...all), Math.max(...all)));
  });
  return (face) => marks[face] === 0;
}

/** Puts together the integral of aφ - div(β grad φ) over each own node, from its fluxes. */
export class Rows {
  /** How many entries a row has away from walls. */
  readonly width: number;
  /** ∫ β ∂φ/∂n dA for the own patches that have an area. */
  readonly patchFluxes: Fluxes;
  private readonly composite: Composite;
  private readonly functionals: Functionals;
  private readonly regular: RegularStencils;
  private readonly fitted: FittedStencils;
  private readonly faceFluxes: Fluxes;
  private readonly faceRows: Int32Array;
  private readonly patchRows: Int32Array;
  private readonly stencil: Stencil;

  constructor({ composite, distances }: Discretisation, functionals: Functionals) {
    const { nodes, faces, patches } = composite;
    const isSmooth = smoothFaces(functionals);
    const regular = (this.regular = new RegularStencils(functionals, isSmooth));
    const fitted = (this.fitted = new FittedStencils(functionals, isSmooth));
    this.composite = composite;
    this.functionals = functionals;
    this.width = regular.width;
    this.stencil = new Stencil(nodes.total);
    this.faceFluxes = fluxesOf(faces.count, (face) =>
      regular.servesFace(face) || !(faces.areas[face] > 0)
        ? undefined
        : fitted.ofFace(face, distances[face]),
    );
    this.faceRows = rowsByTarget(this.faceFluxes.rows, faces.count);
    this.patchFluxes = fluxesOf(patches.count, (patch) =>
      patches.areas[patch] > 0 ? fitted.ofPatch(patch) : undefined,
    );
    this.patchRows = rowsByTarget(this.patchFluxes.rows, patches.count);
  }

  /** Whether a node's row has only the classical stencils. */
  isRegular(node: number): boolean {
    const { starts, ends } = this.composite.faces.adjacency;
    for (let entry = starts[node]; entry < starts[node + 1]; entry++)
      if (this.faceRows[linkOfEnd(ends[entry])] >= 0) return false;
    return this.functionals.patchIndex.of(node).length === 0;
  }

  /** It lasts until the next is asked for. */
  of(node: number): Stencil {
    const { stencil, faceRows } = this;
    const { adjacency, areas } = this.composite.faces;
    stencil.clear();
    this.addCapacity(node);
    for (let entry = adjacency.starts[node]; entry < adjacency.starts[node + 1]; entry++) {
      const face = linkOfEnd(adjacency.ends[entry]);
      const factor = isLowEnd(adjacency.ends[entry]) ? -1 : 1;
      if (faceRows[face] >= 0) this.addFlux(this.faceFluxes, faceRows[face], factor);
      else if (areas[face] > 0) this.regular.addFlux(face, factor, stencil);
    }
    for (const patch of this.functionals.patchIndex.of(node))
      this.addFlux(this.patchFluxes, this.patchRows[patch], -1);
    return stencil;
  }

  private addFlux({ rows, given }: Fluxes, row: number, factor: number): void {
    this.stencil.addRow(rows, row, factor);
    this.stencil.given += factor * given[row];
  }

  /** It comes first, so that a row starts with its own node. */
  private addCapacity(node: number): void {
    const { composite, stencil } = this;
    const { capacity } = this.functionals;
    const { centroids, volumes } = composite.nodes;
    if (capacity.isConstant) return stencil.add(node, capacity.at(centroids) * volumes[node]);
    if (!composite.isCut(node)) return this.regular.addCapacity(node, stencil);
    const { columns, weights, length, given } = this.fitted.ofCapacity(node);
    for (let term = 0; term < length; term++) stencil.add(columns[term], weights[term]);
    stencil.given += given;
  }
}
