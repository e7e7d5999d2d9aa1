import type { Case } from '../case/schema/case.ts';
import { allShapes } from '../case/schema/geometry.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import { variablesOf } from '../expression/syntax.ts';
import { Cutter } from '../geometry/cutter.ts';
import { buildFluid, type Fluid } from '../geometry/fluid.ts';
import { baseGrid, type Grid } from '../geometry/grid.ts';
import type { Imports } from '../import/imports.ts';
import { buildMesh } from '../mesh/build-mesh.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { SOLO } from '../parallel/communicator.ts';
import type { Outline } from './scene.ts';

/** A terrain's heights are stretched until the domain is about this tall, beside its length. */
const TERRAIN_HEIGHT = { 2: 0.3, 3: 0.15 };
const EXAGGERATIONS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

function exaggerationOf({ domain, geometry }: Case, extent: Vector): number {
  if (!allShapes(geometry).some(({ shape }) => shape.type === 'terrain')) return 1;
  const { dimension } = domain;
  const fits = (factor: number): boolean =>
    factor * extent[dimension - 1] <= TERRAIN_HEIGHT[dimension];
  return EXAGGERATIONS.findLast(fits) ?? 1;
}

function outlineOf(setup: Case): Outline {
  const { min, max, dimension, axisymmetric } = setup.domain;
  const metres = Math.max(...max.map((high, axis) => high - min[axis]));
  const extent = vectorOf((axis) => (axis < dimension ? (max[axis] - min[axis]) / metres : 0));
  const exaggeration = exaggerationOf(setup, extent);
  return { dimension, isAxisymmetric: axisymmetric, origin: min, extent, metres, exaggeration };
}

/** A case with its files read, and what it takes to draw it at one time. */
export class DrawnCase {
  /** No other drawn case has it, even in another process. */
  readonly id = crypto.randomUUID();
  readonly setup: Case;
  readonly outline: Outline;
  readonly fluid: Fluid;
  readonly hasMovingWalls: boolean;
  readonly #imports: Imports;
  readonly #cutters = new Map<string, Cutter>();
  #mesh?: Mesh;

  constructor(setup: Case, imports: Imports, time = 0) {
    this.setup = setup;
    this.outline = outlineOf(setup);
    this.#imports = imports;
    this.fluid = buildFluid(setup, imports, time);
    this.hasMovingWalls = allShapes(setup.geometry).some(({ shape }) =>
      shape.translate?.some((shift) => variablesOf(shift).has('t')),
    );
  }

  /** The mesh at the start. It is built on first use, since a sketch and a slice do without it. */
  get mesh(): Mesh {
    return (this.#mesh ??= buildMesh(this.setup, this.#imports, SOLO));
  }

  at(time: number): DrawnCase {
    return this.hasMovingWalls ? new DrawnCase(this.setup, this.#imports, time) : this;
  }

  gridOf(cells: Vector): Grid {
    return baseGrid({ ...this.setup.domain, cells });
  }

  cutterOn(cells: Vector, isRough = false): Cutter {
    const key = [...cells, isRough].join();
    const cutter =
      this.#cutters.get(key) ?? new Cutter(this.fluid, this.gridOf(cells), { isRough });
    this.#cutters.set(key, cutter);
    return cutter;
  }
}
