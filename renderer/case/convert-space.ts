// Turns a case from planar to axisymmetric or 3D and back, by adding or dropping the z axis.
import { type Key, valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { literalOf } from './literals.ts';
import { dimensionOf, listAt, mappingAt, namesAt, textAt, tidy } from './plain-values.ts';
import { withItemsWhere, withValues } from './plain-values.ts';
import { withoutBoundary, withoutLostFields } from './references.ts';
import { boundingSides, shapeKeys, shapeKeysFrom } from './shapes.ts';
import { siteOf } from './templates.ts';

export const SPACE_LABELS = { planar: '2D planar', axisymmetric: '2D axisymmetric', solid: '3D' };

const DEPTH_CELLS = 32;

export function spaceOf(data: unknown): keyof typeof SPACE_LABELS {
  if (dimensionOf(data) === 3) return 'solid';
  return valueAt(data, ['domain', 'axisymmetric']) === true ? 'axisymmetric' : 'planar';
}

const allShapeKeys = (data: unknown): Key[] => [
  ...shapeKeys(data),
  ...listAt(data, ['refinement', 'where']).flatMap((_rule, index) =>
    shapeKeysFrom(data, ['refinement', 'where', index, 'region']),
  ),
];

/** Every key that has an entry for each axis, with the z entry that it gets in 3D. */
function vectorsOf(data: unknown): [Key, unknown][] {
  const half = tidy(2 * siteOf(data).size);
  const inside = (parent: Key, thirds: Record<string, unknown>): [Key, unknown][] =>
    Object.entries(thirds).map(([name, third]) => [[...parent, ...name.split('.')], third]);
  const inEach = (list: Key, thirds: Record<string, unknown>): [Key, unknown][] =>
    listAt(data, list).flatMap((_item, index) => inside([...list, index], thirds));
  const ends = { from: 0, to: 0 };
  const placement = { scale: 1, translate: 0, 'rotate.about': 0 };
  const own = { ...ends, center: 0, point: 0, normal: 0, min: -half / 2, max: half / 2 };
  const ofShape = (key: Key): [Key, unknown][] => {
    const isEllipsoid = textAt(data, [...key, 'type']) === 'ellipsoid';
    const radii = isEllipsoid ? { radii: valueAt(data, [...key, 'radii', 1]) } : {};
    return inside(key, { ...own, ...placement, ...radii });
  };
  const all = [
    ...inside(['domain'], { min: -half, max: half, cells: DEPTH_CELLS }),
    ...inside([], { 'geometry.keep': 0, 'initial.velocity': 0 }),
    ...inside(['physics'], { gravity: 0, acceleration: 0 }),
    ...allShapeKeys(data).flatMap(ofShape),
    ...namesAt(data, ['boundaries']).flatMap((name) => [
      ...inside(['boundaries', name], { velocity: 0, wind: 0, stress: 0 }),
      ...inEach(['boundaries', name, 'tide'], { velocity: 0 }),
    ]),
    ...namesAt(data, ['physics', 'scalars']).flatMap((name) =>
      inEach(['physics', 'scalars', name, 'releases'], { at: 0 }),
    ),
    ...inEach(['monitors'], { ...ends, at: 0 }),
  ];
  return all.filter(([key]) => listAt(data, key).length > 0);
}

function withoutShapeKeys(data: unknown, names: readonly Key[]): unknown {
  const keys = allShapeKeys(data).flatMap((shape) => names.map((name) => [...shape, ...name]));
  return withValues(
    data,
    keys.map((key) => [key]),
  );
}

function withThirdAxis(data: unknown): unknown {
  const padded = withValues(
    data,
    vectorsOf(data).map(([key, third]) => [[...key, 2], third]),
  );
  return withoutShapeKeys(padded, [['section'], ['transect']]);
}

/** A cylinder or a cone that lay along z is a disc in the plane. */
function withDisc(data: unknown, key: Key): unknown {
  const { from, to, radii, radius, ...rest } = mappingAt(data, key);
  if (from === undefined || textAt(from, []) !== textAt(to, [])) return data;
  const widths = listAt(radii, []).filter((width) => width !== 0);
  return withValue(data, key, {
    ...rest,
    type: 'sphere',
    center: from,
    radius: radius ?? widths[0],
  });
}

function withoutThirdAxis(data: unknown): unknown {
  const cut = withValues(
    data,
    vectorsOf(data).map(([key]) => [[...key, 2]]),
  );
  const bare = withoutShapeKeys(cut, [['extrude'], ['revolve'], ['rotate', 'axis']]);
  const sided = ['zmin', 'zmax'].reduce(withoutBoundary, allShapeKeys(bare).reduce(withDisc, bare));
  const flat = withItemsWhere(sided, ['domain', 'periodic'], (axis) => axis !== 'z');
  return withoutLostFields(flat, data);
}

/** y becomes the radius, so the domain starts on the axis or above it. */
function aboutAxis(data: unknown): unknown {
  const low = valueAt(data, ['domain', 'min', 1]);
  const isAbove = (literalOf(low)?.number ?? -1) >= 0;
  const bounded = withValue(data, ['domain', 'min', 1], isAbove ? low : 0);
  const radial = withItemsWhere(bounded, ['domain', 'periodic'], (axis) => axis !== 'y');
  return boundingSides(radial).includes('ymin') ? radial : withoutBoundary(radial, 'ymin');
}

export function withSpace(data: unknown, space: string): unknown {
  const isAxisymmetric = space === 'axisymmetric';
  const marked = withValue(data, ['domain', 'axisymmetric'], isAxisymmetric || undefined);
  if (space === 'solid') return dimensionOf(data) === 3 ? marked : withThirdAxis(marked);
  const flat = dimensionOf(data) === 3 ? withoutThirdAxis(marked) : marked;
  return isAxisymmetric ? aboutAxis(flat) : flat;
}
