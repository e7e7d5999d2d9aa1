import type { Composite } from '../composite.ts';

const NONE: readonly number[] = [];

/** Finds a node's patches, apart from those on an axis of revolution. */
export class PatchIndex {
  private readonly byNode = new Map<number, number[]>();

  constructor({ patches }: Composite) {
    patches.nodes.forEach((node, patch) => {
      if (patches.areas[patch] > 0) this.byNode.set(node, [...this.of(node), patch]);
    });
  }

  of(node: number): readonly number[] {
    return this.byNode.get(node) ?? NONE;
  }
}
