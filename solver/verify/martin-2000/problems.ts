import { fluid, type Keys, unitDomain, vortices } from '../shared/keys.ts';

export const SHEAR = ['tanh(42 * (0.25 - abs(y - 0.5)))', '0.05 * sin(2 * pi * x)'];
export const NUMERICS = { tolerance: 1e-4 };

export type Problem = (cells: number) => Keys;

export const shearLayer: Problem = (cells) => ({
  domain: { ...unitDomain([cells, cells]), periodic: ['x', 'y'] },
  physics: fluid(0),
  initial: { velocity: SHEAR },
  numerics: NUMERICS,
  time: { end: 0.75 },
});

/** Equation 41, over r. */
export const spinOf = (strength: number, radius: number) => (r: string) => {
  const share = `(${r} / ${radius})`;
  const core = `8/3 * ${share}^3 - 5 * ${share}^2 + 10/3`;
  return `${strength / radius ** 2} * (${share} < 1 ? ${core} : 1 / ${share}^2)`;
};

export const threeVortices: Problem = (cells) => ({
  domain: unitDomain([cells, cells]),
  physics: fluid(0),
  initial: {
    velocity: vortices(
      [
        [0.68, 0.5],
        [0.455, 0.65588457],
        [0.455, 0.34411543],
      ],
      spinOf(0.5, 0.075),
    ),
  },
  numerics: NUMERICS,
  time: { end: 0.128 },
});

/** Section 4: one subcycled level, which follows the vorticity. */
export const following = (cells: number, ratio: number): Keys => ({
  levels: 1,
  ratio,
  subcycle: true,
  every: Math.round((3 * cells) / 32),
  where: [{ vorticity: 0.25 }],
});
