import { allShapes } from '../../case/schema/geometry.ts';
import { formatKey } from '../../case/source.ts';

/** The outward triangles of a box, as three points each. Each side has two, in order of side. */
export function boxTriangles(min, max) {
  return [0, 1, 2, 3, 4, 5].flatMap((side) => {
    const axis = side >> 1;
    const corner = (u, v) => {
      const isHigh = { [axis]: side & 1, [(axis + 1) % 3]: u, [(axis + 2) % 3]: v };
      return [0, 1, 2].map((other) => (isHigh[other] ? max[other] : min[other]));
    };
    const ring = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)];
    const [a, b, c, d] = side & 1 ? ring : ring.reverse();
    return [
      [a, b, c],
      [a, c, d],
    ];
  });
}

/** The outward triangles of a globe with `bands` bands of latitude. */
export function globeTriangles(centre, radius, bands) {
  const point = (band, step) => {
    const [polar, around] = [(Math.PI * band) / bands, (Math.PI * (step % (2 * bands))) / bands];
    const ring = band % bands === 0 ? 0 : Math.sin(polar);
    const direction = [ring * Math.cos(around), ring * Math.sin(around), Math.cos(polar)];
    return centre.map((entry, axis) => entry + radius * direction[axis]);
  };
  const triangles = [];
  for (let band = 0; band < bands; band++) {
    for (let step = 0; step < 2 * bands; step++) {
      const [a, b, c, d] = [
        point(band, step),
        point(band + 1, step),
        point(band + 1, step + 1),
        point(band, step + 1),
      ];
      if (band < bands - 1) triangles.push([a, b, c]);
      if (band > 0) triangles.push([a, c, d]);
    }
  }
  return triangles;
}

export const insideOut = (triangles) => triangles.map((triangle) => triangle.toReversed());

export function enclosedVolume(triangles) {
  const sixfold = ([a, b, c]) =>
    [0, 1, 2].reduce(
      (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
      0,
    );
  return triangles.reduce((sum, triangle) => sum + sixfold(triangle) / 6, 0);
}

function welded({ triangles, parts = triangles.map(() => '') }) {
  const vertices = new Map();
  const corners = triangles.flat().map((point) => {
    if (!vertices.has(String(point))) vertices.set(String(point), { point, index: vertices.size });
    return vertices.get(String(point)).index;
  });
  const partNames = [...new Set(parts)];
  return {
    kind: 'surface',
    positions: new Float64Array([...vertices.values()].flatMap(({ point }) => point)),
    triangles: new Int32Array(corners),
    parts: Int32Array.from(parts, (part) => partNames.indexOf(part)),
    partNames,
  };
}

/** The imports of a geometry whose surfaces list `triangles`, and perhaps a name each in `parts`. */
export function importsOf({ fluid = [], solid = [] }) {
  const surfaces = allShapes({ fluid, solid }).filter(({ shape }) => shape.triangles);
  return {
    shapes: new Map(surfaces.map(({ shape, path }) => [formatKey(path), welded(shape)])),
    warnings: [],
  };
}

/** That geometry as a case file would have it. */
export function withFiles({ fluid = [], solid = [] }) {
  const inFile = ({ triangles, parts: _parts, of, ...keys }) => ({
    ...keys,
    ...(triangles && { file: 'part.stl' }),
    ...(of && { of: of.map(inFile) }),
  });
  return { fluid: fluid.map(inFile), solid: solid.map(inFile) };
}
