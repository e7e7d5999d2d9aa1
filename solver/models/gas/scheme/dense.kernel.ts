// The kernels that sweep whole blocks. They leave to the band every face that is not between two
// plain cells, so whatever they make of other cells is never used.
import { alongAxis, alongSide, axisOfSide } from '../../../common/vector.ts';
import { each, max } from '../../../kernel/math.ts';
import type { Totals, Values } from '../../../kernel/ports.ts';
import { centralSlope, monotoneSlope } from '../../../operators/slopes.kernel.ts';
import {
  curvatureOf,
  profileAt,
  shockComponent,
  shockShare,
  storeProfile,
} from './profile.kernel.ts';
import { dampedFlux, riemannFlux } from './riemann.kernel.ts';
import {
  componentCount,
  componentsOf,
  type GasSettings,
  primitiveOf,
  RADIAL_MOMENTUM,
  readAll,
  toConserved,
  toPrimitive,
  writeAll,
} from '../state.kernel.ts';

export function convertToPrimitive(
  { conserved, primitives }: { conserved: Values; primitives: Values },
  settings: GasSettings,
): void {
  const state = toPrimitive(readAll(conserved, componentCount(settings)), settings.gamma);
  writeAll(primitives, componentsOf(state));
}

export function convertToConserved({ state }: { state: Values }, settings: GasSettings): void {
  const primitive = primitiveOf(readAll(state, componentCount(settings)));
  writeAll(state, toConserved(primitive, settings.gamma));
}

/** Gives the ghosts beyond a side of the domain the values that the slopes next to it need. */
export function fillBeyondSide(
  { primitives, reflection }: { primitives: Values; reflection: number },
  settings: GasSettings & { readonly side: number },
): void {
  const inwards = alongSide(settings.side, -1);
  const state = each(componentCount(settings), (component) => primitives.at(component, inwards));
  const normalSpeed = 1 + axisOfSide(settings.side);
  writeAll(primitives, state.with(normalSpeed, reflection * state[normalSpeed]));
}

interface PredictInputs {
  readonly primitives: Values;
  readonly caution: Values;
  readonly curvatures: Values;
  readonly profiles: Values;
  /** The greatest `shockShare`. */
  readonly shocks: Totals;
  readonly dt: number;
  readonly thinDensity: number;
}

export function predictCells(inputs: PredictInputs, settings: GasSettings): void {
  const { primitives, caution, profiles, dt, thinDensity } = inputs;
  const slope = settings.isLimited ? monotoneSlope : centralSlope;
  const state = readAll(primitives, componentCount(settings));
  const slopes = state.map((middle, component) =>
    each(settings.dimension, (axis) =>
      slope(
        primitives.at(component, alongAxis(axis, -1)),
        middle,
        primitives.at(component, alongAxis(axis, 1)),
      ),
    ),
  );
  const last = state.length - 1;
  const around = each(2 * settings.dimension, (side) => primitives.at(last, alongSide(side, 1)));
  const shock = shockShare([state[last], ...around]);
  profiles.set(shockComponent(settings), shock);
  inputs.shocks.keepGreatest(0, shock);
  const curvature = curvatureOf(inputs.curvatures, settings);
  storeProfile(
    profiles,
    { state, slopes, dt, curvature, thinDensity, isCautious: caution.at(0) > 0 },
    settings,
  );
}

/** The flux through each cell's low face along one axis. */
export function solveCellFaces(
  { profiles, plain, fluxes }: { profiles: Values; plain: Values; fluxes: Values },
  settings: GasSettings & { readonly axis: number; readonly hasShocks: boolean },
): void {
  const { axis, dimension, gamma } = settings;
  const behind = alongAxis(axis, -1);
  const vector = (length: number): number[] => alongAxis(axis, length).slice(0, dimension);
  const low = profileAt((component) => profiles.at(component, behind), vector(0.5));
  const high = profileAt((component) => profiles.at(component), vector(-0.5));
  const isDense = plain.at(0, behind) * plain.at(0) > 0;
  const share = max(
    profiles.at(shockComponent(settings), behind),
    profiles.at(shockComponent(settings)),
  );
  const flux = settings.hasShocks
    ? dampedFlux(low, high, { normal: vector(1), share }, gamma)
    : riemannFlux(low, high, vector(1), gamma);
  writeAll(
    fluxes,
    flux.map((entry) => (isDense ? entry : 0)),
    axis * flux.length,
  );
}

interface UpdateInputs {
  readonly before: Values;
  readonly fluxes: Values;
  readonly profiles: Values;
  readonly plain: Values;
  readonly curvatures: Values;
  readonly after: Values;
  readonly dt: number;
}

/** What revolution adds to the divergence: the outer face is larger, and pressure pushes outwards. */
function radialTerm({ fluxes, profiles, plain }: UpdateInputs, component: number, count: number) {
  const flux = count + component;
  const mean = 0.5 * (fluxes.at(flux, alongAxis(1, 1)) + fluxes.at(flux));
  if (component !== RADIAL_MOMENTUM) return mean;
  return plain.at(0) > 0 ? mean - profiles.at(count - 1) : 0;
}

export function updateCells(inputs: UpdateInputs, settings: GasSettings): void {
  const { before, fluxes, after, dt } = inputs;
  const count = componentCount(settings);
  const curvature = curvatureOf(inputs.curvatures, settings);
  const updated = each(count, (component) => {
    const changes = each(settings.dimension, (axis) => {
      const flux = axis * count + component;
      return (
        (fluxes.at(flux, alongAxis(axis, 1)) - fluxes.at(flux)) * (dt / settings.spacing[axis])
      );
    });
    if (settings.isAxisymmetric)
      changes.push(radialTerm(inputs, component, count) * curvature * dt);
    return before.at(component) - changes.reduce((sum, change) => sum + change);
  });
  writeAll(after, updated);
}
