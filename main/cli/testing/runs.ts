import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { KERF, kerf } from './command.ts';

const DISC = { type: 'sphere', name: 'disc', center: [0.6, 0.5], radius: 0.15 };
const SQUARE = { min: [0, 0], max: [1, 1], cells: [24, 24] };
const HALF = { region: { type: 'box', min: [0, 0], max: [0.6, 1] } };
const PROBE = { name: 'lee', type: 'probe', at: [0.8, 0.6] };

/** A stratified, viscous stream past a body. The grid is long enough to make several boxes. */
function flowCase(cells, subcycle) {
  const inSpace = (...vector) => vector.slice(0, cells.length);
  return {
    domain: { min: inSpace(0, 0, 0), max: inSpace(4, 1, 0.5), cells },
    geometry: { solid: [{ ...DISC, center: inSpace(1.9, 0.5, 0.1), radius: 0.25 }] },
    physics: {
      model: 'incompressible',
      viscosity: 0.01,
      gravity: inSpace(0, -3, 0),
      scalars: { dye: { diffusivity: 0.01 } },
    },
    initial: { density: '2 - y + 0.1 * sin(3 * x)', dye: 'hypot(x - 1.7, y - 0.3, z) < 0.2' },
    boundaries: {
      xmin: { type: 'inflow', velocity: inSpace('1 + y + t', 0, 0) },
      xmax: { type: 'outflow' },
    },
    refinement: { levels: 1, subcycle, every: 4, where: [{ jump: 'dye', above: 0.3 }] },
    numerics: { tolerance: 1e-12 },
    time: { end: 2 },
    monitors: [{ ...PROBE, at: inSpace(2.3, 0.6, 0.2) }],
  };
}

/** A small refined case for each model. */
export const SMALL_CASES = {
  compressible: {
    domain: SQUARE,
    geometry: { solid: [DISC] },
    physics: { model: 'compressible', gas: { gamma: 1.4 } },
    initial: { density: 1, pressure: 'hypot(x - 0.3, y - 0.4) < 0.12 ? 10 : 1' },
    refinement: { levels: 1, every: 2, where: [{ jump: 'pressure', above: 0.05 }] },
    time: { end: 0.3 },
    monitors: [PROBE, { name: 'cut', type: 'line', from: [0, 0.1], to: [1, 0.1], points: 5 }],
  },
  incompressible: {
    domain: SQUARE,
    geometry: { solid: [DISC] },
    physics: { model: 'incompressible', viscosity: 0.01, scalars: { dye: { diffusivity: 0 } } },
    initial: { dye: 'y < 0.5' },
    boundaries: { xmin: { type: 'inflow', velocity: [1, 0], dye: 0 }, xmax: { type: 'outflow' } },
    refinement: { levels: 1, every: 3, where: [{ vorticity: 0.3 }] },
    numerics: { tolerance: 1e-12 },
    time: { end: 5 },
    monitors: [PROBE],
  },
  'a subcycled flow over a bed that slides': {
    domain: { ...SQUARE, cells: [12, 12] },
    geometry: { solid: [{ type: 'halfspace', name: 'bed', point: [0, 0.1], normal: [-0.13, 1] }] },
    physics: { model: 'incompressible', viscosity: 0.01 },
    boundaries: {
      xmin: { type: 'inflow', velocity: ['1 + t', 0] },
      xmax: { type: 'outflow' },
      bed: { type: 'no-slip', velocity: [0.3, 0.7] },
    },
    refinement: { levels: 1, subcycle: true, where: [HALF] },
    numerics: { tolerance: 1e-12 },
    time: { end: 5 },
    monitors: [PROBE],
  },
  heat: {
    domain: SQUARE,
    geometry: { solid: [DISC] },
    physics: { model: 'heat', diffusivity: 0.05 },
    initial: { temperature: 0 },
    boundaries: { disc: { type: 'dirichlet', value: 1 } },
    refinement: { levels: 1, where: [{ jump: 'temperature', above: 0.1 }] },
    numerics: { tolerance: 1e-12 },
    time: { end: 0.2, step: 0.01 },
    monitors: [PROBE],
  },
  'heat with a moving wall': {
    domain: SQUARE,
    geometry: { solid: [{ ...DISC, translate: ['-0.7 * t', 0] }] },
    physics: { model: 'heat', diffusivity: 0.05 },
    initial: { temperature: 0 },
    boundaries: { disc: { type: 'dirichlet', value: 1 } },
    numerics: { tolerance: 1e-12 },
    time: { end: 0.2, step: 0.01 },
    monitors: [PROBE],
  },
  'a subcycled flow': flowCase([132, 12], true),
  'a flow in 3D': flowCase([34, 6, 4], false),
  poisson: {
    domain: SQUARE,
    geometry: { solid: [DISC] },
    physics: { model: 'poisson', source: 'x' },
    boundaries: { disc: { type: 'dirichlet', value: 1 } },
    refinement: { levels: 2, where: [{ ...HALF, levels: 1 }, { richardson: 1e-3 }] },
    numerics: { tolerance: 1e-12 },
    monitors: [PROBE],
  },
};

export function resume(out, ...words) {
  const result = kerf('resume', out, '--json', ...words);
  return { ...result, summary: result.stdout ? JSON.parse(result.stdout) : undefined };
}

export function monitorText(out) {
  const path = join(out, 'monitors.csv');
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** Starts the command, and waits until its run has written so many rows or has ended. */
export async function startUntil(rows, out, ...words) {
  const child = spawn(process.execPath, [KERF, ...words], { stdio: 'ignore' });
  const exited = once(child, 'exit');
  while (child.exitCode === null && monitorText(out).split('\n').length < rows + 2) await sleep(2);
  return { child, exited };
}
