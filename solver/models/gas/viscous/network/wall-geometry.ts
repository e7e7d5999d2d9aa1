import { type Tensor, TENSOR_ENTRY, tensorOf } from '../../../../common/tensor.ts';
import { dot, length, subtract } from '../../../../common/vector.ts';
import type { Composite } from '../../../../composite/composite.ts';
import { type Footing, footingOf } from '../../../../composite/stencils/patch-stencils.ts';
import { isSide } from '../../../../composite/patches.ts';
import { vectorAt } from '../../../../geometry/volumes.ts';
import { ValueArray } from '../../../../kernel/heap.ts';
import { WALL, WALL_COLUMNS } from '../flux.kernel.ts';
import type { Merged } from './merged.ts';
import type { WallCondition } from './wall-conditions.ts';

/** A centroid counts as at least this share of its group's thickness from a wall. */
const LEAST_DEPTH = 0.25;
/**
 * Slip walls hold the velocity across a slit at most this many times as hard as a whole face ties two
 * cells. More would stall the solver, whose cycles cannot tell across from along.
 */
const MOST_SLIP_GRIP = 12;

function normalTensorOf(composite: Composite, patch: number, { node, normal }: Footing): Tensor {
  const { patches, nodes, tiles } = composite;
  if (isSide(patches.boundaries[patch]))
    return tensorOf((row, column) => normal[row] * normal[column]);
  const { area, normalTensor } = tiles.all[nodes.tiles[node]].cut.walls;
  const row = patches.rows[patch];
  return Array.from(normalTensor.subarray(6 * row, 6 * row + 6), (entry) => entry / area[row]);
}

/** For each node, the area of the boundaries of its group. Collective. */
function boundaryAreas(merged: Merged): Float64Array {
  const { patches, nodes } = merged.composite;
  const areas = new Float64Array(nodes.count);
  for (let patch = 0; patch < patches.count; patch++)
    areas[patches.nodes[patch]] += patches.areas[patch];
  merged.total(new ValueArray(areas, nodes.count, 1));
  return areas;
}

/** The `WALL` table of a rank's patches. Collective. */
export function wallGeometry(
  merged: Merged,
  conditionOf: (boundary: number) => WallCondition,
): ValueArray {
  const { composite } = merged;
  const { patches, engine, grids } = composite;
  const table = engine.heap.values(patches.count, WALL_COLUMNS);
  const areas = boundaryAreas(merged);
  for (let patch = 0; patch < patches.count; patch++) {
    if (patches.areas[patch] === 0) continue;
    const footing = footingOf(composite, patch);
    const { node, point, normal, isFlat, thickness } = footing;
    const { velocity, holdsTemperature } = conditionOf(patches.boundaries[patch]);
    const way = subtract(point, vectorAt(merged.centroids, node));
    const least = LEAST_DEPTH * Math.min(thickness, merged.volumes[node] / areas[node]);
    const depth = Math.max(isFlat ? dot(way, normal) / length(normal) ** 2 : footing.depth, least);
    // The volume's own slope belongs about halfway to the next centroid, a parabola's third point.
    const curving = isFlat ? depth / (2 * depth + thickness / 2) : 0;
    const grip = (areas[node] * thickness ** 2) / (merged.volumes[node] * depth);
    table.set(patch, WALL.area, patches.areas[patch]);
    table.set(patch, WALL.perDistance, 1 / depth);
    table.set(patch, WALL.curving, curving);
    table.set(patch, WALL.perRadius, grids[0].axisymmetric ? 1 / point[1] : 0);
    table.set(patch, WALL.holdsVelocity, Number(velocity === 'held'));
    table.set(patch, WALL.slips, velocity === 'slips' ? Math.min(1, MOST_SLIP_GRIP / grip) : 0);
    table.set(patch, WALL.holdsTemperature, Number(holdsTemperature));
    table.setAll(patch, WALL.way, way);
    table.setAll(patch, WALL.normal, normal);
    table.setAll(patch, WALL.normalTensor, normalTensorOf(composite, patch, footing));
  }
  return table;
}

/** How strongly a patch ties one component of a field to its value there, from 0 to about 4/3. */
export function gripOf(
  table: ValueArray,
  patch: number,
  component: number | 'temperature',
): number {
  if (component === 'temperature') return table.get(patch, WALL.holdsTemperature);
  let across = 0;
  for (const entry of TENSOR_ENTRY[component])
    across += Math.abs(table.get(patch, WALL.normalTensor + entry));
  const held = table.get(patch, WALL.holdsVelocity) * (1 + across / 3);
  return held + (4 / 3) * across * table.get(patch, WALL.slips);
}
