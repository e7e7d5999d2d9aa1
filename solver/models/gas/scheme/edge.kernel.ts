import { each } from '../../../kernel/math.ts';
import type { Links, Values } from '../../../kernel/ports.ts';
import { keepsGas, profileAt, shockComponent } from './profile.kernel.ts';
import {
  componentCount,
  type GasSettings,
  isPhysical,
  primitiveOf,
  readAll,
  toConserved,
  writeAll,
} from '../state.kernel.ts';

interface CoarseInputs {
  /** The primitive state at the start of the coarse step, and then the profile. */
  readonly coarse: Values;
  readonly primitives: Values;
  readonly profiles: Values;
  /** The start and the middle of the fine step, as shares of the coarse one. */
  readonly start: number;
  readonly middle: number;
}

/** A coarse group as a node of the finer level: its profile, carried on linearly to that level's time. */
export function followCoarseNodes(
  { coarse, primitives, profiles, start, middle }: CoarseInputs,
  settings: GasSettings & { readonly ratio: number },
): void {
  const count = componentCount(settings);
  const [first, halfway] = [readAll(coarse, count), readAll(coarse, count, count)];
  const slopes = each(count, (component) =>
    each(settings.dimension, (axis) => coarse.at((2 + axis) * count + component)),
  );
  const stateAt = (share: number): number[] => {
    const state = first.map((value, component) => value + 2 * share * (halfway[component] - value));
    return keepsGas(state, slopes, first) ? state : halfway;
  };
  profiles.set(shockComponent(settings), coarse.at(count + shockComponent(settings)));
  writeAll(primitives, stateAt(start));
  writeAll(profiles, stateAt(middle));
  for (let axis = 0; axis < settings.dimension; axis++) {
    const changes = slopes.map((slope) => slope[axis] * (1 / settings.ratio));
    writeAll(profiles, changes, (1 + axis) * count);
  }
}

/** Gives a ghost over the coarser level the value that the slopes next to it need. */
export function fillEdgeGhosts(
  inputs: { links: Links; offsets: Values; primitives: Values; profiles: Values; state: Values },
  settings: GasSettings,
): void {
  const { links, offsets, primitives, profiles, state } = inputs;
  const count = componentCount(settings);
  const read = (component: number): number =>
    (component < count ? primitives : profiles).gather(links.site(1), component);
  const there = profileAt(read, readAll(offsets, settings.dimension));
  const primitive = isPhysical(there) ? there : primitiveOf(each(count, read));
  toConserved(primitive, settings.gamma).forEach((value, component) =>
    state.scatter(links.site(0), component, value),
  );
}
