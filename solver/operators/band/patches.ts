import { cellIndex, forEachCell } from '../../common/box.ts';
import { alongSide, length, scale, type Vector, vectorOf, ZERO } from '../../common/vector.ts';
import { cellVolume, pointInCell } from '../../geometry/grid.ts';
import type { LinkArray, ValueArray } from '../../kernel/heap.ts';
import { revolution } from '../../mesh/measures.ts';
import { type Block, sidesOnDomain } from '../layout.ts';
import type { Space } from '../space.ts';
import type { StencilTerms } from '../stencil-terms.ts';
import { PATCH, PATCH_COLUMNS, PLACE } from './columns.ts';
import { type Group, sidePatch } from './group.ts';
import { patchGeometry } from './patch-geometry.ts';
import type { IsOpen } from './stiffness.ts';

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

interface Entry {
  readonly owner: number;
  readonly site: number;
  readonly volume: number;
  /** Its row of the `PATCH` table. */
  readonly geometry: readonly number[];
  /** The owner's cell, and the patch's centroid in cells from the centre of that. */
  readonly cell: Vector;
  readonly centroid: Vector;
}

interface Listed {
  readonly boundary: number;
  readonly block?: Block;
  readonly entries: readonly Entry[];
}

/** Collects every piece of boundary on this rank, the domain's sides included. */
export class PatchWriter {
  private readonly space: Space;
  private readonly isOpen: IsOpen;
  private readonly ofNodes = new Map<number, Entry[]>();

  constructor(space: Space, isOpen: IsOpen) {
    this.space = space;
    this.isOpen = isOpen;
  }

  add(owner: number, group: Group): void {
    const { ofNodes } = this;
    const { site, volume, cell } = group;
    for (const patch of group.patches) {
      const { boundary, centroid } = patch;
      const geometry = patchGeometry(this.space.layout.grid, group, patch, this.isOpen);
      if (!ofNodes.has(boundary)) ofNodes.set(boundary, []);
      ofNodes.get(boundary)!.push({ owner, site, volume, geometry, cell, centroid });
    }
  }

  /** Tabulates the nodes' patches and then those of the plain cells, and adds them to `divergence`. */
  runs(plain: ValueArray, firstFlux: number, divergence: StencilTerms): PatchRun[] {
    const runs: PatchRun[] = [];
    const addRun = (listed: Listed): void => {
      if (listed.entries.length === 0) return;
      const last = runs.at(-1);
      runs.push(this.tabulate(listed, last ? last.firstFlux + last.count : firstFlux, divergence));
    };
    for (const [boundary, entries] of this.ofNodes) addRun({ boundary, entries });
    for (const block of this.space.layout.blocks.values()) {
      for (const listed of this.ofPlainCells(block, plain)) addRun(listed);
    }
    return runs;
  }

  private ofPlainCells(block: Block, plain: ValueArray): Listed[] {
    const { grid } = this.space.layout;
    return sidesOnDomain(grid, block.box).map(({ side, cells }) => {
      const shared = grid.axisymmetric ? undefined : this.wholeSide(side, cells.low);
      const entries: Entry[] = [];
      forEachCell(cells, (i, j, k) => {
        const owner = cellIndex(block.ghostBox, i, j, k);
        const site = block.base + owner;
        if (plain.get(site) === 0) return;
        const cell: Vector = [i, j, k];
        const { volume, geometry, centroid } = shared ?? this.wholeSide(side, cell);
        entries.push({ owner, site, volume, geometry, cell, centroid });
      });
      return { boundary: side, block, entries };
    });
  }

  /** The patch that a whole cell has on one of the domain's sides. */
  private wholeSide(side: number, cell: Vector): Pick<Entry, 'volume' | 'geometry' | 'centroid'> {
    const { grid } = this.space.layout;
    const centroid = alongSide(side, 0.5);
    const patch = sidePatch(grid, side, revolution(grid, cell[1] + 0.5 + centroid[1]), centroid);
    const volume = cellVolume(grid) * revolution(grid, cell[1] + 0.5);
    const owner = { cell, volume, centroid: ZERO, patches: [patch] };
    return { volume, centroid, geometry: patchGeometry(grid, owner, patch, this.isOpen) };
  }

  private tabulate(listed: Listed, firstFlux: number, divergence: StencilTerms): PatchRun {
    const { boundary, block, entries } = listed;
    const { heap } = this.space.engine;
    const isOpen = this.isOpen(boundary);
    const count = entries.length;
    const [owners, sites] = [heap.links(count), heap.links(count)];
    const geometry = heap.values(count, PATCH_COLUMNS);
    const places = heap.values(isOpen ? count : 0, Object.keys(PLACE).length);
    entries.forEach((entry, row) => {
      owners.set(row, 0, entry.owner);
      sites.set(row, 0, entry.site);
      geometry.setAll(row, 0, entry.geometry);
      divergence.add(entry.site, firstFlux + row, 1 / entry.volume, -1 - boundary);
      if (!isOpen) return;
      const areaVector = vectorOf((axis) => entry.geometry[PATCH.areaVector + axis]);
      places.setAll(row, PLACE.x, pointInCell(this.space.layout.grid, entry.cell, entry.centroid));
      places.setAll(row, PLACE.nx, scale(areaVector, 1 / (length(areaVector) || 1)));
    });
    return { boundary, block, count, firstFlux, owners, sites, geometry, places };
  }
}
