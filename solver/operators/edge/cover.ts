import { type Box, cellCount } from '../../common/box.ts';
import type { Heap, ValueArray } from '../../kernel/heap.ts';
import type { Level } from '../../mesh/mesh.ts';
import { deliver } from '../../parallel/messages.ts';
import { type Block, forEachRow } from '../layout.ts';
import { compositeWeights } from '../volume-weights.ts';
import type { Banded, HeldBack } from './held-back.ts';

/** The part of a level that its own steps advance. The finer level serves the faces round the rest. */
export interface Cover {
  /** Above zero in its volumes. */
  readonly active: ValueArray;
  /** The band's `plain` and its faces' areas, with zeros outside that part. */
  readonly plain: ValueArray;
  readonly areas: ValueArray;
  /** For the blocks that have any, a box round their active cells. */
  readonly regions: ReadonlyMap<Block, Box>;
}

/** A copy of some weights, with zeros in the volumes that are tied to the coarser level. */
function untied(heap: Heap, { space, border }: Banded, weights: ValueArray): ValueArray {
  const active = heap.values(space.layout.sites);
  active.entries.set(weights.entries);
  for (const key of border.tied.keys()) active.entries[space.directory.siteOf(key)] = 0;
  return active;
}

export function wholeLevel(level: Banded): Cover {
  const { space, band, border } = level;
  const active =
    border.tied.size > 0 ? untied(space.engine.heap, level, space.fractions) : space.fractions;
  const regions = new Map(space.layout.blocks.values().map((block) => [block, block.box]));
  return { active, plain: band.plain, areas: band.faces.areas, regions };
}

function activeRegion(block: Block, { entries }: ValueArray): Box | undefined {
  const { box, ghostBox, base, sites } = block;
  const isActive = (value: number): boolean => value > 0;
  if (entries.subarray(base + cellCount(ghostBox), base + sites).some(isActive)) return box;
  const low: [number, number, number] = [...box.high];
  const high: [number, number, number] = [...box.low];
  forEachRow(block, (start, stop, j, k) => {
    let [first, end] = [start, stop];
    while (first < end && entries[first] === 0) first++;
    while (first < end && entries[end - 1] === 0) end--;
    if (first === end) return;
    const row = {
      low: [box.low[0] + first - start, j, k],
      high: [box.low[0] + end - start, j + 1, k + 1],
    };
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], row.low[axis]);
      high[axis] = Math.max(high[axis], row.high[axis]);
    }
  });
  return low[0] < high[0] ? { low, high } : undefined;
}

/** Collective. */
function activeAreas(heap: Heap, { band }: Banded, active: ValueArray): ValueArray {
  const { nodes, sites, faces, halo } = band;
  const isActive = heap.values(nodes.count);
  isActive.entries.fill(1);
  for (let node = 0; node < nodes.roots.length; node++) {
    isActive.set(node, 0, Number(active.get(sites.get(node)) > 0));
  }
  halo.apply(isActive);
  const areas = heap.values(faces.count);
  for (let face = 0; face < faces.count; face++) {
    const both = isActive.get(faces.nodes.get(face, 0)) * isActive.get(faces.nodes.get(face, 1));
    areas.set(face, 0, both * faces.areas.get(face));
  }
  return areas;
}

/** What a finer level leaves of a level. Collective. */
export function partOfLevel(
  heap: Heap,
  level: Banded,
  finer: Level,
  held: readonly HeldBack[],
): Cover {
  const { space, band } = level;
  const { layout, directory, communicator } = space;
  const active = untied(heap, level, compositeWeights(space, finer));
  const plain = heap.values(layout.sites);
  const keys = held.filter(({ isTied }) => !isTied).map(({ key }) => key);
  for (const key of deliver(communicator, keys, directory.rankOf)) {
    active.entries[directory.siteOf(key)] = 1;
  }
  for (let site = 0; site < layout.sites; site++) {
    if (active.entries[site] > 0) plain.entries[site] = band.plain.entries[site];
  }
  space.ghosts.apply(plain);
  const regions = new Map<Block, Box>();
  for (const block of layout.blocks.values()) {
    const region = activeRegion(block, active);
    if (region) regions.set(block, region);
  }
  return { active, plain, areas: activeAreas(heap, level, active), regions };
}
