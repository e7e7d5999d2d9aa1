import type { ValueArray } from '../kernel/heap.ts';
import type { LinearCounts } from '../linear/counts.ts';
import { type Coefficients, coefficientsFor, type Factors } from '../linear/graph.ts';
import type { Outcome } from '../linear/krylov.ts';
import { LinearSolver, type Request } from '../linear/solver.ts';
import { rowTimes, type SparseRows } from '../linear/sparse-rows.ts';
import type { Coarsening } from '../linear/multigrid/coarsen.ts';
import { coarseningsOf } from '../linear/multigrid/hierarchy.ts';
import { hasJumps, mediumOf } from '../linear/multigrid/medium.ts';
import type { Discretisation, PatchSlopes } from './discretisation.ts';
import { hasFlatCells } from './stencils/columns.ts';
import { fluxRowsOf, givenFalls, givenSlopes } from './flux-rows.ts';

/** One number for all, or an array with one for each own node, face or patch. */
export type Spread = number | ValueArray;

export const valueAt = (spread: Spread, index: number): number =>
  typeof spread === 'number' ? spread : spread.entries[index];

function writeProducts(
  products: Float64Array,
  spread: Spread,
  sizes: Float64Array,
  count: number,
): void {
  if (typeof spread === 'number') {
    for (let item = 0; item < count; item++) products[item] = spread * sizes[item];
    return;
  }
  const { entries } = spread;
  for (let item = 0; item < count; item++) products[item] = entries[item] * sizes[item];
}

/** The coefficients of aφ - div(β grad φ), and of the condition p φ + q ∂φ/∂n = g on each patch. */
export interface Material {
  /** a, in each node. */
  readonly capacity: Spread;
  /** β, at the centroids of the faces and of the patches. */
  readonly onFaces: Spread;
  readonly onPatches: Spread;
  /** p and q. By default a grounded patch has a given value, and any other a given slope. */
  readonly condition?: { readonly ofValue: Spread; readonly ofSlope: Spread };
}

export interface DiffusionOptions {
  /** Whether a boundary's condition may involve the value, and not only the slope. */
  readonly isGrounded: (boundary: number) => boolean;
  readonly material: Material;
  /** Whether `update` may be called. A material of plain numbers that never changes is fastest. */
  readonly mayChange?: boolean;
  /** In place of those that the material's jumps would call for. */
  readonly coarsenings?: readonly Coarsening[];
  readonly counts: LinearCounts;
}

/**
 * The operator aφ - div(β grad φ) on a composite mesh, integrated over each volume. A field is an
 * array from `composite.nodeValues()`, which holds each patch's g after its nodes. Collective.
 */
export class Diffusion {
  readonly discretisation: Discretisation;
  readonly solver: LinearSolver;
  private readonly slopes: PatchSlopes;
  private readonly givenFalls: SparseRows;
  private readonly givenSlopes: SparseRows;
  private readonly coefficients: Coefficients;
  /** For each patch, β times the area and the shares of g and of its row in the slope. */
  private readonly ofData: Float64Array;
  private readonly ofRow: Float64Array;

  constructor(
    discretisation: Discretisation,
    { isGrounded, material, mayChange, coarsenings, counts }: DiffusionOptions,
  ) {
    const { composite, graph, weights, krylov } = discretisation;
    this.discretisation = discretisation;
    this.slopes = discretisation.patchSlopes(isGrounded);
    this.givenFalls = givenFalls(discretisation);
    this.givenSlopes = givenSlopes(discretisation, this.slopes.rows);
    this.coefficients = coefficientsFor(graph);
    this.ofData = new Float64Array(composite.patches.count);
    this.ofRow = new Float64Array(composite.patches.count);
    this.setCoefficients(material);
    this.solver = new LinearSolver(composite.engine, {
      graph,
      coarsenings: coarsenings ?? this.coarseningsFor(material),
      coefficients: this.coefficients,
      fluxes: fluxRowsOf(discretisation, this.slopes.rows),
      isUniform:
        !mayChange && typeof material.onFaces === 'number' && typeof material.capacity === 'number',
      weights,
      counts,
      krylov,
      // In flat cells, what a wide face's flux has beyond its two ends can outweigh all of a narrow face's.
      maySmoothTwoPoint:
        composite.valuesAt === 'centroids' &&
        material.capacity === 0 &&
        !hasFlatCells(composite.finestSpacing),
    });
  }

  update(material: Material): void {
    this.setCoefficients(material);
    this.solver.update();
  }

  /** In place of `update`, if the rest of the material is as it was. */
  updateCapacity(capacity: Spread): void {
    this.setMasses(capacity);
    this.solver.updateMasses();
  }

  /**
   * Solves massFactor aVφ + fluxFactor (what diffuses out) = rightSide, from the field as a first
   * guess, and fills its halo. The right side is spoilt.
   */
  solve(field: ValueArray, rightSide: ValueArray, request: Request & Factors): Outcome {
    this.solver.scale({ massFactor: request.massFactor, fluxFactor: request.fluxFactor });
    this.addGivenInflow(field, rightSide, request.fluxFactor);
    const outcome = this.solver.solve(field, rightSide, request);
    this.discretisation.composite.halo.fill(field);
    return outcome;
  }

  /** After a solve: see `LinearSolver.conserve`. Read the outflows after this. */
  conserve(field: ValueArray): void {
    this.solver.conserve(field);
    this.discretisation.composite.halo.fill(field);
  }

  /** What diffuses out through each own patch, for each second. The field's halo must be filled. */
  patchOutflows(field: ValueArray, outflows: Float64Array): void {
    const { nodes, patches } = this.discretisation.composite;
    const { rows } = this.slopes;
    for (let patch = 0; patch < patches.count; patch++) {
      outflows[patch] = -this.ofData[patch] * field.entries[nodes.total + patch];
    }
    for (let row = 0; row < rows.targets.length; row++) {
      outflows[rows.targets[row]] -=
        this.ofRow[rows.targets[row]] * rowTimes(rows, row, field.entries);
    }
  }

  /** Adds `factor` times what the given values make diffuse into each own node. */
  addGivenInflow(
    { entries: field }: ValueArray,
    { entries: target }: ValueArray,
    factor: number,
  ): void {
    const { composite, distances } = this.discretisation;
    const { nodes, faces, patches } = composite;
    const { givenFalls: falls, givenSlopes: slopes } = this;
    for (let patch = 0; patch < patches.count; patch++) {
      target[patches.nodes[patch]] += factor * this.ofData[patch] * field[nodes.total + patch];
    }
    slopes.targets.forEach((patch, row) => {
      target[patches.nodes[patch]] += factor * this.ofRow[patch] * rowTimes(slopes, row, field);
    });
    falls.targets.forEach((face, row) => {
      const flux =
        (factor * this.transmissionOf(face) * rowTimes(falls, row, field)) / distances[face];
      if (faces.low[face] < nodes.count) target[faces.low[face]] -= flux;
      if (faces.high[face] < nodes.count) target[faces.high[face]] += flux;
    });
  }

  /** Those that all operators share, unless β varies so much that coarse nodes must follow it. */
  private coarseningsFor({ onFaces }: Material): readonly Coarsening[] {
    const { graph, composite, anisotropy } = this.discretisation;
    if (typeof onFaces === 'number') return this.discretisation.coarsenings;
    const medium = mediumOf(graph, composite.faces.areas, this.coefficients.transmissions);
    return hasJumps(graph, medium)
      ? coarseningsOf(graph, medium, anisotropy)
      : this.discretisation.coarsenings;
  }

  private transmissionOf(face: number): number {
    const { faces, patches } = this.discretisation.composite;
    const { transmissions, groundTransmissions } = this.coefficients;
    return face < faces.linkCount
      ? transmissions[face]
      : groundTransmissions[patches.count + face - faces.linkCount];
  }

  private setMasses(capacity: Spread): void {
    const { count, volumes } = this.discretisation.composite.nodes;
    writeProducts(this.coefficients.masses, capacity, volumes, count);
  }

  private setCoefficients(material: Material): void {
    const { composite, distances } = this.discretisation;
    const { faces, patches } = composite;
    const { transmissions, groundTransmissions, groundConductances } = this.coefficients;
    const { onFaces } = material;
    this.setMasses(material.capacity);
    writeProducts(transmissions, onFaces, faces.areas, faces.linkCount);
    for (let face = faces.linkCount, ground = patches.count; face < faces.count; face++, ground++) {
      groundTransmissions[ground] = valueAt(onFaces, face) * faces.areas[face];
      groundConductances[ground] = groundTransmissions[ground] / distances[face];
    }
    for (let patch = 0; patch < patches.count; patch++) this.setPatch(patch, material);
  }

  /** With the slope s = w φ + row, the condition gives s = (w g + p row) / (p + q w). */
  private setPatch(patch: number, { onPatches, condition }: Material): void {
    const { composite, graph } = this.discretisation;
    const transmission = valueAt(onPatches, patch) * composite.patches.areas[patch];
    const ofBoundary = this.slopes.ofBoundary[patch];
    const ofValue = ofBoundary === 0 ? 0 : valueAt(condition?.ofValue ?? 1, patch);
    const ofSlope = valueAt(condition?.ofSlope ?? Number(ofValue === 0), patch);
    const share = ofValue === 0 ? 0 : ofValue / (ofValue + ofSlope * ofBoundary);
    const ofData = ofValue === 0 ? 1 / ofSlope : (share * ofBoundary) / ofValue;
    this.ofData[patch] = transmission === 0 ? 0 : transmission * ofData;
    this.ofRow[patch] = transmission * share;
    this.coefficients.groundTransmissions[patch] = ofValue === 0 ? 0 : transmission;
    this.coefficients.groundConductances[patch] = this.ofRow[patch] / graph.grounds.distance[patch];
  }
}
