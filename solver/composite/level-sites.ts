import { cellIndex } from '../common/box.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Space } from '../operators/space.ts';
import type { Composite } from './composite.ts';
import { NO_ROW } from './nodes.ts';

/** Copies values between a composite's own nodes and the arrays of its levels' spaces. */
export class LevelSites {
  private readonly composite: Composite;
  /** Each own node's site in its level. */
  readonly sites: Int32Array;

  /** `spaces` are by level. */
  constructor(composite: Composite, spaces: readonly Space[]) {
    const { nodes, tiles } = composite;
    const { cells, rows } = nodes;
    const blocks = tiles.all.map(({ level, index }) => spaces[level]?.layout.blocks.get(index));
    this.composite = composite;
    this.sites = new Int32Array(nodes.count);
    for (let node = 0; node < nodes.count; node++) {
      const { base, ghostBox, volumeSites } = blocks[nodes.tiles[node]]!;
      const inBlock =
        rows[node] === NO_ROW
          ? cellIndex(ghostBox, cells[3 * node], cells[3 * node + 1], cells[3 * node + 2])
          : volumeSites[rows[node]];
      this.sites[node] = base + inBlock;
    }
  }

  /** Leaves the cells under a finer level as they are. */
  toLevels(values: ValueArray, levels: readonly ValueArray[]): void {
    const { sites } = this;
    this.eachPart(values, levels, (nodes, level, first, end) => {
      for (let node = first; node < end; node++) level[sites[node]] = nodes[node];
    });
  }

  fromLevels(levels: readonly ValueArray[], values: ValueArray): void {
    const { sites } = this;
    this.eachPart(values, levels, (nodes, level, first, end) => {
      for (let node = first; node < end; node++) nodes[node] = level[sites[node]];
    });
  }

  private eachPart(
    values: ValueArray,
    levels: readonly ValueArray[],
    copy: (nodes: Float64Array, level: Float64Array, first: number, end: number) => void,
  ): void {
    const { first, last } = this.composite.range;
    for (let level = first; level <= last; level++) {
      for (let component = 0; component < values.components; component++) {
        const [nodes, sites] = [values, levels[level]].map(
          (array) => array.component(component).entries,
        );
        copy(
          nodes,
          sites,
          this.composite.firstNodeOf(level),
          this.composite.firstNodeOf(level + 1),
        );
      }
    }
  }
}
