import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { caseFile, kerf } from './testing/command.ts';

const SQUARE = { min: [0, 0], max: [1, 1], cells: [32, 32] };
const SHAPE = 'sin(pi * x) * sin(pi * y)';
const WALLS = { default: { type: 'dirichlet', value: 0 } };
const TOTAL = { name: 'total', type: 'integral', of: 'phi' };
const POISSON = {
  parameters: { height: 1 },
  domain: SQUARE,
  physics: { model: 'poisson', source: `-2 * pi^2 * height * ${SHAPE}` },
  boundaries: WALLS,
  monitors: [TOTAL],
};

function study(command, keys, ...words) {
  const { file, out } = caseFile(keys);
  const again = (...more) => kerf(command, file, '--out', out, ...words, ...more);
  const first = again('--json');
  return { ...first, out, again, result: first.stdout ? JSON.parse(first.stdout) : undefined };
}

describe('kerf converge', () => {
  it('finds the order against an exact solution, and a monitor’s limit', () => {
    const { result, again } = study('converge', { ...POISSON, exact: { phi: SHAPE } });
    expect(result.runs.map(({ cells }) => cells[0])).toEqual([16, 32, 64]);
    expect(result.fields.phi.against).toBe('exact');
    expect(result.fields.phi.orders[1].l2).toBeCloseTo(2, 0);
    const { values, extrapolated, uncertainty } = result.monitors['total.value'];
    const error = Math.abs(values[2] - 4 / Math.PI ** 2);
    expect(uncertainty).toBeGreaterThan(error);
    expect(Math.abs(extrapolated - 4 / Math.PI ** 2)).toBeLessThan(error / 3);
    expect(again().stderr).toMatch(/earlier study/);
    expect(again('--overwrite', '--factors', '0.5,0.75').stdout).toMatch(/24 × 24 +\d\.\d+e-/);
  });

  it('compares the fields without one, and scales a fixed step', () => {
    const { result } = study('converge', {
      domain: SQUARE,
      geometry: { solid: [{ type: 'sphere', center: [0.5, 0.5], radius: 0.2, name: 'core' }] },
      physics: { model: 'heat', source: `t * ${SHAPE}`, diffusivity: 0.1 },
      initial: { temperature: 0 },
      boundaries: WALLS,
      time: { end: 1, step: 0.125 },
    });
    expect(result.runs.map(({ steps }) => steps)).toEqual([4, 8, 16]);
    expect(result.fields.temperature.against).toBe('next');
    expect(result.fields.temperature.orders[0].l1).toBeCloseTo(2, 0);
  });
});

describe('kerf sweep', () => {
  it('runs every combination, and goes on past one that fails', () => {
    const vary = ['--vary', 'height=2, max(3, 1)', '--vary', 'geometry.keep=[[0.5, 0.5], [7, 7]]'];
    const { status, stderr, result, out } = study('sweep', POISSON, ...vary);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/run-2: .*outside the domain/)]);
    expect(result.runs.map((run) => run.monitors['total.value'] / (4 / Math.PI ** 2))).toEqual([
      expect.closeTo(2, 1),
      NaN,
      expect.closeTo(3, 1),
      NaN,
    ]);
    expect(readFileSync(join(out, 'study.csv'), 'utf8')).toMatch(
      /^run,height,geometry.keep,status,total.value\nrun-1,2,"\[0.5, 0.5\]",finished,0.81/,
    );
  });

  it.each(['hieght=1,2', 'parameters.hieght=1,2', 'domain.cells=[8, 8], [8, -1]'])(
    'refuses %s before any run',
    (variation) => {
      const { status, out } = study('sweep', POISSON, '--vary', variation);
      expect([status, existsSync(out)]).toEqual([2, false]);
    },
  );
});
