import type { Case } from '../case/schema/case.ts';
import { allShapes } from '../case/schema/geometry.ts';
import { type Box, containsCell, intersectBoxes } from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import { Cutter } from '../geometry/cutter.ts';
import { buildFluid, type Fluid } from '../geometry/fluid.ts';
import type { Grid } from '../geometry/grid.ts';
import type { Imports } from '../import/imports.ts';
import { buildMesh } from '../mesh/build-mesh.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { SOLO } from '../parallel/communicator.ts';

/** A terrain's heights are stretched until the domain is about this tall, beside its length. */
const TERRAIN_HEIGHT = { 2: 0.3, 3: 0.15 };
const EXAGGERATIONS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

function exaggerationOf({ domain, geometry }: Case, metres: number): number {
  if (!allShapes(geometry).some(({ shape }) => shape.type === 'terrain')) return 1;
  const { min, max, dimension } = domain;
  const height = (max[dimension - 1] - min[dimension - 1]) / metres;
  return EXAGGERATIONS.findLast((factor) => factor * height <= TERRAIN_HEIGHT[dimension]) ?? 1;
}

/** A case with its files read, and what it takes to draw it. */
export class DrawnCase {
  readonly setup: Case;
  /** The domain's longest side. */
  readonly metres: number;
  readonly exaggeration: number;
  readonly extent: Vector;
  readonly fluid: Fluid;
  readonly #imports: Imports;
  readonly #cutters = new Map<string, Cutter>();
  #mesh?: Mesh;

  constructor(setup: Case, imports: Imports) {
    const { min, max } = setup.domain;
    this.setup = setup;
    this.metres = Math.max(...max.map((high, axis) => high - min[axis]));
    this.exaggeration = exaggerationOf(setup, this.metres);
    this.extent = this.toView(max);
    this.#imports = imports;
    this.fluid = buildFluid(setup, imports);
  }

  /** Built on first use, since a sketch and a slice of results do without it. */
  get mesh(): Mesh {
    return (this.#mesh ??= buildMesh(this.setup, this.#imports, SOLO));
  }

  cutterOn(grid: Grid, isRough = false): Cutter {
    const key = [...grid.cells, isRough].join();
    const cutter = this.#cutters.get(key) ?? new Cutter(this.fluid, grid, { isRough });
    this.#cutters.set(key, cutter);
    return cutter;
  }

  /** The point in metres that starts at `offset`, as the view measures it. */
  toView(coordinates: ArrayLike<number>, offset = 0): Vector {
    const { min, dimension } = this.setup.domain;
    return vectorOf((axis) => {
      const stretch = axis === dimension - 1 ? this.exaggeration : 1;
      return axis < dimension
        ? (stretch * (coordinates[offset + axis] - min[axis])) / this.metres
        : 0;
    });
  }
}

/** Tells whether a cell of a level's `box` shows, which it does unless a finer level covers it. */
export function showsOn({ levels }: Mesh, level: number, box: Box): (cell: Vector) => boolean {
  const finer = levels.at(level + 1);
  if (!finer) return () => true;
  const onLevel = (cell: Vector): Vector => vectorOf((axis) => cell[axis] / finer.ratio[axis]);
  const covers = finer.boxes.flatMap(
    ({ low, high }) => intersectBoxes(box, { low: onLevel(low), high: onLevel(high) }) ?? [],
  );
  return (cell) => !covers.some((cover) => containsCell(cover, cell));
}
