import { fluid, inflow, type Keys, OUTFLOW } from '../shared/keys.ts';

/** An inviscid stream of unit speed, through a domain of unit height with square cells. */
export const streamKeys = (length: number, cells: number): Keys => ({
  domain: { min: [0, 0], max: [length, 1], cells: [cells, cells / length] },
  physics: fluid(0),
  initial: { velocity: [1, 0] },
  boundaries: { xmin: inflow(1, 0), xmax: OUTFLOW },
});
