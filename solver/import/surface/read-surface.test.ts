import { describe, expect, it } from 'vitest';
import { boxTriangles, insideOut } from '../../geometry/testing/meshes.ts';
import { binaryStl, openPipe, patch } from '../samples/stl.ts';
import { closeTo, inspected, SAVED_FORMS } from '../testing/files.ts';
import { asciiStl, obj, ply } from '../testing/mesh-formats.ts';

const BOX = boxTriangles([-1, 0, 0.5], [1, 3, 4.5]);
const FACTS = {
  kind: 'surface',
  unit: null,
  triangles: 12,
  closed: true,
  area: 52,
  volume: expect.closeTo(24, 12),
  warnings: [],
};
const cube = (low, size) => boxTriangles([low, low, low], [low + size, low + size, low + size]);

function binaryWith(change) {
  const bytes = binaryStl(BOX);
  change(bytes);
  return bytes;
}

describe('a box', () => {
  it.each([
    ['binary STL', binaryStl(BOX)],
    [
      'binary STL that starts with "solid"',
      binaryWith((bytes) => bytes.write('solid box\n'.padEnd(80))),
    ],
    ['ASCII STL in capitals', asciiStl(BOX).toUpperCase()],
    ['ASCII STL with decimal commas', asciiStl(BOX).replaceAll('.', ',')],
    [
      'ASCII STL whose normals are not numbers',
      asciiStl(BOX).replaceAll('normal 0 0 0', 'normal nan -1.#IND00 nan'),
    ],
    ['OBJ', `# a box\nmtllib box.mtl\n${obj(BOX)}`],
    ['ASCII PLY', ply(BOX, 'ascii')],
    ['little-endian PLY', ply(BOX, 'binary_little_endian')],
    ['big-endian PLY', ply(BOX, 'binary_big_endian')],
  ])('is read from %s', async (_, content) => {
    expect(await inspected(content)).toMatchObject({
      ...FACTS,
      bounds: [
        [-1, 0, 0.5],
        [1, 3, 4.5],
      ],
    });
  });

  it('is read from a binary STL whose count was left at zero', async () => {
    expect(
      await inspected(
        binaryWith((bytes) => bytes.writeUInt32LE(0, 80)),
        { type: 'surface' },
      ),
    ).toMatchObject(FACTS);
  });

  it.each(Object.entries(SAVED_FORMS))('is read from text %s', async (_, save) => {
    expect(await inspected(save(asciiStl(BOX, 'Düse')))).toMatchObject({
      ...FACTS,
      parts: ['Düse'],
    });
    expect(await inspected(save(`o Düse\n${obj(BOX)}`))).toMatchObject({
      ...FACTS,
      parts: ['Düse'],
    });
    expect(await inspected(save(ply(BOX, 'ascii')))).toMatchObject(FACTS);
  });

  it('is closed when its corners differ by round-off, or its sides are separate solids', async () => {
    const shaken = BOX.map((corners, face) =>
      corners.map((point) => point.map((entry) => entry + 1e-9 * face)),
    );
    const text = asciiStl(shaken.slice(0, 2), 'inlet') + asciiStl(shaken.slice(2), 'wall');
    expect(await inspected(text)).toMatchObject({
      closed: true,
      shells: 1,
      parts: ['inlet', 'wall'],
    });
  });

  it('is closed when one side is divided more finely than its neighbours', async () => {
    const top = patch((u, v) => [u, v, 1], 3, 5);
    const facts = await inspected(asciiStl([...cube(0, 1).slice(0, 10), ...top]));
    expect(facts).toMatchObject({
      closed: true,
      volume: expect.closeTo(1, 12),
      flippedTriangles: 0,
    });
  });
});

it('splits a concave polygon within its outline', async () => {
  const outline = [
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 0],
    [2, 0],
  ];
  const { area } = await inspected(obj([outline.map(([y, z]) => [0, y, z])]));
  expect(area).toBeCloseTo(3, 12);
});

describe('the report on a mesh', () => {
  it.each([
    [
      'flipped triangles',
      [...insideOut(BOX.slice(0, 3)), ...BOX.slice(3)],
      { flippedTriangles: 3, insideOut: false },
      24,
    ],
    ['an inside-out body', insideOut(BOX), { flippedTriangles: 0, insideOut: true }, 24],
    [
      'one body of two inside out',
      [...cube(0, 2), ...insideOut(cube(3, 1))],
      { insideOut: true, shells: 2 },
      9,
    ],
    ['a cavity', [...cube(0, 3), ...insideOut(cube(1, 1))], { warnings: [] }, 26],
    ['a missing triangle', BOX.slice(1), { closed: false, openEdges: 3, holes: [{ area: 6 }] }, 24],
    [
      'overlapping bodies',
      [...cube(0, 2), ...cube(1, 2)],
      { overlapVolume: expect.closeTo(1, 1) },
      16,
    ],
  ])('finds %s', async (_, triangles, facts, volume) => {
    expect(await inspected(binaryStl(triangles))).toMatchObject({
      ...facts,
      volume: expect.closeTo(volume, 9),
    });
  });

  it('places the open ends of a pipe, facing outward', async () => {
    const { holes } = await inspected(asciiStl(insideOut(openPipe(1, 5, 4))));
    expect(holes.toSorted((a, b) => a.center[0] - b.center[0])).toMatchObject([
      { center: closeTo([0, 0, 0]), normal: closeTo([-1, 0, 0]), area: expect.closeTo(2) },
      { center: closeTo([5, 0, 0]), normal: closeTo([1, 0, 0]), area: expect.closeTo(2) },
    ]);
  });
});

it.each([
  [
    'a cut-off binary STL',
    binaryStl(BOX).subarray(0, 400),
    /promises 12 triangles, but it holds 6/,
  ],
  ['a count that is too small', binaryWith((bytes) => bytes.writeUInt32LE(5, 80)), /inconsistent/],
  [
    'a count that is absurd',
    binaryWith((bytes) => bytes.writeUInt32LE(4e9, 80)),
    /promises 4,000,000,000/,
  ],
  [
    'a vertex that is not a number',
    binaryWith((bytes) => bytes.writeFloatLE(NaN, 100)),
    /vertex 1 .* NaN/,
  ],
  ['an ASCII STL without its end', asciiStl(BOX).replace(/endsolid.*/, ''), /cut off/],
  [
    'a word for a number',
    asciiStl(BOX).replace('vertex -1', 'vertex one'),
    /data:4: expected a number, but found "one"/,
  ],
  ['a face beyond the vertices', 'v 0 0 0\nv 1 0 0\nf 1 2 3\n', /data:3: a face uses vertex "3"/],
  ['a cut-off PLY', ply(BOX, 'binary_little_endian').subarray(0, 900), /cut off/],
  [
    'a PLY beyond the limits',
    ply(BOX, 'ascii').replace('face 12', 'face 900000000'),
    /the limit is 20,000,000/,
  ],
  ['a point cloud', ply([], 'ascii'), /point cloud/],
  ['an archive', Buffer.from('PK\x03\x04\0\0'), /zip archive/],
  ['a grid of heights', 'ncols 2\n', /Use "type: terrain"/],
])('refuses %s', async (_, content, message) => {
  await expect(inspected(content, { type: 'surface' })).rejects.toThrow(message);
});
