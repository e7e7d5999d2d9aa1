import { ValueArray } from '../../../../kernel/heap.ts';
import { isLowEnd, linkOfEnd, nodeBeyond } from '../../../../linear/graph.ts';
import { type Faces, NO_FLUX } from './faces.ts';
import { WALL } from '../flux.kernel.ts';
import { invertAbove, isPositiveDefinite, multiply, newMatrix, transposed } from './matrices.ts';
import type { Merged } from './merged.ts';
import type { RowsBuilder } from './rows.ts';
import type { Walls } from './walls.ts';

// A face's flux is k (Δ − g·t): k is its conductance, Δ the difference along the way d to the
// neighbour, g the gradient, and t the part of d that is not along the normal. The gradient minimises
// Σ k (Δ − g·d)². With those weights the corrections seldom outweigh the differences.

/** Where a group's sums lie: Σ k d dᵀ, Σ k d tᵀ and Σ k t tᵀ, and over its walls Σ k t and Σ k. */
const SUM = { spread: 0, skew: 9, offsets: 18, wallOffset: 27, wall: 30 } as const;
const SUM_COUNT = 31;

/** A direction gets no slope where the spread is below this. That of a whole cell is 2. */
const LEAST_SPREAD = 0.15;
/** The shares of the gradient that are tried in turn, and the most dissipation that it may undo. */
const SHARES = [1, 0.8, 0.6, 0.4, 0.2];
const MOST_UNDONE = 0.95;

/** Least-squares gradients for the nodes that are not whole cells among whole cells. */
export class SlopeFit {
  private readonly merged: Merged;
  private readonly faces: Faces;
  private readonly sums: ValueArray;
  private readonly way = new Float64Array(3);
  private readonly weights = new Float64Array(3);
  private readonly matrices = {
    spread: newMatrix(),
    skew: newMatrix(),
    offsets: newMatrix(),
    inverse: newMatrix(),
    first: newMatrix(),
    second: newMatrix(),
    form: newMatrix(),
  };

  /** Collective. */
  constructor(merged: Merged, faces: Faces, walls: Walls, nodes: readonly number[]) {
    const { count } = merged.composite.nodes;
    this.merged = merged;
    this.faces = faces;
    this.sums = new ValueArray(new Float64Array(SUM_COUNT * count), count, SUM_COUNT);
    for (const node of nodes) this.addFaces(node);
    this.addWalls(walls);
    merged.total(this.sums);
  }

  addRow(node: number, rows: RowsBuilder): void {
    const { way, weights, sums } = this;
    const { spread, skew, offsets, inverse } = this.matrices;
    const perWall = 1 / (sums.get(node, SUM.wall) || 1);
    for (let entry = 0; entry < 9; entry++) {
      const ofWalls =
        sums.get(node, SUM.wallOffset + (entry % 3)) *
        sums.get(node, SUM.wallOffset + Math.floor(entry / 3));
      spread[entry] = sums.get(node, SUM.spread + entry);
      skew[entry] = sums.get(node, SUM.skew + entry);
      // A group has half of each of its faces, but all of its walls.
      offsets[entry] = sums.get(node, SUM.offsets + entry) + 2 * ofWalls * perWall;
    }
    if (this.merged.composite.dimension === 2) spread[8] = 1;
    invertAbove(inverse, spread, LEAST_SPREAD);
    const share = this.stableShare();
    this.forEachFace(node, (neighbour, conductance) => {
      for (let axis = 0; axis < 3; axis++) {
        const sum =
          inverse[3 * axis] * way[0] +
          inverse[3 * axis + 1] * way[1] +
          inverse[3 * axis + 2] * way[2];
        weights[axis] = share * conductance * sum;
      }
      rows.push(neighbour, weights);
    });
    rows.finish(node, node);
  }

  /**
   * The largest share θ of the gradient for which the group's Σ k Δ (Δ − θ g·t) is positive whatever
   * the values, so that diffusion can only smooth. With M, N and B the three sums, the least that it
   * can be for a given g is gᵀ (M − θ N − θ² (B − Nᵀ M⁻¹ N) / 4) g.
   */
  private stableShare(): number {
    const { spread, skew, offsets, inverse, first, second, form } = this.matrices;
    multiply(second, skew, multiply(first, inverse, skew), true);
    for (let entry = 0; entry < 9; entry++) offsets[entry] -= second[entry];
    const fitted = multiply(second, spread, inverse);
    const isStable = (share: number): boolean => {
      for (let entry = 0; entry < 9; entry++) {
        const undone = (skew[entry] + skew[transposed(entry)]) / 2 + (share / 4) * offsets[entry];
        form[entry] = MOST_UNDONE * spread[entry] - share * undone;
      }
      multiply(form, fitted, multiply(first, form, fitted));
      // The directions that have no slope pass.
      for (let entry = 0; entry < 9; entry++)
        form[entry] += Number(entry % 4 === 0) - fitted[entry];
      return isPositiveDefinite(form);
    };
    return SHARES.find(isStable) ?? 0;
  }

  private addFaces(node: number): void {
    const { way, weights: offset } = this;
    const { entries, stride } = this.sums;
    this.forEachFace(node, (_, conductance, axis, distance) => {
      offset.set(way);
      offset[axis] -= distance;
      for (let entry = 0; entry < 9; entry++) {
        const row = Math.floor(entry / 3);
        const place = entry * stride + node;
        entries[SUM.spread * stride + place] += conductance * way[row] * way[entry % 3];
        entries[SUM.skew * stride + place] += conductance * way[row] * offset[entry % 3];
        entries[SUM.offsets * stride + place] += conductance * offset[row] * offset[entry % 3];
      }
    });
  }

  private addWalls({ count, nodes, geometry }: Walls): void {
    const { entries, stride } = this.sums;
    for (let patch = 0; patch < count; patch++) {
      const column = (index: number): number => geometry.get(patch, index);
      const node = nodes.get(patch);
      const grip = Math.max(
        column(WALL.holdsVelocity),
        column(WALL.holdsTemperature),
        column(WALL.slips),
      );
      const area = (grip * column(WALL.area)) / this.merged.volumes[node];
      const steepness = column(WALL.perDistance) * (1 + column(WALL.curving));
      entries[SUM.wall * stride + node] += area * steepness;
      for (let axis = 0; axis < this.merged.composite.dimension; axis++) {
        const offset = steepness * column(WALL.way + axis) - column(WALL.normal + axis);
        entries[(SUM.wallOffset + axis) * stride + node] += area * offset;
      }
    }
  }

  /** Sets `way` for each face. The conductance is over the group's volume, and the distance has a sign. */
  private forEachFace(
    node: number,
    visit: (neighbour: number, conductance: number, axis: number, distance: number) => void,
  ): void {
    const { way, faces } = this;
    const { composite, volumes } = this.merged;
    const { adjacency, areas } = composite.faces;
    for (let entry = adjacency.starts[node]; entry < adjacency.starts[node + 1]; entry++) {
      const end = adjacency.ends[entry];
      const link = linkOfEnd(end);
      if (faces.fluxes[link] === NO_FLUX) continue;
      const sign = isLowEnd(end) ? 1 : -1;
      const perDistance = faces.perDistances[link];
      for (let axis = 0; axis < 3; axis++) way[axis] = sign * faces.ways[3 * link + axis];
      const conductance = (areas[link] * perDistance) / volumes[node];
      visit(
        nodeBeyond(composite.faces, end),
        conductance,
        composite.axisOf(link),
        sign / perDistance,
      );
    }
  }
}
