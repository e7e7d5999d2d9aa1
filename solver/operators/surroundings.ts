import { add, alongSide, axisOfSide, scale, type Vector, ZERO } from '../common/vector.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import { deliver } from '../parallel/messages.ts';
import { gradientWeights } from './band/gradient-weights.ts';
import type { Face, Group } from './band/group.ts';
import { limitPointOf, linkWeights } from './band/link-weights.ts';
import { perSpace } from './level-fields.ts';
import type { LinkGeometry } from './slopes.kernel.ts';
import type { Space } from './space.ts';

/** The volumes of the same level that a group's slopes are fitted to, in cells. */
export interface Surroundings extends LinkGeometry {
  readonly neighbours: readonly number[];
  /** Whether it has neighbours all round: no boundary, and no edge of the level. */
  readonly isEnclosed: boolean;
}

const boxIndexOf = perSpace(({ layout }) => new BoxIndex(layout.level.boxes));

/** A group without the faces that lead off its level. */
function withinLevel(space: Space, root: number): Group & { isEnclosed: boolean } {
  const group = space.groups.groupAt(root);
  const faces = group.faces.filter(
    ({ to }) => boxIndexOf(space).holding(space.directory.cellOf(to)) !== undefined,
  );
  const isEnclosed = group.patches.length === 0 && faces.length === group.faces.length;
  return { ...group, faces, isEnclosed };
}

function roundCentroids(space: Space, roots: readonly number[]): Surroundings[] {
  const groups = roots.map((root) => withinLevel(space, root));
  return space.groups.linksOf(groups).map((links, row) => ({
    neighbours: links.map(({ face }) => face.to),
    weights: linkWeights(groups[row], links),
    offsets: links.map(limitPointOf),
    isEnclosed: groups[row].isEnclosed,
  }));
}

/** Along an axis on which a volume has no neighbour, those of its neighbours stand in. */
function roundCentres(space: Space, roots: readonly number[]): Surroundings[] {
  const groups = roots.map((root) => withinLevel(space, root));
  const axesOf = ({ faces }: Group): Set<number> =>
    new Set(faces.map(({ side }) => axisOfSide(side)));
  const isShort = (group: Group): boolean => axesOf(group).size < space.layout.grid.dimension;
  const further = space.groups.ask(
    groups.filter(isShort).flatMap(({ faces }) => faces.map(({ to }) => to)),
    (key) => withinLevel(space, key).faces,
  );
  const linkOf = ({ to, side }: Face, from: Vector) => ({
    to,
    step: add(from, alongSide(side, 1)),
  });
  return groups.map((group) => {
    const near = group.faces.map((face) => linkOf(face, ZERO));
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
