import type { Figure } from '../report/comparison.ts';
import type { Keys } from '../shared/keys.ts';
import { summaryOf } from '../shared/runs.ts';
import type { Study } from '../study.ts';
import { ARGON } from './gas.ts';

const PRESSURE = 2.4e5;
const SPEED = 0.2 * Math.sqrt((5 / 3) * PRESSURE);
const VISCOSITY = 1.2649e-2;
const TANGENT = [Math.cos(Math.PI / 36), Math.sin(Math.PI / 36)];
const REYNOLDS_NUMBERS = [5000, 10_000, 15_000];
const HEIGHTS = Array.from({ length: 14 }, (_, step) => (step + 1) / 2);
/** f''(0) of Blasius's equation. */
const WALL_SLOPE = 0.332057336;

/** u / U at η, from 2 f''' + f f'' = 0 by the midpoint rule. */
function blasiusSpeed(height: number): number {
  const steps = 2000;
  const moved = (start: number[], [f, speed, slope]: number[], by: number): number[] =>
    [speed, slope, (-f * slope) / 2].map((rate, part) => start[part] + by * rate);
  let state = [0, 0, WALL_SLOPE];
  for (let step = 0; step < steps; step++) {
    state = moved(state, moved(state, state, height / steps / 2), height / steps);
  }
  return state[1];
}

const distanceAt = (reynolds: number): number => (reynolds * VISCOSITY) / SPEED;

function probeAt(reynolds: number, height: number) {
  const along = distanceAt(reynolds);
  const above = (height * along) / Math.sqrt(reynolds);
  const at = [along * TANGENT[0] - above * TANGENT[1], along * TANGENT[1] + above * TANGENT[0]];
  return { name: `${reynolds} ${height}`, type: 'probe', at };
}

/** The plate rises at 5° from the origin, and the stream slips along the wall ahead of it. */
function plateCase(): Keys {
  const ground = (name: string, from: number, to: number) => ({
    type: 'box',
    name,
    min: [from, -2],
    max: [to, 0],
    rotate: { degrees: 5, about: [0, 0] },
  });
  const layer = (thickness: number) => ({
    type: 'box',
    min: [-0.05, -0.01],
    max: [1.8, thickness],
    rotate: { degrees: 5, about: [0, 0] },
  });
  const stream = { density: 1, pressure: PRESSURE, velocity: TANGENT.map((part) => SPEED * part) };
  return {
    domain: { min: [-0.6, -0.08], max: [2.28, 1.2], cells: [72, 64] },
    geometry: { solid: [ground('approach', -2, 0), ground('plate', 0, 4)] },
    physics: { model: 'compressible', gas: { ...ARGON, cv: 500, viscosity: VISCOSITY } },
    initial: stream,
    boundaries: {
      approach: { type: 'slip' },
      xmin: { type: 'inflow', ...stream },
      xmax: { type: 'outflow', pressure: PRESSURE },
      ymax: { type: 'outflow', pressure: PRESSURE },
    },
    refinement: {
      levels: 3,
      where: [
        { walls: ['plate'], levels: 2 },
        { region: layer(0.1), levels: 2 },
        { region: layer(0.035) },
      ],
    },
    numerics: { limiter: 'none', tolerance: 1e-6 },
    time: { end: 0.04 },
    monitors: REYNOLDS_NUMBERS.flatMap((reynolds) =>
      HEIGHTS.map((height) => probeAt(reynolds, height)),
    ),
  };
}

/** The paper plots the profiles on that of Blasius, and gives no figure for their difference. */
export const blasius: Study = {
  title: "Section 8: the largest difference from Blasius's u / U, up to η = 7",
  grids: 'Cells of 5×2.5 mm, for 2×1 mm',
  async measure() {
    const { monitors } = await summaryOf(plateCase());
    return REYNOLDS_NUMBERS.map((reynolds): Figure => {
      const errors = HEIGHTS.map((height) => {
        const { u, v } = monitors[probeAt(reynolds, height).name];
        return Math.abs(Math.hypot(u, v) / SPEED - blasiusSpeed(height));
      });
      return { quantity: `Re ${reynolds}`, ours: Math.max(...errors), within: [0, 0.03] };
    });
  },
};
