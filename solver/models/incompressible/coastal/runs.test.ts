import { expect, test } from 'vitest';
import { runCommand } from '../../../../main/cli/testing/command.ts';
import { resume } from '../../../../main/cli/testing/runs.ts';

const sponge = { width: 300, time: 200 };

const EVERY_TERM = {
  domain: { min: [0, -20], max: [2400, 0], cells: [96, 8] },
  geometry: { solid: [{ type: 'ellipsoid', name: 'bed', center: [1200, -21], radii: [900, 12] }] },
  physics: {
    model: 'incompressible',
    viscosity: 1e-6,
    seawater: {},
    eddyViscosity: { horizontal: 0.2, vertical: 0.005 },
    smagorinsky: 0.15,
    scalars: { temperature: {}, dye: { releases: [{ at: [1200, -4], rate: 1 }] } },
  },
  initial: { temperature: '18 degC + y / 5' },
  boundaries: {
    xmin: { type: 'inflow', tide: [{ period: 2000, velocity: [0.2, 0], phase: 90 }], sponge },
    xmax: { type: 'outflow', sponge },
    ymax: { type: 'slip', wind: ['t / 50', 0] },
    default: { type: 'slip', drag: 0.0025 },
  },
  numerics: { tolerance: 1e-11 },
  time: { end: 2000 },
  monitors: [{ name: 'buoy', type: 'mooring', at: [1250] }],
};

test('a sea with every term resumes bit for bit, and agrees on two threads', () => {
  const upTo = (steps, threads) => ['--set', `time.maxSteps=${steps}`, '--threads', `${threads}`];
  const whole = runCommand(EVERY_TERM, ...upTo(12, 1)).summary;
  const resumed = resume(runCommand(EVERY_TERM, ...upTo(5, 1)).out, ...upTo(12, 1)).summary;
  const shared = runCommand(EVERY_TERM, ...upTo(12, 2)).summary;
  expect(resumed.stateHash).toBe(whole.stateHash);
  expect(shared.threads).toBe(2);
  for (const field of ['u', 'temperature', 'dye'])
    expect(shared.monitors.buoy[field]).toBeCloseTo(whole.monitors.buoy[field], 7);
});
