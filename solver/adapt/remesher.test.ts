import { expect, it } from 'vitest';
import { unitDomain } from '../geometry/testing/cut-case.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { faultsOfMesh } from '../mesh/testing/mesh-faults.ts';
import { box, meshOf, shell, sphere } from '../mesh/testing/mesh-of.ts';
import { StillModel } from './testing/still-model.ts';

const engine = createSimdEngine();
const REST = { density: '1', u: '0', v: '0' };

function settled(where, formulas, keys = {}) {
  const refinement = { levels: 2, where };
  const all = { domain: unitDomain(64, 64), refinement, ...keys };
  const model = new StillModel(all, { ...REST, ...formulas }, { engine });
  for (let trial = 0; trial < 3; trial++) {
    model.regrid(0);
    model.reset();
  }
  return model;
}

const levelsAt = ({ mesh }, ...points) => points.map(([x, y]) => mesh.locate([x, y, 0]).level);

const BLOB = 'exp(-400 * ((x - 0.3)^2 + (y - 0.5)^2))';

it.each([
  [{ when: 'density > 1.5' }, { density: `1 + ${BLOB}` }],
  [{ when: 'schlieren > 5' }, { density: `1 + ${BLOB}` }],
  [{ jump: 'density', above: 0.05 }, { density: `1 + ${BLOB}` }],
  [{ vorticity: 0.2 }, { u: `1 - (y - 0.5) * ${BLOB}`, v: `(x - 0.3) * ${BLOB}` }],
  [{ richardson: 1e-3 }, { density: `1 + x + ${BLOB}` }],
])('%j refines a blob and nothing else, up to its cap', (rule, formulas) => {
  expect(levelsAt(settled([rule], formulas), [0.33, 0.5], [0.8, 0.5])).toEqual([2, 0]);
  expect(levelsAt(settled([{ ...rule, levels: 1 }], formulas), [0.33, 0.5])).toEqual([1]);
});

it('takes no notice of round-off', () => {
  const where = [{ jump: 'v', above: 0.1 }, { vorticity: 0.1 }, { richardson: 1e-6 }];
  const model = settled(where, { u: '1', v: '1e-15 * sin(1e3 * x * y)' });
  expect(model.mesh).toBe(model.remesher.first);
});

it('sees no jump through a thin wall', () => {
  const geometry = { solid: [shell([0.5, 0.5], 0.3, 1e-3)] };
  const density = 'hypot(x - 0.5, y - 0.5) < 0.3005 ? 2 : 1';
  const where = [{ jump: 'density', above: 0.1 }];
  expect(settled(where, { density }, { geometry }).mesh.levels).toHaveLength(1);
  expect(settled(where, { density }).mesh.levels).toHaveLength(3);
});

it('sees a jump in a channel of cut cells', () => {
  const geometry = { fluid: [box([-1, 0.503], [2, 0.51])] };
  const model = settled([{ jump: 'u', above: 0.1 }], { u: 'x < 0.5' }, { geometry });
  expect(levelsAt(model, [0.5, 0.505], [0.1, 0.505])).toEqual([2, 0]);
});

it('nests round geometric rules and across a periodic side, and keeps what is unchanged', () => {
  const keys = {
    domain: { ...unitDomain(64, 64), periodic: ['x'] },
    geometry: { solid: [sphere([0.5, 0.7], 0.1)] },
  };
  const model = settled([{ walls: 'all' }, { when: 'hypot(x - t, y - 0.2) < 0.03' }], {}, keys);
  const { mesh } = model;
  const where = [{ region: box([-1, -1], [2, 2]) }];
  expect(faultsOfMesh(mesh, meshOf({ ...keys, refinement: { levels: 2, where } }))).toEqual([]);
  expect(levelsAt(model, [0.5, 0.6], [0.999, 0.2], [0.5, 0.2])).toEqual([2, 2, 0]);
  model.regrid(0);
  expect(model.mesh).toBe(mesh);
  for (const time of [0.5, 0.5]) model.regrid(time);
  expect(levelsAt(model, [0.5, 0.6], [0.999, 0.2], [0.5, 0.2])).toEqual([2, 0, 2]);
  expect(model.mesh.levels[0]).toBe(mesh.levels[0]);
});

it('refines as far as a feature can go before the next regrid', () => {
  const refinement = { levels: 1, every: 10, subcycle: true, where: [{ when: 'x < 0.1' }] };
  const model = settled([], {}, { refinement, time: { end: 1, cfl: 1 } });
  expect(levelsAt(model, [15.9 / 64, 0.5], [29 / 64, 0.5])).toEqual([1, 0]);
});

it('cuts the mesh round a moving wall, and keeps what the solution has refined', () => {
  const geometry = { solid: [{ ...sphere([0.3, 0.7], 0.1), translate: ['t', 0] }] };
  const model = settled([{ walls: 'all' }, { when: 'y < 0.1' }], {}, { geometry });
  const mesh = model.remesher.meshAt(0.4, model.mesh);
  expect(mesh.locate([0.7, 0.7, 0])).toBeUndefined();
  expect(levelsAt({ mesh }, [0.9, 0.4], [0.8, 0.7], [0.5, 0.05])).toEqual([0, 2, 2]);
  expect(faultsOfMesh(mesh)).toEqual([]);
});

it('refuses at once to cut a wall at a hopeless depth', () => {
  const keys = {
    domain: unitDomain(16, 16, 16),
    geometry: { solid: [sphere([0.5, 0.5, 0.5], 0.3)] },
    refinement: { levels: 12, where: [{ when: 'x < 0' }] },
  };
  expect(() => new StillModel(keys, REST)).toThrow(/refinement.levels: .*every wall cut/);
});
