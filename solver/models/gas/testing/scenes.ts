import fc from 'fast-check';
import { ball, tube, unitDomain } from './cases.ts';

const between = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => low + (step / 1000) * (high - low));

const points = (dimension) => fc.tuple(...Array(dimension).fill(between(0, 1)));

/** Plates in 2D and rods in 3D, most of them far thinner than a cell. */
const strips = (middle) =>
  fc.tuple(between(0, Math.PI), fc.constantFrom(1e-5, 1e-3, 0.01, 0.04)).map(([angle, radius]) => {
    const direction = [Math.cos(angle), Math.sin(angle), 0.3].slice(0, middle.length);
    return tube(middle, direction, middle.length === 2 ? radius : 0.01 + radius).shape;
  });

const shapes = (dimension) =>
  fc.tuple(points(dimension), between(0.02, 0.25)).chain(([middle, radius]) =>
    fc.oneof(
      fc.constant(ball(middle, radius)),
      strips(middle),
      strips(middle).map((slot) => ({ type: 'difference', of: [ball(middle, radius), slot] })),
    ),
  );

/** Discs, slots and plates in a closed unit box, with `fewest` to `most` cells a side. */
export const scenes = (dimension, fewest, most) =>
  fc.record({
    domain: fc
      .tuple(...Array(dimension).fill(fc.integer({ min: fewest, max: most })))
      .map((cells) => unitDomain(...cells)),
    geometry: fc.record({ solid: fc.array(shapes(dimension), { minLength: 1, maxLength: 4 }) }),
  });

/** Refinement in fixed places that take no notice of the walls, or that `rules` choose. */
export const refinements = (dimension, ratios, ...rules) =>
  fc
    .record({
      ratio: fc.constantFrom(...ratios),
      subcycle: fc.boolean(),
      where: fc.array(
        fc.oneof(
          fc.record({
            region: fc.tuple(points(dimension), between(0.05, 0.3)).map((pair) => ball(...pair)),
          }),
          ...rules.map((rule) => fc.constant(rule)),
        ),
        { minLength: 1, maxLength: 2 },
      ),
    })
    .map((keys) => ({ ...keys, levels: keys.ratio.length }));

export const violentStarts = (dimension) =>
  fc.constantFrom(
    { density: 1, pressure: 'x + 0.3 * y < 0.5 ? 1e4 : 0.01' },
    { density: 'x < y ? 1 : 1e-7', pressure: 'x < y ? 1 : 1e-7' },
    { density: 1.4, pressure: 1, velocity: [30, -10, 5].slice(0, dimension) },
  );
