import { add, type Vector, vectorOf } from '../../common/vector.ts';
import type { Composite } from '../../composite/composite.ts';
import { DEGREES, Fitter } from '../../composite/stencils/fitter.ts';
import type { Stretch } from '../../composite/patches.ts';
import { vectorAt } from '../../geometry/volumes.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import {
  Combination,
  rowTimes,
  type SparseRows,
  SparseRowsBuilder,
} from '../../linear/sparse-rows.ts';
import { sumAll } from '../../parallel/communicator.ts';
import type { Load } from '../model.ts';
import { dragOf } from './coastal/bed-drag.ts';
import type { FlowParts } from './parts.ts';
import { bendingStrains } from './viscosity/sliding.ts';

const MOST_AMPLIFICATION = 5;

/** For each patch of a stretch, a field's value there from the nodes near it. */
function extrapolations(composite: Composite, { first, count }: Stretch): SparseRows {
  const fitter = new Fitter(composite);
  const rows = new SparseRowsBuilder();
  const value = new Combination();
  for (let patch = first; patch < first + count; patch++) {
    const node = composite.patches.nodes[patch];
    const point = vectorAt(composite.patches.centroids, patch);
    value.clear().add(node, 1);
    for (const degree of DEGREES) {
      fitter.members.around(node);
      const rise = fitter.consult(
        {
          point,
          spacing: composite.gridOf(node).spacing,
          ask: (fit) => fit.wantRise(point, 1),
          isSound: ({ amplification }) => amplification <= MOST_AMPLIFICATION,
        },
        degree,
      );
      if (!rise) continue;
      value.addScaled(rise, 1);
      break;
    }
    rows.add(patch, value);
  }
  return rows.build();
}

/** The pressure at the state's time, and what the flow does to its boundaries. Methods are collective. */
export class Loads {
  private readonly parts: FlowParts;
  private readonly composite: Composite;
  private readonly onWalls = new Map<Stretch, SparseRows>();
  /** The background's pressure in the own nodes, and after them on the own patches. */
  private readonly hydrostatic: ValueArray;
  private readonly dynamic: ValueArray;
  private readonly drags: readonly Float64Array[];

  constructor(parts: FlowParts) {
    const { composite, sampler, flowCase } = parts;
    const { pressure } = flowCase.background;
    const { count } = composite.patches;
    this.parts = parts;
    this.composite = composite;
    this.hydrostatic = composite.nodeValues();
    this.dynamic = composite.nodeValues();
    this.drags = flowCase.axes.map(() => new Float64Array(count));
    sampler.evaluate(pressure, sampler.positions, this.hydrostatic, { time: 0 });
    sampler.evaluate(
      pressure,
      sampler.patches({ first: 0, count }),
      this.hydrostatic.from(composite.nodes.total),
      { time: 0 },
    );
  }

  writePressure(result: ValueArray, ofBackground = 1): void {
    const { state, history, discretisation } = this.parts;
    discretisation.vectors.combine(
      result,
      [1, state.pressure],
      [history.lastStep / 2, state.pressureRate],
      [ofBackground, this.hydrostatic],
    );
  }

  on(boundaries: ReadonlySet<number>): Load {
    const { history, flowCase } = this.parts;
    const { patches, nodes, communicator, halo, grids } = this.composite;
    this.writePressure(this.dynamic, 0);
    halo.fill(this.dynamic);
    this.findDrags();
    const own = new Float64Array(6);
    for (const stretch of patches.stretches.filter(({ boundary }) => boundaries.has(boundary))) {
      const rows = this.onWalls.get(stretch) ?? extrapolations(this.composite, stretch);
      this.onWalls.set(stretch, rows);
      rows.targets.forEach((patch, row) => {
        const pressure =
          rowTimes(rows, row, this.dynamic.entries) + this.hydrostatic.get(nodes.total + patch);
        for (const axis of flowCase.axes) {
          own[axis] += pressure * patches.areas[patch] * patches.normals[3 * patch + axis];
          own[3 + axis] += this.densityOn(patch) * this.drags[axis][patch];
        }
      });
    }
    const sums = sumAll(communicator, own);
    const partFrom = (first: number): Vector =>
      vectorOf((axis) => (axis > 0 && grids[0].axisymmetric ? 0 : sums[first + axis]));
    const [pressure, viscous] = [partFrom(0), partFrom(3)];
    const mass = [...boundaries].reduce((sum, boundary) => sum + history.massOutflows[boundary], 0);
    return { mass, force: add(pressure, viscous), pressure, viscous };
  }

  /** In each own node, the greatest shear stress on its walls. */
  writeShearStress({ entries }: ValueArray): void {
    const { boundaries, flowCase } = this.parts;
    const { patches } = this.composite;
    this.findDrags();
    const strains = bendingStrains(this.parts);
    entries.fill(0);
    for (const { boundary, first, count } of patches.stretches) {
      const condition = boundaries.conditionOf(boundary);
      if (condition.type !== 'no-slip' && !dragOf(condition)) continue;
      for (let patch = first; patch < first + count; patch++) {
        const friction = flowCase.setup.physics.viscosity * patches.areas[patch];
        const drag = flowCase.axes.map(
          (axis) => this.drags[axis][patch] + friction * (strains.get(patch)?.[axis] ?? 0),
        );
        const across = drag.reduce(
          (sum, part, axis) => sum + part * patches.normals[3 * patch + axis],
          0,
        );
        const along = Math.sqrt(Math.max(0, Math.hypot(...drag) ** 2 - across ** 2));
        const stress = along > 0 ? (this.densityOn(patch) * along) / patches.areas[patch] : 0;
        entries[patches.nodes[patch]] = Math.max(entries[patches.nodes[patch]], stress);
      }
    }
  }

  private findDrags(): void {
    const { viscosity, wind, state, history } = this.parts;
    viscosity?.writeDrags(state.velocity, history.time, this.drags);
    this.drags.forEach((drag, axis) =>
      wind?.forEachForce(axis, history.time, (patch, force) => {
        drag[patch] -= force / this.densityOn(patch);
      }),
    );
  }

  private densityOn(patch: number): number {
    const { flowCase, state } = this.parts;
    return flowCase.hasVariableInertia
      ? state.density.get(this.composite.patches.nodes[patch])
      : flowCase.setup.physics.density;
  }
}
