import { faceArea } from '../../geometry/grid.ts';
import { maxAll } from '../../parallel/communicator.ts';
import { DROPPED, sumByParent } from './aggregates.ts';
import { axisOfDirection, type Graph } from '../graph.ts';

/** A link with less than this share of the strength of another at its ends is weak. */
const WEAK = 0.08;
/** A node with less than this share of a neighbour's volume may cling to it by any link. */
const SLIVER = 0.3;

/** How well a graph's links conduct, as far as that decides which nodes are joined. */
export interface Medium {
  readonly areas: Float64Array;
  /** β times the area. */
  readonly transmissions: Float64Array;
  /** The greatest β in each node and copy, unless β is the same everywhere. */
  readonly materials?: Float64Array;
  /** Each link's length, if it is not the distance between the centroids. */
  readonly spans?: Float64Array;
}

export const uniformMedium = (areas: Float64Array): Medium => ({ areas, transmissions: areas });

export function mediumOf(
  { links, total }: Graph,
  areas: Float64Array,
  transmissions: Float64Array,
): Medium {
  const materials = new Float64Array(total);
  for (let link = 0; link < links.count; link++) {
    const coefficient = transmissions[link] / areas[link];
    materials[links.low[link]] = Math.max(materials[links.low[link]], coefficient);
    materials[links.high[link]] = Math.max(materials[links.high[link]], coefficient);
  }
  return { areas, transmissions, materials };
}

/** Whether β has so wide a range that it can make a link weak. Collective. */
export function hasJumps(
  { communicator, links }: Graph,
  { areas, transmissions }: Medium,
): boolean {
  let [least, greatest] = [Infinity, 0];
  for (let link = 0; link < links.count; link++) {
    least = Math.min(least, transmissions[link] / areas[link]);
    greatest = Math.max(greatest, transmissions[link] / areas[link]);
  }
  const [negatedLeast, overall] = maxAll(communicator, [-least, greatest]);
  return -negatedLeast > 0 && -negatedLeast < WEAK * overall;
}

/** The gradient within a node over that in one of its links, for the same flux. */
export const fallShare = (
  { areas, transmissions, materials }: Medium,
  link: number,
  node: number,
): number => (materials ? Math.min(1, transmissions[link] / (areas[link] * materials[node])) : 1);

export function coarseMedium(
  fine: Medium,
  { parents, linkParents }: { parents: Int32Array; linkParents: Int32Array },
  sizes: { nodes: number; links: number },
): Medium {
  const sum = (values: Float64Array): Float64Array =>
    sumByParent(linkParents, linkParents.length, values, new Float64Array(sizes.links));
  if (!fine.materials) return uniformMedium(sum(fine.areas));
  const materials = new Float64Array(sizes.nodes);
  for (let node = 0; node < parents.length; node++) {
    const parent = parents[node];
    if (parent !== DROPPED) materials[parent] = Math.max(materials[parent], fine.materials[node]);
  }
  return { areas: sum(fine.areas), transmissions: sum(fine.transmissions), materials };
}

/**
 * Tells whether a link may join its ends. A coarse node has one value, so it must not span a throat
 * or a layer that conducts far worse than what lies on either side.
 */
export function firmLinks(
  { links, grids, gridOf, count, volumes }: Graph,
  { transmissions }: Medium,
): (link: number) => boolean {
  const wholes = Float64Array.from(
    grids.flatMap((grid) => [0, 1, 2].map((axis) => faceArea(grid, axis) / grid.spacing[axis])),
  );
  const strengthOf = (link: number): number => {
    const axis = axisOfDirection(links.direction[link]);
    const whole = Math.min(
      wholes[3 * gridOf[links.low[link]] + axis],
      wholes[3 * gridOf[links.high[link]] + axis],
    );
    return transmissions[link] / (links.distance[link] * whole);
  };
  const strongest = new Float64Array(count);
  for (let link = 0; link < links.count; link++) {
    const low = links.low[link];
    const high = links.high[link];
    if (low >= count || high >= count) continue;
    const strength = strengthOf(link);
    if (strength > strongest[low]) strongest[low] = strength;
    if (strength > strongest[high]) strongest[high] = strength;
  }
  return (link) => {
    const low = links.low[link];
    const high = links.high[link];
    const strength = strengthOf(link);
    if (strength >= WEAK * Math.max(strongest[low], strongest[high])) return true;
    const lesser = volumes[low] < volumes[high] ? low : high;
    return (
      strength === strongest[lesser] && volumes[lesser] < SLIVER * volumes[low + high - lesser]
    );
  };
}
