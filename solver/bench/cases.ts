// The keys of cases that several benchmarks run.

const unitBox = (cells: readonly number[]) => ({
  min: cells.map(() => 0),
  max: cells.map(() => 1),
  cells,
});

/** Sod's shock tube, with its diaphragm at x = `diaphragm`, and a sphere in the shock's way. */
export const shockOverSphere = (cells: readonly number[], time: object, diaphragm = 0.5) => ({
  domain: unitBox(cells),
  geometry: {
    solid: [{ type: 'sphere', center: [0.7, 0.5, 0.5].slice(0, cells.length), radius: 0.125 }],
  },
  physics: { model: 'compressible', gas: { gamma: 1.4 } },
  initial: { density: `x < ${diaphragm} ? 1 : 0.125`, pressure: `x < ${diaphragm} ? 1 : 0.1` },
  boundaries: { xmin: { type: 'outflow' }, xmax: { type: 'outflow' } },
  time,
  output: { frames: false },
});

export const aroundSphere = (cells: number) => ({
  domain: unitBox([cells, cells, cells]),
  geometry: { solid: [{ type: 'sphere', center: [0.5, 0.5, 0.5], radius: 0.25 }] },
});

const PHI = 'sin(pi * x) * sin(pi * y) * sin(pi * z)';

export const poissonOutsideSphere = (cells: number, order: number) => ({
  ...aroundSphere(cells),
  physics: { model: 'poisson', source: `-3 * pi^2 * ${PHI}` },
  boundaries: { default: { type: 'dirichlet', value: PHI } },
  numerics: { order, tolerance: 1e-10 },
  exact: { phi: PHI },
  output: { frames: false },
});

/** Flow past a cylinder at Re 100. A sideways puff behind it starts the shedding. */
export const cylinderWake = (time: object, cells = [512, 128]) => ({
  domain: { min: [-0.5, -0.5], max: [3.5, 0.5], cells },
  geometry: { solid: [{ type: 'sphere', center: [0, 0], radius: 0.0625 }] },
  physics: { model: 'incompressible', viscosity: 0.00125 },
  initial: { velocity: [1, '0.5 * exp(-((x - 0.15)^2 + y^2) / 0.01)'] },
  boundaries: {
    xmin: { type: 'inflow', velocity: [1, 0] },
    xmax: { type: 'outflow' },
    ymin: { type: 'slip' },
    ymax: { type: 'slip' },
  },
  numerics: { tolerance: 1e-4 },
  time: { cfl: 0.8, ...time },
  output: { frames: false },
});
