import { caseOfKeys } from '../../case/parse-case.ts';
import { importsOf, withFiles } from '../../geometry/testing/meshes.ts';
import { SOLO } from '../../parallel/communicator.ts';
import { buildMesh } from '../build-mesh.ts';

/** The mesh of a case's keys. A `surface` shape gives its `triangles` in place of a file. */
export function meshOf({ geometry = {}, ...keys }, { communicator = SOLO, ...options } = {}) {
  const setup = caseOfKeys({ ...keys, geometry: { ...geometry, ...withFiles(geometry) } });
  return buildMesh(setup, importsOf(geometry), communicator, options);
}

/** For `onRanks`: each case's mesh as plain data, or its error's message. */
export function meshesOnRank(communicator, cases) {
  return cases.map((keys) => {
    try {
      const { levels, report } = meshOf(keys, { communicator });
      return { levels, report };
    } catch (error) {
      return { message: error.message };
    }
  });
}

export const sphere = (center, radius, name) => ({ type: 'sphere', center, radius, name });

export const box = (min, max, name) => ({ type: 'box', min, max, name });

export const shell = (center, radius, thickness) => ({
  type: 'difference',
  name: 'shell',
  of: [sphere(center, radius + thickness), sphere(center, radius)],
});
