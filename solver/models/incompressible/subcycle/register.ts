import type { Composite } from '../../../composite/composite.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { Copies } from '../../../linear/halo.ts';
import { IntegerList, NumberList } from '../../../common/number-lists.ts';
import { exchangeValues, perRank } from '../../../parallel/communicator.ts';
import type { Range } from '../../shared/extremes.ts';

/** A volume takes all of its correction once its fraction is one over this. */
const CAPACITY = 2;

/**
 * A flux register (Martin and Colella 2000, section 3.3). For each coarse node beside a finer level,
 * it holds what the finer level has sent it, less what its own level took that to be.
 */
export class Register {
  private readonly composite: Composite;
  /** By node: the amount of each field, and then the volume. */
  private readonly amounts: ValueArray;
  /** The faces at either edge of the level, each with its coarse node and its signed area. */
  private readonly faces: Int32Array;
  private readonly nodes: Int32Array;
  private readonly areas: Float64Array;
  private readonly ownNodes: Int32Array;

  /** `isCovered` is 1 in the nodes under a finer level, other ranks' too. */
  constructor(composite: Composite, isCovered: Float64Array, fields: number) {
    const { low, high, count, linkCount, areas } = composite.faces;
    const lists = { faces: new IntegerList(), nodes: new IntegerList(), areas: new NumberList() };
    for (let face = 0; face < count; face++) {
      const isOuter = face >= linkCount;
      if (!isOuter && isCovered[low[face]] === isCovered[high[face]]) continue;
      const isIntoHigh = isOuter ? high[face] > low[face] : isCovered[low[face]] === 1;
      const node = isIntoHigh ? high[face] : low[face];
      if (!isOuter && node >= composite.nodes.count) continue;
      lists.faces.push(face);
      lists.nodes.push(node);
      lists.areas.push(isIntoHigh === isOuter ? areas[face] : -areas[face]);
    }
    this.composite = composite;
    this.amounts = composite.nodeValues(fields + 1);
    this.faces = lists.faces.toArray();
    this.nodes = lists.nodes.toArray();
    this.areas = lists.areas.toArray();
    this.ownNodes = Int32Array.from(
      new Set(this.nodes.filter((node) => node < composite.nodes.count)),
    );
  }

  /** Notes a field's flux densities, or with no field, the speeds. */
  note(fluxes: ValueArray, dt: number, field = this.amounts.components - 1): void {
    const { entries } = this.amounts.component(field);
    this.faces.forEach(
      (face, row) => (entries[this.nodes[row]] += dt * this.areas[row] * fluxes.entries[face]),
    );
  }

  /** Hands what the given nodes have received to the coarser level's register. Collective. */
  sendTo(coarser: Register, { first, ranks, originals }: Copies): void {
    const { amounts } = this;
    const { communicator } = this.composite;
    const outgoing = perRank(communicator, (): number[] => []);
    ranks.forEach((rank, given) => {
      outgoing[rank].push(originals[given]);
      for (let field = 0; field < amounts.components; field++) {
        outgoing[rank].push(amounts.get(first + given, field));
        amounts.set(first + given, field, 0);
      }
    });
    for (const message of exchangeValues(communicator, outgoing)) {
      for (let start = 0; start < message.length; start += 1 + amounts.components) {
        for (let field = 0; field < amounts.components; field++) {
          coarser.amounts.entries[field * coarser.amounts.stride + message[start]] +=
            message[start + 1 + field];
        }
      }
    }
  }

  /**
   * Corrects the fields, within their bounds if they have any. A surplus of volume brings only what
   * it has beyond the node's own values, so a uniform field stays uniform.
   */
  reflux(fields: ValueArray, bounds: readonly Range[]): void {
    const { amounts } = this;
    const { volumes, fractions } = this.composite.nodes;
    for (const node of this.ownNodes) {
      const surplus = amounts.get(node, fields.components);
      const factor = Math.min(1, CAPACITY * fractions[node]) / volumes[node];
      for (let field = 0; field < fields.components; field++) {
        const value = fields.get(node, field);
        const [least, greatest] = bounds[field] ?? [-Infinity, Infinity];
        const corrected = value + factor * (amounts.get(node, field) - surplus * value);
        fields.set(
          node,
          field,
          Math.min(Math.max(greatest, value), Math.max(Math.min(least, value), corrected)),
        );
      }
      for (let field = 0; field < amounts.components; field++) amounts.set(node, field, 0);
    }
  }
}
