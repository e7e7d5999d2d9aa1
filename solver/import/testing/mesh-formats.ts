export const asciiStl = (triangles, name = 'part') =>
  [
    `solid ${name}`,
    ...triangles.flatMap((corners) => [
      'facet normal 0 0 0\nouter loop',
      ...corners.map((point) => `vertex ${point.join(' ')}`),
      'endloop\nendfacet',
    ]),
    `endsolid ${name}\n`,
  ].join('\n');

export const obj = (faces) =>
  faces
    .map((corners) => {
      const indices = corners.map((_, corner) => `${corner - corners.length}/1/1`);
      return `${corners.map((point) => `v ${point.join(' ')}\n`).join('')}f ${indices.join(' ')}\n`;
    })
    .join('');

export function ply(triangles, format) {
  const header = `ply\nformat ${format} 1.0\ncomment two lists\nelement vertex ${3 * triangles.length}
property double x\nproperty double y\nproperty double z\nelement face ${triangles.length}
property list uchar uchar vertex_indices\nproperty uchar red\nend_header\n`;
  const faces = triangles.map((_, face) => [3, 3 * face, 3 * face + 1, 3 * face + 2, 255]);
  if (format === 'ascii')
    return header + [...triangles.flat(), ...faces].map((row) => `${row.join(' ')}\n`).join('');
  const points = Buffer.from(new Float64Array(triangles.flat(2)).buffer);
  if (format === 'binary_big_endian') points.swap64();
  return Buffer.concat([Buffer.from(header), points, Buffer.from(faces.flat())]);
}

/** An IGES file in inches, with a loose bilinear face (entity 128) for each four corners. */
export function iges(quads) {
  const records = (letter, lines) =>
    lines.map((line, index) => line.padEnd(72) + letter + String(index + 1).padStart(7));
  const fields = (...values) => values.map((value) => String(value).padStart(8)).join('');
  const directory = quads.flatMap((_, face) => [
    fields(128, 6 * face + 1, 0, 0, 0, 0, 0, 0, '00000000'),
    fields(128, 0, 0, 6, 0),
  ]);
  const parameters = quads.flatMap(([a, b, c, d], face) =>
    [
      '128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,',
      ...[a, b, d, c].map((point) => `${point.join()},`),
      '0,1,0,1;',
    ].map((line) => line.padEnd(64) + fields(2 * face + 1)),
  );
  const sections = {
    S: [''],
    G: [
      ',,1Ha,1Ha,1Ha,1Ha,32,308,15,308,15,1Ha,1.,1,4HINCH,1,0.01,',
      '15H20240101.000000,1E-07,10.,,,11,0;',
    ],
    D: directory,
    P: parameters,
  };
  const totals = Object.entries(sections).map(
    ([letter, lines]) => letter + String(lines.length).padStart(7),
  );
  const all = { ...sections, T: [totals.join('')] };
  return `${Object.entries(all)
    .flatMap(([letter, lines]) => records(letter, lines))
    .join('\n')}\n`;
}
