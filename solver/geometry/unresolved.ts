import { add, type Dimension, formatPoint, type Vector } from '../common/vector.ts';
import { roughFields } from './cutting/octree/detail.ts';
import type { Cube } from './cutting/octree/octree.ts';
import type { Fluid } from './fluid.ts';
import { isCurved } from './shapes/region.ts';

/** A place where a surface has detail that subdivision did not resolve. It is plain data. */
export interface Unresolved {
  readonly surface: number;
  /** From the domain's low corner. */
  readonly point: Vector;
  readonly dimension: Dimension;
}

/** The tip of a cone is never resolved, but it soon becomes too small to matter. */
const SMALLEST_NOTED = 2 ** -14;

/** The share of a cell's budget that must end in unresolved cubes for the cell to be noted. */
const LEAST_SHARE = 0.1;

const comesFirst = (a: Unresolved, b: Unresolved): number =>
  a.point[2] - b.point[2] || a.point[1] - b.point[1] || a.point[0] - b.point[0];

/** Keeps the first place for each surface, so that the result is the same on any number of ranks. */
function keepFirst(entries: Map<number, Unresolved>, entry: Unresolved): void {
  const known = entries.get(entry.surface);
  if (!known || comesFirst(entry, known) < 0) entries.set(entry.surface, entry);
}

export class UnresolvedLog {
  private readonly bySurface = new Map<number, Unresolved>();
  private cell: Cube | undefined;
  private share = 0;

  /** Takes the undivided cubes of one cell after another. */
  note(leaf: Cube): void {
    if (leaf.size < SMALLEST_NOTED || !isCurved(leaf.region)) return;
    // A cell that could have been divided, and was not, had no need of it.
    if (leaf.level === 0 && leaf.tree.budget > 1) return;
    const fields = roughFields(leaf);
    if (fields.length === 0) return;
    let cell = leaf;
    while (cell.level > 0 && cell.parent) cell = cell.parent;
    this.share = leaf.share + (cell === this.cell ? this.share : 0);
    this.cell = cell;
    if (this.share < LEAST_SHARE) return;
    const [point, { dimension }] = [leaf.pointAt(0.5, 0.5, 0.5), leaf.tree.grid];
    for (const { surface } of fields) keepFirst(this.bySurface, { surface, point, dimension });
  }

  entries(): Unresolved[] {
    return [...this.bySurface.values()];
  }
}

/** One warning for each surface, from the lists of any number of cutters. */
export function describeUnresolved(fluid: Fluid, entries: readonly Unresolved[]): string[] {
  const bySurface = new Map<number, Unresolved>();
  for (const entry of entries) keepFirst(bySurface, entry);
  return [...bySurface.values()]
    .sort((a, b) => a.surface - b.surface)
    .map(({ surface, point, dimension }) => {
      const [name] = fluid.surfaces[surface];
      const keys = fluid.shapeKeys[surface];
      const shape = name === undefined ? (keys.length === 1 ? keys[0] : 'a shape') : `"${name}"`;
      const place = formatPoint(add(fluid.origin, point), dimension);
      return `${shape} has detail near ${place} that is too fine for these cells, and some of it may be lost. Use more cells there.`;
    });
}
