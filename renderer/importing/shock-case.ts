import { inline } from '../../solver/case/editing/splice-yaml.ts';
import type { Proposal } from '../../solver/import/inspection.ts';
import { listAt, textAt, tidy } from '../case/plain-values.ts';
import { geometryLines, runLines } from './proposal-lines.ts';

const MACH = 2.5;
const SHOCK_SPEED = MACH * Math.sqrt((1.4 * 1e5) / 1.2);

/** Where the shock starts, as a share of the domain's length: before an obstacle, or inside a vessel. */
const START = { solid: 0.05, fluid: 0.25 };

const SHOCKED_GAS = 'density: shockedDensity, pressure: shockedPressure';

function boundaryLines({ role, shape, domain }: Proposal, velocity: string): string[] {
  const inflow = (place: string, direction: string): string =>
    `${inline(place)}: { type: inflow, ${SHOCKED_GAS}, velocity: ${direction} }`;
  const outflow = (place: string): string => `${inline(place)}: { type: outflow }`;
  const axes = ['x', 'y', 'z'].slice(0, domain.cells.length);
  const [inlet, ...outlets] = listAt(shape, ['caps']).map((cap) => textAt(cap, ['name']));
  if (role === 'fluid' && inlet) {
    const inward = `[${axes.map((axis) => `-shockedSpeed * n${axis}`).join(', ')}]`;
    return [inflow(inlet, inward), ...outlets.map(outflow)];
  }
  const sides = axes.slice(1).flatMap((axis) => [`${axis}min`, `${axis}max`]);
  const isInTheOpen = role === 'solid' && shape.type === 'surface';
  return [inflow('xmin', velocity), ...['xmax', ...(isInTheOpen ? sides : [])].map(outflow)];
}

function initialLines({ role, shape }: Proposal, zeros: string): string[] {
  // Through an inlet the shock makes itself.
  if (role === 'fluid' && listAt(shape, ['caps']).length > 0)
    return ['density: 1.2', 'pressure: 1 bar'];
  return [
    'density: "x < shockStart ? shockedDensity : 1.2"',
    'pressure: "x < shockStart ? shockedPressure : 1 bar"',
    `velocity: ["x < shockStart ? shockedSpeed : 0"${zeros}]`,
  ];
}

const indented = (lines: readonly string[]): string => lines.join('\n  ');

/** A whole case round an imported shape, in which a shock passes over it or through it. */
export function shockCase(title: string, proposal: Proposal): string {
  const { role, shape, domain } = proposal;
  const length = domain.max[0] - domain.min[0];
  const zeros = ', 0'.repeat(domain.cells.length - 1);
  const start = tidy(domain.min[0] + START[role] * length, 9);
  const longest = Math.max(...domain.max.map((high, axis) => high - domain.min[axis]));
  const end = (role === 'solid' ? 0.9 * length : longest) / SHOCK_SPEED;
  return `kerf: 1
title: ${inline(title)}
parameters:
  mach: ${MACH}
  shockStart: ${start}
  # The air behind the shock, by the Rankine-Hugoniot relations.
  compression: 6 * mach^2 / (mach^2 + 5)
  shockedDensity: 1.2 * compression
  shockedPressure: 1 bar * (7 * mach^2 - 1) / 6
  shockedSpeed: mach * sqrt(1.4 * 1 bar / 1.2) * (1 - 1 / compression)
${geometryLines(proposal)}
physics:
  model: compressible
  gas: { gamma: 1.4 }
initial:
  ${indented(initialLines(proposal, zeros))}
boundaries:
  ${indented(boundaryLines(proposal, `[shockedSpeed${zeros}]`))}
${runLines(end, { name: 'load', type: 'force', on: shape.name })}`;
}
