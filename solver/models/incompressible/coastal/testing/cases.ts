import { caseOfKeys } from '../../../../case/parse-case.ts';
import { runHere } from '../../../../run/run-here.ts';

export const runSea = ({ physics, ...keys }) =>
  runHere(
    caseOfKeys({
      physics: { model: 'incompressible', viscosity: 0, ...physics },
      output: { frames: false },
      ...keys,
    }),
  );

/** A column of water that is the same everywhere along the level axes. */
export const column = (depth, layers, dimension = 3) => ({
  min: [0, 0, -depth].slice(-dimension),
  max: [4000, 4000, 0].slice(-dimension),
  cells: [4, 4, layers].slice(-dimension),
  periodic: ['x', 'y'].slice(0, dimension - 1),
});

export const fastest = ({ ranges }) =>
  Math.max(...['u', 'v', 'w'].flatMap((name) => ranges[name] ?? []).map(Math.abs));

export const imbalanceOf = ({ initial, final, inflow }) =>
  Math.abs(final - initial - inflow) / Math.max(Math.abs(initial), Math.abs(final));
