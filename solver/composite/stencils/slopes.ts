import { IntegerList } from '../../common/number-lists.ts';
import type { Loop } from '../../kernel/engine.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { nodeBeyond } from '../../linear/graph.ts';
import { type RunTable, RunTableBuilder } from '../../linear/run-table.ts';
import type { Composite } from '../composite.ts';
import { FittedSlopes } from './fitted-slopes.ts';
import { regularSlopes, type SlopeInputs } from './slopes.kernel.ts';
import { isSurrounded } from './surroundings.ts';

const givenNeighbours = ({ faces }: Composite): Set<number> =>
  new Set(
    faces.low
      .slice(faces.linkCount, faces.count)
      .map((low, face) => Math.max(low, faces.high[faces.linkCount + face])),
  );

/**
 * A field's gradient in the own nodes and the given ones beside them: central differences, or least
 * squares at walls and edges.
 */
export class Slopes {
  private readonly composite: Composite;
  private readonly regular: RunTable;
  private readonly irregular: FittedSlopes;
  private readonly loops = new Map<string, Loop<SlopeInputs>>();

  constructor(composite: Composite) {
    const { faces, nodes, dimension } = composite;
    const regular = new RunTableBuilder(2 * dimension, dimension);
    const irregular = new IntegerList();
    for (let node = 0; node < nodes.count; node++) {
      if (!isSurrounded(composite, node)) {
        irregular.push(node);
        continue;
      }
      const first = faces.adjacency.starts[node];
      const { spacing } = composite.gridOf(node);
      for (let entry = 0; entry < 2 * dimension; entry++)
        regular.links[entry] = nodeBeyond(faces, faces.adjacency.ends[first + entry]);
      for (let axis = 0; axis < dimension; axis++) regular.values[axis] = spacing[axis];
      regular.add(node);
    }
    for (const node of givenNeighbours(composite)) irregular.push(node);
    this.composite = composite;
    this.regular = regular.build(composite.engine.heap);
    this.irregular = new FittedSlopes(composite, irregular.toArray());
  }

  /** The field's halo must be filled. Limited slopes keep each face's value within the neighbours'. */
  find(values: ValueArray, slopes: ValueArray, isLimited: readonly boolean[]): void {
    const { runs, links, values: spacings } = this.regular;
    const key = isLimited.join();
    const loop = this.loops.get(key) ?? this.composite.engine.loop(regularSlopes, isLimited);
    this.loops.set(key, loop);
    loop(runs, { links, spacings, values, slopes });
    this.irregular.find(values.entries, slopes, isLimited.includes(true));
  }
}
