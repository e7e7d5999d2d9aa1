import { cellIndex, forEachCell } from '../../common/box.ts';
import { alongSide, dot, length, scale, subtract, type Vector, ZERO } from '../../common/vector.ts';
import { cellVolume, type Grid, pointInCell } from '../../geometry/grid.ts';
import type { Heap, LinkArray, ValueArray } from '../../kernel/heap.ts';
import { revolution } from '../../mesh/measures.ts';
import { type Block, sidesOnDomain } from '../layout.ts';
import type { VolumeDirectory } from '../volume-directory.ts';
import { PATCH_COLUMNS, PLACE } from './columns.ts';
import type { DivergenceRows } from './divergence.ts';
import { type Group, type Patch, sidePatch } from './group.ts';
import type { Nodes } from './nodes.ts';
import { scalePatch } from './revolution.ts';
import { type IsOpen, stiffnessOf } from './stiffness.ts';
import { addTensors, applyTensor, mapEigenvalues, type Tensor } from '../../common/tensor.ts';

const OPEN_STIFFNESS_LIMIT = 1.5;
/** The share of the normal velocity that walls may take away in a step of Courant number 1. */
const WALL_DAMPING_LIMIT = 0.8;

/** Patches of one boundary. Their owners are all nodes, or all plain cells of one block. */
export interface PatchRun {
  readonly boundary: number;
  readonly block?: Block;
  readonly count: number;
  /** The flux of the first patch. Fluxes count out of the fluid. */
  readonly firstFlux: number;
  /** A node's number, or a site counted from the block's base. */
  readonly owners: LinkArray;
  /** The owner's site in the level. */
  readonly sites: LinkArray;
  readonly geometry: ValueArray;
  /** The `PLACE` of each patch, on an open boundary. */
  readonly places: ValueArray;
}

type Owner = Pick<Group, 'cell' | 'volume' | 'centroid' | 'patches'>;

interface Entry {
  readonly patch: Patch;
  readonly volume: number;
  readonly geometry: readonly number[];
  readonly cell: Vector;
  readonly owner: number;
  readonly site: number;
}

export interface PatchContext {
  readonly heap: Heap;
  readonly directory: VolumeDirectory;
  readonly isOpen: IsOpen;
  readonly divergence: DivergenceRows;
}

/**
 * A wall damps the velocity along its normal at a rate that goes with its normal tensor over the
 * volume behind it. In a narrow gap that would overshoot, so this shrinks the tensor across the gap.
 */
function stableTensor(grid: Grid, { volume, patches }: Owner, { normalTensor }: Patch): Tensor {
  const perLength = grid.spacing.slice(0, grid.dimension).reduce((sum, step) => sum + 1 / step, 0);
  const most = WALL_DAMPING_LIMIT * volume * perLength;
  const total = patches.map((patch) => patch.normalTensor).reduce(addTensors);
  return mapEigenvalues(normalTensor, (value, axis) => {
    const facing = dot(axis, applyTensor(total, axis));
    return facing > most ? (value * most) / facing : value;
  });
}

/** A row of the `PATCH` table. */
function geometryOf(grid: Grid, group: Owner, patch: Patch, isOpen: IsOpen): number[] {
  const stiffness = Math.max(...stiffnessOf(grid, { ...group, faces: [] }, isOpen));
  const openShare = Math.min(1, OPEN_STIFFNESS_LIMIT / stiffness);
  const offset = subtract(patch.centroid, group.centroid);
  return [
    ...offset,
    ...patch.areaVector,
    ...stableTensor(grid, group, patch),
    patch.area,
    openShare,
  ];
}

function tabulate(context: PatchContext, entries: readonly Entry[], firstFlux: number): PatchRun {
  const { heap, directory, isOpen, divergence } = context;
  const { grid } = directory.layout;
  const { boundary } = entries[0].patch;
  const count = entries.length;
  const [owners, sites] = [heap.links(count), heap.links(count)];
  const geometry = heap.values(count, PATCH_COLUMNS);
  const places = heap.values(isOpen(boundary) ? count : 0, Object.keys(PLACE).length);
  entries.forEach((entry, row) => {
    const { patch, volume, site } = entry;
    owners.set(row, 0, entry.owner);
    sites.set(row, 0, site);
    geometry.setAll(row, 0, entry.geometry);
    divergence.add(site, { column: firstFlux + row, weight: 1 / volume, order: -1 - boundary });
    if (!isOpen(boundary)) return;
    places.setAll(row, PLACE.x, pointInCell(grid, entry.cell, patch.centroid));
    places.setAll(row, PLACE.nx, scale(patch.areaVector, 1 / (length(patch.areaVector) || 1)));
  });
  return { boundary, count, firstFlux, owners, sites, geometry, places };
}

function nodeEntries({ directory, isOpen }: PatchContext, { own }: Nodes): Entry[][] {
  const entries = own.flatMap(({ group, site }, owner) =>
    group.patches.map((patch) => {
      const geometry = geometryOf(directory.layout.grid, group, patch, isOpen);
      return { patch, volume: group.volume, geometry, cell: group.cell, owner, site };
    }),
  );
  return [...Map.groupBy(entries, ({ patch }) => patch.boundary).values()];
}

/** The patch that a whole cell has on one of the domain's sides. */
function wholeSide({ directory, isOpen }: PatchContext, side: number, cell: Vector) {
  const { grid } = directory.layout;
  const centroid = alongSide(side, 0.5);
  const circuit = revolution(grid, cell[1] + 0.5 + centroid[1]);
  const patch = scalePatch(sidePatch(grid, side, 1, centroid), circuit);
  const volume = cellVolume(grid) * revolution(grid, cell[1] + 0.5);
  const owner = { cell, volume, centroid: ZERO, patches: [patch] };
  return { patch, volume, geometry: geometryOf(grid, owner, patch, isOpen) };
}

function plainEntries(context: PatchContext, block: Block, plain: ValueArray): Entry[][] {
  const { grid } = context.directory.layout;
  return sidesOnDomain(grid, block.box).map(({ side, cells }) => {
    const shared = grid.axisymmetric ? undefined : wholeSide(context, side, cells.low);
    const entries: Entry[] = [];
    forEachCell(cells, (i, j, k) => {
      const owner = cellIndex(block.ghostBox, i, j, k);
      const site = block.base + owner;
      if (plain.get(site) === 0) return;
      const cell: Vector = [i, j, k];
      const { patch, volume, geometry } = shared ?? wholeSide(context, side, cell);
      entries.push({ patch, volume, geometry, cell, owner, site });
    });
    return entries;
  });
}

/** Every piece of boundary on this rank, the domain's sides included. */
export function patchRuns(
  context: PatchContext,
  { nodes, plain, firstFlux }: { nodes: Nodes; plain: ValueArray; firstFlux: number },
): PatchRun[] {
  const { blocks } = context.directory.layout;
  const runs: PatchRun[] = [];
  const addRun = (entries: readonly Entry[], block?: Block): void => {
    if (entries.length === 0) return;
    const last = runs.at(-1);
    runs.push({
      ...tabulate(context, entries, last ? last.firstFlux + last.count : firstFlux),
      block,
    });
  };
  for (const entries of nodeEntries(context, nodes)) addRun(entries);
  for (const block of blocks.values()) {
    for (const entries of plainEntries(context, block, plain)) addRun(entries, block);
  }
  return runs;
}
