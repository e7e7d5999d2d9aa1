import { signOfSide } from '../../common/vector.ts';
import type { Heap, LinkArray, ValueArray } from '../../kernel/heap.ts';
import { FACE, FACE_COLUMNS } from './columns.ts';
import type { DivergenceRows } from './divergence.ts';
import { axisOfLink, type Link } from './groups.ts';
import type { Nodes } from './nodes.ts';

/** The faces of the band. Face `f` has flux `f`, counted from its low node to its high one. */
export interface Faces {
  readonly count: number;
  /** The low node, then the high one. */
  readonly nodes: LinkArray;
  readonly geometry: ValueArray;
}

interface Crossing {
  readonly link: Link;
  readonly near: number;
  readonly far: number;
}

const pointsUp = ({ face }: Link): boolean => signOfSide(face.side) > 0;

/** Each face once. Where it leads to another rank's node, both ranks list it. */
function crossingsOf({ own, numbers }: Nodes): Crossing[] {
  return own.flatMap(({ links }, near) =>
    links
      .map((link) => ({ link, near, far: numbers.get(link.beyond.root)! }))
      .filter(({ link, far }) => pointsUp(link) || far >= own.length),
  );
}

export function bandFaces(heap: Heap, nodes: Nodes, divergence: DivergenceRows): Faces {
  const crossings = crossingsOf(nodes);
  const ends = heap.links(crossings.length, 2);
  const geometry = heap.values(crossings.length, FACE_COLUMNS);
  crossings.forEach(({ link, near, far }, column) => {
    const { face, offset, offsetBeyond } = link;
    const axis = axisOfLink(link);
    const isUp = pointsUp(link);
    geometry.setAll(column, FACE.lowOffset, isUp ? offset : offsetBeyond);
    geometry.setAll(column, FACE.highOffset, isUp ? offsetBeyond : offset);
    geometry.set(column, FACE.normal + axis, 1);
    geometry.set(column, FACE.area, face.area);
    const order = 3 * (isUp ? face.from.key : face.to) + axis;
    (isUp ? [near, far] : [far, near]).forEach((number, end) => {
      ends.set(column, end, number);
      if (number >= nodes.own.length) return;
      const { group, site } = nodes.own[number];
      const weight = (end === 0 ? 1 : -1) / group.volume;
      divergence.add(site, { column, weight, order });
    });
  });
  return { count: crossings.length, nodes: ends, geometry };
}
