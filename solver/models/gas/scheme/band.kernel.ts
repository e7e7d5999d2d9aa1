import { each, max, min } from '../../../kernel/math.ts';
import type { Links, Values } from '../../../kernel/ports.ts';
import { FACE } from '../../../operators/band/columns.ts';
import { boundedSlopes, fittedSlopes } from '../../../operators/slopes.kernel.ts';
import { linkedProfileAt, shockComponent, shockShare, storeProfile } from './profile.kernel.ts';
import { dampedFlux } from './riemann.kernel.ts';
import {
  componentCount,
  componentsOf,
  type GasSettings,
  RADIAL_MOMENTUM,
  readAll,
  toPrimitive,
  writeAll,
} from '../state.kernel.ts';

export function gatherPrimitives(
  { conserved, sites, primitives }: { conserved: Values; sites: Links; primitives: Values },
  settings: GasSettings,
): void {
  const state = each(componentCount(settings), (component) =>
    conserved.gather(sites.site(0), component),
  );
  writeAll(primitives, componentsOf(toPrimitive(state, settings.gamma)));
}

export interface PredictInputs {
  /** The nodes of this sweep, and all nodes. */
  readonly own: Values;
  readonly primitives: Values;
  readonly neighbours: Links;
  readonly weights: Values;
  readonly offsets: Values;
  readonly caution: Values;
  readonly curvatures: Values;
  readonly profiles: Values;
  readonly dt: number;
  readonly thinDensity: number;
}

export function predictNodes(
  inputs: PredictInputs,
  settings: GasSettings & { readonly width: number },
): void {
  const { primitives, neighbours, dt, thinDensity } = inputs;
  const { dimension, width } = settings;
  const perLink = (table: Values): number[][] =>
    each(width, (link) => readAll(table, dimension, link * dimension));
  const geometry = { weights: perLink(inputs.weights), offsets: perLink(inputs.offsets) };
  const state = readAll(inputs.own, componentCount(settings));
  const slopes = state.map((value, component) => {
    const differences = each(
      width,
      (link) => primitives.gather(neighbours.site(link), component) - value,
    );
    const fitted = fittedSlopes(differences, geometry, dimension);
    return settings.isLimited ? boundedSlopes(fitted, differences, geometry) : fitted;
  });
  const last = state.length - 1;
  const around = each(width, (link) => primitives.gather(neighbours.site(link), last));
  inputs.profiles.set(shockComponent(settings), shockShare([state[last], ...around]));
  // Nearer to the axis than a whole cell's centre, v / r would be stiff.
  const curvature = settings.isAxisymmetric
    ? min(inputs.curvatures.at(0), 2 / settings.spacing[1])
    : 0;
  storeProfile(
    inputs.profiles,
    { state, slopes, dt, curvature, thinDensity, isCautious: inputs.caution.at(0) > 0 },
    settings,
  );
}

/** Round an axis, the pressure on a ring's flat sides pushes it outwards by p / r. */
export function pushOutwards(
  inputs: { profiles: Values; curvatures: Values; sites: Links; after: Values; dt: number },
  settings: GasSettings,
): void {
  const { profiles, curvatures, after, dt } = inputs;
  const site = inputs.sites.site(0);
  const impulse = dt * profiles.at(componentCount(settings) - 1) * curvatures.at(0);
  after.scatter(site, RADIAL_MOMENTUM, after.gather(site, RADIAL_MOMENTUM) + impulse);
}

/** The whole flux through each face of the band, from the states at its centroid. */
export function solveBandFaces(
  inputs: { nodes: Links; geometry: Values; areas: Values; profiles: Values; fluxes: Values },
  settings: GasSettings,
): void {
  const { dimension, gamma } = settings;
  const { nodes, geometry, profiles, fluxes } = inputs;
  const vector = (column: number): number[] => readAll(geometry, dimension, column);
  const low = linkedProfileAt(profiles, nodes.site(0), vector(FACE.lowOffset));
  const high = linkedProfileAt(profiles, nodes.site(1), vector(FACE.highOffset));
  const area = inputs.areas.at(0);
  const shockAt = (end: number): number =>
    profiles.gather(nodes.site(end), shockComponent(settings));
  const face = { normal: vector(FACE.normal), share: max(shockAt(0), shockAt(1)) };
  const flux = dampedFlux(low, high, face, gamma);
  writeAll(
    fluxes,
    flux.map((entry) => (area > 0 ? entry * area : 0)),
  );
}
