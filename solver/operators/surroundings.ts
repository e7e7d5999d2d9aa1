import { add, alongSide, axisOfSide, scale, type Vector, ZERO } from '../common/vector.ts';
import { deliver } from '../parallel/messages.ts';
import { gradientWeights } from './band/gradient-weights.ts';
import { type Group, isCoarser, type Link } from './band/group.ts';
import { limitPointOf, linkWeights } from './band/link-weights.ts';
import type { LinkGeometry } from './slopes.kernel.ts';
import type { Space } from './space.ts';

/** The volumes of the same level that a group's slopes are fitted to, in cells. */
export interface Surroundings extends LinkGeometry {
  readonly neighbours: readonly number[];
  /** Whether it has neighbours all round: no boundary, and no edge of the level. */
  readonly isEnclosed: boolean;
}

type Step = Pick<Link, 'to' | 'side'>;

/** A group without the links that lead off its level. */
function withinLevel({ groups, directory }: Space, root: number): Group & { isEnclosed: boolean } {
  const group = groups.groupAt(root);
  const links = group.links.filter(
    ({ to, beyond }) =>
      !isCoarser(beyond.root) && directory.boxOf(directory.cellOf(to)) !== undefined,
  );
  const isEnclosed = group.patches.length === 0 && links.length === group.links.length;
  return { ...group, links, isEnclosed };
}

function roundCentroids(space: Space, roots: readonly number[]): Surroundings[] {
  space.groups.lookAround(roots);
  return roots.map((root) => {
    const group = withinLevel(space, root);
    const { links, isEnclosed } = group;
    // The value of a volume that is tied to a coarser group does not lie among its neighbours.
    if (space.groups.isOnCoarser(root))
      return { neighbours: [], weights: [], offsets: [], isEnclosed };
    const [weights, offsets] = [linkWeights(group, links), links.map(limitPointOf)];
    return { neighbours: links.map(({ to }) => to), weights, offsets, isEnclosed };
  });
}

/** Along an axis on which a volume has no neighbour, those of its neighbours stand in. */
function roundCentres(space: Space, roots: readonly number[]): Surroundings[] {
  const groups = roots.map((root) => withinLevel(space, root));
  const axesOf = ({ links }: Group): Set<number> =>
    new Set(links.map(({ side }) => axisOfSide(side)));
  const isShort = (group: Group): boolean => axesOf(group).size < space.layout.grid.dimension;
  const further = space.groups.ask(
    groups.filter(isShort).flatMap(({ links }) => links.map(({ to }) => to)),
    (key) => withinLevel(space, key).links.map(({ to, side }): Step => ({ to, side })),
  );
  const linkOf = ({ to, side }: Step, from: Vector) => ({
    to,
    step: add(from, alongSide(side, 1)),
  });
  return groups.map((group) => {
    const near = group.links.map((face) => linkOf(face, ZERO));
    const far = (isShort(group) ? near : []).flatMap(({ to, step }) =>
      further
        .get(to)!
        .filter(({ side }) => !axesOf(group).has(axisOfSide(side)))
        .map((face) => linkOf(face, step)),
    );
    const links = [...near, ...far];
    return {
      neighbours: links.map(({ to }) => to),
      weights: gradientWeights(links.map(({ step }) => step)),
      offsets: links.map(({ step }) => scale(step, 0.5)),
      isEnclosed: group.isEnclosed,
    };
  });
}

/** For roots on this rank. Collective. */
export function surroundingsOf(space: Space, roots: readonly number[]): Surroundings[] {
  return (space.valuesAt === 'centroids' ? roundCentroids : roundCentres)(space, roots);
}

/** The surroundings of the groups that this rank's volumes belong to. Collective. */
export function surroundingsAt(space: Space, keys: readonly number[]): Surroundings[] {
  const { communicator, directory, groups } = space;
  const roots = keys.map((key) => groups.placementOf(key).root);
  const own = [...new Set(deliver(communicator, roots, directory.rankOf))];
  const found = new Map(surroundingsOf(space, own).map((around, row) => [own[row], around]));
  const answers = groups.ask(roots, (root) => found.get(root)!);
  return roots.map((root) => answers.get(root)!);
}
