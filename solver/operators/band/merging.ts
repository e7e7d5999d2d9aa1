import { add, alongSide, axisOfSide, length, subtract, type Vector } from '../../common/vector.ts';
import type { Grid } from '../../geometry/grid.ts';
import { anyRank } from '../../parallel/communicator.ts';
import { type Group, isCoarser, type Link } from './group.ts';
import type { Groups, Merger } from './groups.ts';
import { type IsOpen, stiffnessOf } from './stiffness.ts';

/** Just over 1 / 0.8: at the default Courant number, no group loses more than it holds. */
const STIFFNESS_LIMIT = 1.251;
const MOST_ROUNDS = 24;
/** A film along an open boundary stays stiff however far it is merged, so this gives up early. */
const ROUNDS_FOR_BOUNDARIES = 4;
/** Values this close count as equal, so that round-off cannot break a symmetric case's symmetry. */
const TIE = 1e-9;

/** What a stiff group would do, and its volume fraction. */
interface Wish extends Merger {
  readonly fraction: number;
}

/** Those that are best by some measure, or as good as that. */
function bestBy(links: readonly Link[], meritOf: (link: Link) => number): Link[] {
  const merits = links.map(meritOf);
  const most = Math.max(...merits);
  return links.filter((_, row) => merits[row] >= most - TIE * Math.abs(most));
}

/**
 * The link to the neighbour that takes most of the stiffness away. Ties go by what a mirror leaves
 * alone, unlike the order of the links.
 */
function bestLink(links: readonly Link[], stiffness: Vector, { spacing }: Grid): Link {
  const reliefOf = ({ beyond: { root } }: Link): number => {
    let relief = 0;
    for (const { beyond, area, side } of links) {
      if (beyond.root === root)
        relief += area * spacing[axisOfSide(side)] * stiffness[axisOfSide(side)];
    }
    return relief;
  };
  const firstAxis = bestBy(bestBy(links, reliefOf), ({ side }) => -axisOfSide(side));
  return bestBy(
    firstAxis,
    ({ offset, offsetBeyond }) => -length(subtract(offset, offsetBeyond)),
  )[0];
}

function wishOf(grid: Grid, group: Group, isOpen: IsOpen): Wish | undefined {
  const stiffness = stiffnessOf(grid, group, isOpen);
  if (Math.max(stiffness[0], stiffness[1], stiffness[2]) <= STIFFNESS_LIMIT) return undefined;
  const links = group.links.filter(({ beyond }) => !isCoarser(beyond.root));
  if (links.length === 0) return undefined;
  const { from, side, beyond } = bestLink(links, stiffness, grid);
  const shift = subtract(beyond.shift, add(from.shift, alongSide(side, 1)));
  return { host: beyond.root, guest: group.key, shift, fraction: group.fraction };
}

/**
 * Of two stiff groups only the smaller may move, and none moves into a group that is moving itself,
 * so a round needs no chains and the smallest always makes progress.
 */
function grant(groups: Groups, wishes: readonly Wish[]): Merger[] {
  const hosts = wishes.map(({ host }) => host);
  const stiffFractions = new Map(wishes.map(({ guest, fraction }) => [guest, fraction]));
  const hostFractions = groups.ask(hosts, (key) => stiffFractions.get(key) ?? Infinity);
  const allowed = wishes.filter(({ host, guest, fraction }) => {
    const ratio = hostFractions.get(host)! / fraction;
    return Math.abs(ratio - 1) > TIE ? ratio > 1 : host > guest;
  });
  const moving = new Set(allowed.map(({ guest }) => guest));
  const hostMoves = groups.ask(hosts, (key) => moving.has(key));
  return allowed.filter(({ host }) => !hostMoves.get(host));
}

/** Merges the given volumes until each group is stable at the step of a whole cell. Collective. */
export function mergeStiffVolumes(groups: Groups, keys: readonly number[], isOpen: IsOpen): void {
  const { grid } = groups.directory.layout;
  let candidates = keys;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const counts: IsOpen = (boundary) => round < ROUNDS_FOR_BOUNDARIES && isOpen(boundary);
    groups.lookAround(candidates);
    const wishes = candidates
      .map((root) => wishOf(grid, groups.groupAt(root), counts))
      .filter((wish) => wish !== undefined);
    if (!anyRank(groups.communicator, wishes.length > 0)) return;
    const mergers = grant(groups, wishes);
    const next = new Set(wishes.map(({ guest }) => guest));
    for (const { guest } of mergers) next.delete(guest);
    for (const root of groups.merge(mergers)) next.add(root);
    candidates = [...next];
  }
}
