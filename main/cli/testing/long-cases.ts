// A case of each model, on a grid that is long enough to give four ranks a box each.
const DISCS = [1.02, 2.7, 4.01, 5.3, 6.9].map((x) => ({
  type: 'sphere',
  name: 'disc',
  center: [x, 0.25],
  radius: 0.11,
}));

const CHANNEL = {
  domain: { min: [0, 0], max: [8, 0.5], cells: [392, 6] },
  geometry: { solid: DISCS },
  refinement: { levels: 1, where: [{ region: { type: 'box', min: [3.7, 0], max: [4.3, 1] } }] },
  numerics: { tolerance: 1e-12 },
  monitors: [{ name: 'lee', type: 'probe', at: [4.2, 0.3] }],
};
const time = { end: 1e4, maxSteps: 2 };
const WARM_DISCS = { disc: { type: 'dirichlet', value: 1 } };

export const LONG_CASES = {
  'an adaptive gas': {
    ...CHANNEL,
    physics: { model: 'compressible', gas: { gamma: 1.4 } },
    initial: { density: 1, pressure: 'sin(3 * x + y) > 0.5 ? 5 : 1' },
    refinement: { levels: 1, every: 1, where: [{ jump: 'pressure', above: 0.2 }] },
    time,
  },
  'a viscous gas': {
    ...CHANNEL,
    physics: { model: 'compressible', gas: { gamma: 1.4, cv: 1, viscosity: 0.05 } },
    initial: { density: 1, pressure: '2 + sin(3 * x + y)' },
    boundaries: { disc: { type: 'inflow', massFlow: 0.1, temperature: 5 } },
    time,
  },
  'a stratified flow': {
    ...CHANNEL,
    physics: { model: 'incompressible', viscosity: 0.01, gravity: [0, -3] },
    initial: { density: '2 - y + 0.1 * sin(3 * x)' },
    boundaries: { xmin: { type: 'inflow', velocity: [1, 0] }, xmax: { type: 'outflow' } },
    time: { ...time, maxSteps: 1 },
  },
  'heat with moving walls': {
    ...CHANNEL,
    geometry: { solid: DISCS.map((disc) => ({ ...disc, translate: ['-0.5 * t', 0] })) },
    physics: { model: 'heat', diffusivity: 0.05 },
    initial: { temperature: 'sin(x)' },
    boundaries: WARM_DISCS,
    time: { ...time, step: 0.01 },
  },
  'a potential': { ...CHANNEL, physics: { model: 'poisson', source: 'x' }, boundaries: WARM_DISCS },
};
