import { add, alongSide, subtract, type Vector } from '../../common/vector.ts';
import type { Grid } from '../../geometry/grid.ts';
import { anyRank } from '../../parallel/communicator.ts';
import type { Group } from './group.ts';
import { axisOfLink, type Groups, type Link, type Merger } from './groups.ts';
import { type IsOpen, stiffnessOf } from './stiffness.ts';

/** Just over 1 / 0.8: at the default Courant number, no group loses more than it holds. */
const STIFFNESS_LIMIT = 1.251;
const MOST_ROUNDS = 24;
/** A film along an open boundary stays stiff however far it is merged, so this gives up early. */
const ROUNDS_FOR_BOUNDARIES = 4;
/** Values this close count as equal, so that round-off cannot break a symmetric case's symmetry. */
const TIE = 1e-9;

interface Stiff {
  readonly group: Group;
  readonly stiffness: Vector;
}

/** The link to the neighbour that takes most of the stiffness away. */
function bestLink({ stiffness }: Stiff, links: readonly Link[], { spacing }: Grid): Link {
  const relief = new Map<number, number>();
  for (const link of links) {
    const axis = axisOfLink(link);
    const share = link.face.area * spacing[axis] * stiffness[axis];
    relief.set(link.beyond.root, (relief.get(link.beyond.root) ?? 0) + share);
  }
  const most = Math.max(...relief.values());
  return links.find(({ beyond }) => relief.get(beyond.root)! >= most * (1 - TIE))!;
}

function mergerAcross(guest: Group, { face, beyond }: Link): Merger {
  const cellBeyond = add(face.from.shift, alongSide(face.side, 1));
  return { host: beyond.root, guest, shift: subtract(beyond.shift, cellBeyond) };
}

/**
 * Each stiff group picks a host. Of two stiff groups only the smaller may move, and none moves into
 * a group that is moving itself, so a round needs no chains and the smallest always makes progress.
 */
function chooseMergers(groups: Groups, stiff: readonly Stiff[]): Merger[] {
  const { grid } = groups.directory.layout;
  const links = groups.linksOf(stiff.map(({ group }) => group));
  const wishes = stiff.map((entry, row) =>
    mergerAcross(entry.group, bestLink(entry, links[row], grid)),
  );
  const hosts = wishes.map(({ host }) => host);
  const stiffFractions = new Map(stiff.map(({ group }) => [group.key, group.fraction]));
  const hostFractions = groups.ask(hosts, (key) => stiffFractions.get(key) ?? Infinity);
  const allowed = wishes.filter(({ host, guest }) => {
    const ratio = hostFractions.get(host)! / guest.fraction;
    return Math.abs(ratio - 1) > TIE ? ratio > 1 : host > guest.key;
  });
  const moving = new Set(allowed.map(({ guest }) => guest.key));
  const hostMoves = groups.ask(hosts, (key) => moving.has(key));
  return allowed.filter(({ host }) => !hostMoves.get(host));
}

/** Merges control volumes until each group is stable at the step of a whole cell. Collective. */
export function mergeStiffVolumes(groups: Groups, isOpen: IsOpen): void {
  const { directory, communicator } = groups;
  const { grid, blocks } = directory.layout;
  const keys = [...blocks.values()].flatMap((block) => directory.cutKeys(block));
  let candidates = new Map(keys.map((key) => [key, groups.groupAt(key)]));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const counts: IsOpen = (boundary) => round < ROUNDS_FOR_BOUNDARIES && isOpen(boundary);
    const stiff = Array.from(candidates.values(), (group) => ({
      group,
      stiffness: stiffnessOf(grid, group, counts),
    })).filter(
      ({ group, stiffness }) => group.faces.length > 0 && Math.max(...stiffness) > STIFFNESS_LIMIT,
    );
    if (!anyRank(communicator, stiff.length > 0)) return;
    const mergers = chooseMergers(groups, stiff);
    candidates = new Map(stiff.map(({ group }) => [group.key, group]));
    for (const { guest } of mergers) candidates.delete(guest.key);
    for (const group of groups.merge(mergers)) candidates.set(group.key, group);
  }
}
