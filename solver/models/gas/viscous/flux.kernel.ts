import { TENSOR_ENTRY } from '../../../common/tensor.ts';
import { each, min } from '../../../kernel/math.ts';
import type { LinkedSite, Links, Values } from '../../../kernel/ports.ts';
import { dot } from '../../../operators/slopes.kernel.ts';
import { readAll, writeAll } from '../state.kernel.ts';

// The diffusive fluxes of the velocity or of the temperature, into the low side of a face or into the
// fluid. The velocity's have one more component, the work of the stress. On a face the gradient is
// that of the volumes beside it, corrected along the normal to match the difference of their values.

/** The components of a face's geometry. Only a skew face has a `way`, from one centroid to the other. */
export const FACE = { area: 0, perDistance: 1, perRadii: 2, way: 3 } as const;

export const WALL = {
  area: 0,
  perDistance: 1,
  /** How far the slope is carried on from halfway to the wall, as a share of its change so far. */
  curving: 2,
  perRadius: 3,
  /** Above 0 if it does. A slip wall gives the share of its grip that counts. Others are open. */
  holdsVelocity: 4,
  slips: 5,
  holdsTemperature: 6,
  /** From the volume's centroid to the patch's. */
  way: 7,
  /** The means over the patch of n and of n nᵀ. */
  normal: 10,
  normalTensor: 13,
} as const;
export const WALL_COLUMNS = 19;

export interface FieldSettings {
  readonly dimension: number;
  readonly isVelocity: boolean;
  readonly isAxisymmetric: boolean;
}

export const componentsOfField = ({ dimension, isVelocity }: FieldSettings): number =>
  isVelocity ? dimension : 1;

/** `gradient[component][axis]` */
type Gradient = readonly (readonly number[])[];

interface FieldInputs {
  readonly values: Values;
  readonly gradients: Values;
  /** 1, or 0 where fluxes are to be plain differences, which are monotone. */
  readonly trust: Values;
  readonly coefficients: Values;
}

export interface FluxInputs extends FieldInputs {
  readonly nodes: Links;
  readonly geometry: Values;
  readonly fluxes: Values;
}

function valuesAt({ values }: FieldInputs, site: LinkedSite, settings: FieldSettings): number[] {
  return each(componentsOfField(settings), (component) => values.gather(site, component));
}

function gradientOf(read: (entry: number) => number, settings: FieldSettings): Gradient {
  const { dimension } = settings;
  return each(componentsOfField(settings), (component) =>
    each(dimension, (axis) => read(component * dimension + axis)),
  );
}

const traceOf = (matrix: Gradient): number => matrix.reduce((sum, row, axis) => sum + row[axis], 0);

/** The stress over the viscosity: ∇u + ∇uᵀ − ⅔ (∇·u) I. `hoop` is v / r, or 0. */
function stressOf(gradient: Gradient, hoop: number): Gradient {
  const squeeze = (2 / 3) * (traceOf(gradient) + hoop);
  return gradient.map((row, first) =>
    row.map((entry, second) => entry + gradient[second][first] - (first === second ? squeeze : 0)),
  );
}

export interface FaceSettings extends FieldSettings {
  readonly axis: number;
  readonly isSkew: boolean;
}

export function computeFaceFluxes(inputs: FluxInputs, settings: FaceSettings): void {
  const { nodes, geometry, gradients, coefficients } = inputs;
  const { axis, dimension } = settings;
  const [low, high] = [nodes.site(0), nodes.site(1)];
  const [lows, highs] = [valuesAt(inputs, low, settings), valuesAt(inputs, high, settings)];
  const trust = min(inputs.trust.gather(low, 0), inputs.trust.gather(high, 0));
  const mean = gradientOf(
    (entry) => 0.5 * trust * (gradients.gather(low, entry) + gradients.gather(high, entry)),
    settings,
  );
  const gradient = mean.map((row, component) => {
    const difference = highs[component] - lows[component];
    const perDistance = geometry.at(FACE.perDistance);
    if (!settings.isSkew) return row.with(axis, difference * perDistance);
    const expected = dot(row, readAll(geometry, dimension, FACE.way));
    return row.with(axis, row[axis] + (difference - expected) * perDistance);
  });
  const sum = coefficients.gather(low, 0) + coefficients.gather(high, 0);
  const transmission = 0.5 * geometry.at(FACE.area) * sum;
  if (!settings.isVelocity) return inputs.fluxes.set(0, transmission * gradient[0][axis]);
  const hoop = settings.isAxisymmetric
    ? trust * (lows[1] + highs[1]) * geometry.at(FACE.perRadii)
    : 0;
  const force = stressOf(gradient, hoop)[axis].map((entry) => transmission * entry);
  const velocities = lows.map((entry, component) => entry + highs[component]);
  writeAll(inputs.fluxes, [...force, 0.5 * dot(force, velocities)]);
}

/** Here `coefficients` go by patch, as do the `prescribed` velocity and temperature. */
export interface WallInputs extends FluxInputs {
  readonly prescribed: Values;
}

interface WallState {
  readonly gradient: Gradient;
  readonly hoop: number;
  /** What the wall's values add to the derivative along the normal. */
  readonly jumps: readonly number[];
}

function wallTraction(geometry: Values, { gradient, hoop, jumps }: WallState): number[] {
  const dimension = jumps.length;
  const normal = readAll(geometry, dimension, WALL.normal);
  const tensor = each(dimension, (row) =>
    each(dimension, (column) => geometry.at(WALL.normalTensor + TENSOR_ENTRY[row][column])),
  );
  const stress = stressOf(gradient, hoop);
  const normalStress = stress.reduce((sum, row, axis) => sum + dot(row, tensor[axis]), 0);
  // Beyond an open boundary the velocity goes on unchanged.
  const alongWall = gradient.map((row) => row.map((entry, axis) => entry - dot(row, tensor[axis])));
  return stressOf(alongWall, hoop).map((openRow, axis) => {
    const across = dot(tensor[axis], jumps);
    const held = dot(stress[axis], normal) + jumps[axis] + (1 / 3) * across;
    const slipping = normalStress * normal[axis] + (4 / 3) * geometry.at(WALL.slips) * across;
    const unheld = geometry.at(WALL.slips) > 0 ? slipping : dot(openRow, normal);
    return geometry.at(WALL.holdsVelocity) > 0 ? held : unheld;
  });
}

export function computeWallFluxes(inputs: WallInputs, settings: FieldSettings): void {
  const { geometry, prescribed, gradients } = inputs;
  const { dimension } = settings;
  const node = inputs.nodes.site(0);
  const trust = inputs.trust.gather(node, 0);
  const own = valuesAt(inputs, node, settings);
  const gradient = gradientOf((entry) => trust * gradients.gather(node, entry), settings);
  const way = readAll(geometry, dimension, WALL.way);
  const steepness = geometry.at(WALL.perDistance) * (1 + trust * geometry.at(WALL.curving));
  const first = settings.isVelocity ? 0 : dimension;
  const jumps = own.map(
    (value, component) =>
      steepness * (prescribed.at(first + component) - value - dot(gradient[component], way)),
  );
  const transmission = inputs.coefficients.at(0) * geometry.at(WALL.area);
  if (!settings.isVelocity) {
    const slope = dot(gradient[0], readAll(geometry, dimension, WALL.normal)) + jumps[0];
    return inputs.fluxes.set(0, geometry.at(WALL.holdsTemperature) * transmission * slope);
  }
  const velocity = geometry.at(WALL.holdsVelocity) > 0 ? readAll(prescribed, dimension) : own;
  const hoop = settings.isAxisymmetric ? trust * velocity[1] * geometry.at(WALL.perRadius) : 0;
  const traction = wallTraction(geometry, { gradient, hoop, jumps });
  const force = traction.map((entry) => transmission * entry);
  writeAll(inputs.fluxes, [...force, geometry.at(WALL.slips) > 0 ? 0 : dot(force, velocity)]);
}

/** In axisymmetric flow the hoop stress pulls each ring towards the axis. */
export function addHoopStress(inputs: FieldInputs & { perRadius: Values; rates: Values }): void {
  const { gradients, rates } = inputs;
  const perRadius = inputs.perRadius.at(0);
  const spreading = inputs.trust.at(0) * (gradients.at(0) + gradients.at(3));
  const stress = (4 / 3) * inputs.values.at(1) * perRadius - (2 / 3) * spreading;
  rates.set(1, rates.at(1) - inputs.coefficients.at(0) * stress * perRadius);
}
