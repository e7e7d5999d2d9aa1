import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Level } from '../mesh/mesh.ts';
import type { Communicator } from '../parallel/communicator.ts';
import type { CopyPlan } from '../parallel/copy-plan.ts';
import { Groups } from './band/groups.ts';
import { ghostPlan } from './ghosts.ts';
import { type Layout, layoutOf, markRegular } from './layout.ts';
import { VolumeDirectory } from './volume-directory.ts';

/** What one rank needs to hold fields on a level and to compute with them. */
export interface Space {
  readonly engine: Engine;
  readonly communicator: Communicator;
  /** Where a volume's values belong: at the centroid of its group, or the centre of its cell. */
  readonly valuesAt: 'centroids' | 'centres';
  readonly layout: Layout;
  readonly directory: VolumeDirectory;
  /** Each volume is a group of its own until a model merges some. */
  readonly groups: Groups;
  readonly ghosts: CopyPlan;
  /** Each site's volume fraction. It is zero in covered cells and in ghosts. */
  readonly fractions: ValueArray;
}

function fractionsOf({ heap }: Engine, layout: Layout): ValueArray {
  const fractions = heap.values(layout.sites);
  for (const block of layout.blocks.values()) {
    const { base, cut, volumeSites } = block;
    markRegular(block, fractions, 0);
    volumeSites.forEach((site, volume) =>
      fractions.set(base + site, 0, cut.volumes.fraction[volume]),
    );
  }
  return fractions;
}

/** Collective. */
export function createSpace(
  level: Level,
  {
    engine,
    communicator,
    ghostWidth,
    valuesAt,
  }: Pick<Space, 'engine' | 'communicator' | 'valuesAt'> & { ghostWidth: number },
): Space {
  const layout = layoutOf(level, ghostWidth);
  const directory = new VolumeDirectory(layout);
  const groups = new Groups(directory, communicator);
  const ghosts = ghostPlan(layout, communicator);
  return {
    engine,
    communicator,
    valuesAt,
    layout,
    directory,
    groups,
    ghosts,
    fractions: fractionsOf(engine, layout),
  };
}
