import type { Vector } from '../common/vector.ts';
import { cellVolume } from '../geometry/grid.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Coarsening } from '../linear/multigrid/coarsen.ts';
import { type Graph, isLowEnd, linkOfEnd } from '../linear/graph.ts';
import { coarseningsOf } from '../linear/multigrid/hierarchy.ts';
import { Krylov } from '../linear/krylov.ts';
import { uniformMedium } from '../linear/multigrid/medium.ts';
import { Matrix } from '../linear/matrix.ts';
import {
  rowsByTarget,
  type SparseRows,
  SparseRowsBuilder,
  NO_ROWS,
} from '../linear/sparse-rows.ts';
import { Vectors } from '../linear/vectors.ts';
import type { Composite } from './composite.ts';
import { faceDistances, faceStencils } from './stencils/face-stencils.ts';
import { graphOf } from './graph-of.ts';
import { PatchStencils } from './stencils/patch-stencils.ts';

/**
 * A field's slope out of the fluid at some own patches: `ofBoundary[patch]` times its value on the
 * patch, plus the patch's row.
 */
export interface PatchSlopes {
  readonly rows: SparseRows;
  readonly ofBoundary: Float64Array;
}

/**
 * How fluxes follow from values. Columns are the sites of `composite.nodeValues()`, so a stencil may
 * use what the patches' conditions give.
 */
export interface FluxScheme {
  /** Minus the slope times the face's distance, where that is more than the two ends' difference. */
  faceFalls(distances: Float64Array): SparseRows;
  patchSlopes(isWanted: (boundary: number) => boolean): PatchSlopes;
}

/** Order 2 is Johansen and Colella's. Order 1 has two-point fluxes, which make no new extrema. */
export function fluxScheme(composite: Composite, order: 1 | 2): FluxScheme {
  return {
    faceFalls: (distances) => (order === 2 ? faceStencils(composite, distances) : NO_ROWS),
    patchSlopes(isWanted) {
      const { patches } = composite;
      const stencils = new PatchStencils(composite);
      const rows = new SparseRowsBuilder();
      const ofBoundary = new Float64Array(patches.count);
      for (let patch = 0; patch < patches.count; patch++) {
        if (!isWanted(patches.boundaries[patch]) || patches.areas[patch] === 0) continue;
        stencils.make(patch, order);
        rows.add(patch, stencils.slope);
        ofBoundary[patch] = stencils.ofBoundary;
      }
      return { rows: rows.build(), ofBoundary };
    },
  };
}

export interface DiscretisationOptions {
  /** By default, that of second order. */
  readonly scheme?: FluxScheme;
  /** The coefficient along each axis, up to a factor, if it is not the same along all. */
  readonly anisotropy?: Vector;
}

/** What the operators on one composite mesh share, whatever their coefficients. Collective. */
export class Discretisation {
  readonly composite: Composite;
  readonly scheme: FluxScheme;
  readonly distances: Float64Array;
  readonly falls: SparseRows;
  readonly graph: Graph;
  readonly anisotropy?: Vector;
  /** For the own nodes: their volumes, and one over those of their whole cells. */
  readonly volumes: ValueArray;
  readonly weights: ValueArray;
  readonly vectors: Vectors;
  readonly krylov: Krylov;
  private uniformCoarsenings?: readonly Coarsening[];
  private readonly knownSlopes = new WeakMap<object, PatchSlopes>();
  private gradientMatrix?: Matrix;
  private outflowMatrix?: Matrix;

  constructor(composite: Composite, { scheme, anisotropy }: DiscretisationOptions = {}) {
    const { engine, communicator, nodes } = composite;
    this.composite = composite;
    this.scheme = scheme ?? fluxScheme(composite, 2);
    this.distances = faceDistances(composite);
    this.falls = this.scheme.faceFalls(this.distances);
    this.graph = graphOf(composite, this.distances);
    this.anisotropy = anisotropy;
    this.volumes = engine.heap.values(nodes.count);
    this.volumes.entries.set(nodes.volumes.subarray(0, nodes.count));
    this.weights = engine.heap.values(nodes.count);
    for (let node = 0; node < nodes.count; node++) {
      const grid = composite.gridOf(node);
      const turn = grid.axisymmetric
        ? 2 * Math.PI * Math.max(composite.centre(node, 1), grid.spacing[1] / 2)
        : 1;
      this.weights.entries[node] = 1 / (cellVolume(grid) * turn);
    }
    this.vectors = new Vectors(engine, communicator, nodes.count);
    this.krylov = new Krylov(engine, { communicator, count: nodes.count, sites: nodes.unknowns });
  }

  /** Operators that pass the same function share the stencils. */
  patchSlopes(isWanted: (boundary: number) => boolean): PatchSlopes {
    const slopes = this.knownSlopes.get(isWanted) ?? this.scheme.patchSlopes(isWanted);
    this.knownSlopes.set(isWanted, slopes);
    return slopes;
  }

  /** For a coefficient without great jumps. Collective when first read. */
  get coarsenings(): readonly Coarsening[] {
    const medium = uniformMedium(this.composite.faces.areas);
    return (this.uniformCoarsenings ??= coarseningsOf(this.graph, medium, this.anisotropy));
  }

  /** From nodes to the slope along each own face's axis, at its centroid. Fill the halo first. */
  get gradient(): Matrix {
    if (this.gradientMatrix) return this.gradientMatrix;
    const { falls, distances } = this;
    const { faces, engine } = this.composite;
    const rows = rowsByTarget(falls, faces.count);
    return (this.gradientMatrix = new Matrix(
      engine,
      { rows: faces.count, width: 2 },
      (face, entries) => {
        const row = rows[face];
        if (row >= 0) return entries.addRow(falls, row, -1 / distances[face]);
        entries.add(faces.low[face], -1 / distances[face]);
        entries.add(faces.high[face], 1 / distances[face]);
      },
    ));
  }

  /** From flux densities along the own faces' axes to what leaves each own node through its faces. */
  get outflow(): Matrix {
    const { faces, nodes, engine, dimension } = this.composite;
    const { starts, ends } = faces.adjacency;
    return (this.outflowMatrix ??= new Matrix(
      engine,
      { rows: nodes.count, width: 2 * dimension },
      (node, entries) => {
        for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
          const face = linkOfEnd(ends[entry]);
          entries.add(face, isLowEnd(ends[entry]) ? faces.areas[face] : -faces.areas[face]);
        }
      },
    ));
  }
}
