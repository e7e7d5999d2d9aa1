import { utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { caseOfKeys } from '../case/parse-case.ts';
import { boxTriangles } from '../geometry/testing/meshes.ts';
import { FileCache } from './file-cache.ts';
import { restrictReading } from './files.ts';
import { loadImports } from './load-imports.ts';
import { openFile } from './open-file.ts';
import { pictureOf } from './picture.ts';
import { proposeImport } from './propose.ts';
import { binaryStl } from './samples/stl.ts';
import { writeSamples } from './samples/write-samples.ts';
import { imported, meshOf, saved, scratchFolder } from './testing/files.ts';
import { LITTLE, metaImage, nifti } from './testing/image-formats.ts';

const DOMAIN = { min: [0, 0, 0], max: [1, 1, 1], cells: [4, 4, 4] };
const sample = (name) => writeSamples(scratchFolder())[name];

async function proposedMesh(path, choices) {
  const { role, shape, domain } = await proposeImport(await openFile(path), choices);
  const cells = domain.cells.map((count) => (count > 48 ? count / 4 : count));
  return meshOf({ ...domain, cells }, { [role]: [shape] });
}

describe('a proposed case', () => {
  it.each([
    ['ring', { unit: 'mm' }, []],
    ['pipe', { unit: 'mm' }, ['inlet', 'outlet']],
    ['bushing', {}, ['flange', 'sleeve']],
    ['scan', { threshold: 0 }, []],
    ['sill', {}, []],
  ])('holds the whole %s, with its boundary names', async (name, keys, names) => {
    const { path, volume } = sample(name);
    const { report, surfaces } = await proposedMesh(path, { keys, role: 'fluid' });
    expect(Math.abs(report.fluidVolume / volume - 1)).toBeLessThan(0.01);
    expect(surfaces.flat()).toEqual(names);
  });

  it.each([
    ['bushing', { section: { axis: 'y' } }, 2 * (15 * 5 + 5 * 25) * 1e-6],
    ['bushing', { section: { at: '2 mm' } }, Math.PI * 375e-6],
    ['scan', { threshold: 0, section: { axis: 'x', at: '8 mm' } }, Math.PI * 192e-6],
    ['sill', {}, 40 * 2000 - 5000 * Math.sqrt(Math.PI)],
  ])('holds a section of the %s, with %j', async (name, keys, area) => {
    const { report } = await proposedMesh(sample(name).path, { keys, role: 'fluid', dimension: 2 });
    expect(Math.abs(report.fluidVolume / area - 1)).toBeLessThan(0.01);
  });
});

it("names the case's line and the file in an error", async () => {
  await expect(imported({ type: 'surface', file: 'gone.stl' })).rejects.toThrow(
    /^case\.yaml:\d+ {2}geometry\.solid\[0\]\.file: gone\.stl: it cannot be read: there is no such file/,
  );
});

it('finds a file beside the case, and reads it again only once it changes', async () => {
  const path = saved({ 'a.nii': nifti() });
  const cache = new FileCache();
  const load = async (threshold) => {
    const geometry = { solid: [{ type: 'image', file: `.\\${basename(path)}`, threshold }] };
    const { shapes } = await loadImports(
      caseOfKeys({ domain: DOMAIN, geometry }, dirname(path)),
      undefined,
      cache,
    );
    return shapes.get('geometry.solid[0]').values;
  };
  const first = await load(1);
  expect(await load(2)).toBe(first);
  writeFileSync(path, nifti({ floats: { 112: [2, 0] } }));
  utimesSync(path, 0, 0);
  expect((await load(2))[0]).toBe(2 * first[0]);
});

it('keeps a header from leading outside the allowed folders', async () => {
  const header = saved({ a: metaImage([`ElementDataFile = ${saved({ b: LITTLE })}`]) });
  restrictReading((path) => path.startsWith(dirname(header)));
  onTestFinished(() => restrictReading(() => true));
  await expect(openFile(header)).rejects.toThrow(/outside the folders/);
});

it('refuses a section that misses the part', async () => {
  const file = saved({ a: binaryStl(boxTriangles([0, 0, 1], [1, 1, 2])) });
  await expect(
    imported({ type: 'surface', file, section: { at: 0 } }, { dimension: 2 }),
  ).rejects.toThrow(/spans 1 to 2 m/);
});

it('gives a slice of an image, and the map of a terrain', async () => {
  const slice = await pictureOf(await openFile(saved({ a: nifti() })), { axis: 0, index: 1 });
  expect({ ...slice, values: [...slice.values] }).toEqual({
    size: [3, 2],
    aspect: 0.5,
    values: [-4, 6, 16, 296, 306, 316],
  });
  const { size, values } = await pictureOf(await openFile(sample('sill').path));
  expect([values[0], values[size[0] / 2]].map(Math.round)).toEqual([-40, -15]);
});
