/** An ASCII STL of a convex outline in x and y, given anticlockwise and extruded along z. */
export function prismStl(outline, depth, { isCapped = true } = {}) {
  const corner = (index, z) => [...outline[index % outline.length], z];
  const triangles = outline.flatMap((_point, index) => {
    const [low, nextLow, nextHigh, high] = [
      [0, 0],
      [1, 0],
      [1, depth],
      [0, depth],
    ].map(([step, z]) => corner(index + step, z));
    const hasCap = isCapped && index > 0 && index < outline.length - 1;
    const caps = hasCap
      ? [
          [corner(0, 0), nextLow, low],
          [corner(0, depth), high, nextHigh],
        ]
      : [];
    return [[low, nextLow, nextHigh], [low, nextHigh, high], ...caps];
  });
  const facets = triangles.map((corners) =>
    [
      'facet normal 0 0 0',
      'outer loop',
      ...corners.map((point) => `vertex ${point.join(' ')}`),
      'endloop',
      'endfacet',
    ].join('\n'),
  );
  return `solid\n${facets.join('\n')}\nendsolid\n`;
}
