import fc from 'fast-check';
import { boxTriangles, globeTriangles } from './meshes.ts';

/** Evenly spread, whereas `fc.double` crowds round zero. */
export const between = (low, high) =>
  fc
    .noBias(fc.integer({ min: 0, max: 999_983 }))
    .map((step) => low + ((high - low) * step) / 999_983);

const HAIRS = [0, 0, 0, 1e-12, -1e-12, 1e-11, -1e-11, 3e-11, 1e-15, 1e-9, -1e-7];

/** A number of cells from a grid plane to one of the next, exactly or by a hair, or any other. */
const gridDistance = (count, least, most) =>
  fc.oneof(
    between(least, most),
    fc
      .tuple(between(least, most), fc.constantFrom(...HAIRS), fc.constantFrom(1, 1, 2))
      .map(([near, hair, parts]) => Math.ceil(near * count * parts) / (count * parts) + hair),
  );

const countsUpTo = (max, dimension) =>
  fc.array(fc.integer({ min: 1, max }), { minLength: dimension, maxLength: dimension });

/** Mostly 2D, where a case costs a tenth as much. Powers of two make grid planes exact numbers. */
const cellCounts = fc.oneof(
  { weight: 7, arbitrary: countsUpTo(24, 2) },
  { weight: 2, arbitrary: fc.constantFrom([8, 8], [16, 16]) },
  { weight: 2, arbitrary: countsUpTo(9, 3) },
  fc.constantFrom([4, 4, 4], [8, 8, 8]),
);

export const pointIn = (cells) => fc.tuple(...cells.map((count) => gridDistance(count, -0.01, 1)));

export const directionIn = (cells) =>
  fc
    .oneof(
      fc.tuple(...cells.map(() => between(-1, 1))),
      fc.tuple(...cells.map(() => fc.constantFrom(-1, 0, 0, 1, 2, 1e-10))),
    )
    .filter((direction) => Math.hypot(...direction) > 0.1);

const shifted = (point, by, factor = 1) => point.map((entry, axis) => entry + factor * by[axis]);

function flatPrimitives(cells) {
  const point = pointIn(cells);
  const size = fc.tuple(...cells.map((count) => gridDistance(count, 0.01, 0.7)));
  const deep = (corner, z) => [corner[0], corner[1], corner[2] ?? z];
  const star = fc.array(between(0.05, 0.5), { minLength: 4, maxLength: 9 });
  return [
    fc.tuple(point, size).map(([min, edges]) => ({ type: 'box', min, max: shifted(min, edges) })),
    fc.record({ type: fc.constant('halfspace'), point, normal: directionIn(cells) }),
    fc.tuple(point, size).map(([min, edges]) => ({
      type: 'surface',
      triangles: boxTriangles(deep(min, -1), deep(shifted(min, edges), 1)),
    })),
    fc.tuple(point, size, fc.integer({ min: 2, max: 6 })).map(([centre, [radius], bands]) => ({
      type: 'surface',
      triangles: globeTriangles(deep(centre, 0), radius, bands),
    })),
    fc.tuple(point, star).map(([[x, y], radii]) => ({
      type: 'polygon',
      points: radii.map((radius, index) => {
        const angle = (2 * Math.PI * index) / radii.length;
        return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
      }),
    })),
    fc.tuple(point, size).map(([centre, edges]) => {
      const [x, y, z = 0] = centre.map(Number);
      return {
        type: 'implicit',
        function: `abs(x - ${x}) + max(abs(y - ${y}), abs(z - ${z})) - ${Number(edges[0])}`,
      };
    }),
  ];
}

function curvedPrimitives(cells) {
  const point = pointIn(cells);
  const radius = gridDistance(cells[0], 0.03, 0.6);
  const ends = fc.tuple(point, directionIn(cells)).map(([middle, direction]) => ({
    from: shifted(middle, direction, -0.5),
    to: shifted(middle, direction, 0.5),
  }));
  const formula = fc.tuple(point, radius, fc.nat(3)).map(([centre, size, kind]) => {
    const [x, y, z = 0] = centre.map(Number);
    const distance = `hypot(x - ${x}, y - ${y}, z - ${z}) - ${size}`;
    return [
      `abs(${distance}) - 1e-5`,
      `(${distance})^2 - 1e-6`,
      `y - ${y} - ${size} / 3 * sin(7 * x + 3 * z)`,
      `x < ${x} ? ${distance} : y - ${y}`,
    ][kind];
  });
  return [
    fc.record({ type: fc.constant('sphere'), center: point, radius }),
    fc.record({
      type: fc.constant('ellipsoid'),
      center: point,
      radii: fc.tuple(...cells.map(() => radius)),
    }),
    fc.tuple(ends, radius).map(([axis, size]) => ({ type: 'cylinder', ...axis, radius: size })),
    fc.tuple(ends, radius).map(([axis, size]) => ({ type: 'cone', ...axis, radii: [0, size] })),
    fc.record({ type: fc.constant('implicit'), function: formula }),
  ];
}

function placed(cells, shape) {
  const rotate = fc.record({
    degrees: fc.oneof(fc.constantFrom(90, 45, 180, 1e-9, 1e-6), between(0, 360)),
    axis: cells.length === 3 ? directionIn(cells) : fc.constant([0, 0, 1]),
    about: pointIn(cells),
  });
  const keys = fc.oneof(
    { weight: 2, arbitrary: fc.constant({}) },
    fc.record({ name: fc.constantFrom('a', 'b') }),
    fc.record({ rotate }),
  );
  return fc.tuple(shape, keys).map(([own, more]) => ({ ...own, ...more }));
}

/** A boolean tree of shapes in the unit domain, many of them on or a hair off its grid planes. */
export function shapeIn(cells, { isFlat = false, depth = 2 } = {}) {
  const primitive = fc.oneof(...flatPrimitives(cells), ...(isFlat ? [] : curvedPrimitives(cells)));
  if (depth === 0) return placed(cells, primitive);
  const member = shapeIn(cells, { isFlat, depth: depth - 1 });
  // A shape and its copy, moved by a hair or not at all, have walls that coincide.
  const twins = fc
    .tuple(member, fc.constantFrom(...HAIRS))
    .map(([shape, hair]) => [
      shape,
      { type: 'union', of: [shape], translate: cells.map((_, axis) => hair * axis) },
    ]);
  const of = fc.oneof(
    { weight: 6, arbitrary: fc.array(member, { minLength: 2, maxLength: 3 }) },
    twins,
  );
  const boolean = fc.record({ type: fc.constantFrom('union', 'intersection', 'difference'), of });
  return placed(cells, fc.oneof(primitive, { weight: 2, arbitrary: boolean }));
}

export const boxIn = (cells) =>
  fc
    .tuple(
      ...[0, 1, 2].map((axis) =>
        fc.tuple(fc.nat((cells[axis] ?? 1) - 1), fc.nat((cells[axis] ?? 1) - 1)),
      ),
    )
    .map((ranges) => ({
      low: ranges.map((ends) => Math.min(...ends)),
      high: ranges.map((ends) => Math.max(...ends) + 1),
    }));

/** Cell counts, with more values that depend on them. */
export const onGrid = (more) =>
  cellCounts.chain((cells) => fc.record({ cells: fc.constant(cells), ...more(cells) }));
