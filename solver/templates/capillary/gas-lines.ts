// The gas of a capillary's case: its supply, its heating and its monitors.
import { inline } from '../../case/editing/splice-yaml.ts';
import { AXIS_NAMES, SIDE_NAMES } from '../../common/vector.ts';
import { section } from '../lines.ts';
import { estimatesOf, inMicroseconds } from './estimates.ts';
import type { Written } from './options.ts';
import { type Plan, suffixOf } from './plan.ts';
import { narrowestOf } from './shape-lines.ts';

const OPENING = { text: 'min(1, t / 2 us)', seconds: 2e-6 };
const FRAMES = 30;

function fillingOf(plan: Plan): Written {
  return inMicroseconds(estimatesOf(plan).settling + (plan.isFed ? OPENING.seconds : 0));
}

/** A capillary that starts full fires at once. */
function firingOf(plan: Plan): Written {
  return plan.options.discharge?.at ?? (plan.isFed ? fillingOf(plan) : { text: 0, value: 0 });
}

/** With a discharge, the run ends as that does, which is when a laser would come. */
export function durationOf(plan: Plan): Written {
  const { duration, discharge } = plan.options;
  if (duration || !discharge) return duration ?? fillingOf(plan);
  const value = firingOf(plan).value + discharge.duration.value;
  return { text: 'dischargeAt + dischargeDuration', value };
}

const supplyName = (plan: Plan, supply: number): string =>
  `${plan.options.fill.flow ? 'flow' : 'supply'}${suffixOf(plan, supply)}`;

function dischargeParameters(plan: Plan): string[] {
  const { discharge } = plan.options;
  if (!discharge) return [];
  return [
    `dischargeEnergy: ${inline(discharge.energy.text)}`,
    `dischargeAt: ${inline(firingOf(plan).text)}`,
    `dischargeDuration: ${inline(discharge.duration.text)}`,
    `dischargeDiameter: ${inline(discharge.diameter?.text ?? narrowestOf(plan))}`,
  ];
}

export function gasParameters(plan: Plan): (string | false)[] {
  const { fill, vacuum, temperature } = plan.options;
  const valve = fill.valve?.text ?? (fill.file ? 'opening(t)' : OPENING.text);
  return [
    ...plan.supplies.map(({ text }, supply) => `${supplyName(plan, supply)}: ${inline(text)}`),
    plan.isFed && `valve: ${inline(valve)} # the share of the supply that is on`,
    `vacuum: ${inline(vacuum.pressure.text)}`,
    `ambient: ${inline(temperature.text)}`,
    ...dischargeParameters(plan),
    `duration: ${inline(durationOf(plan).text)}`,
  ];
}

/** A parabola across the column and a sine squared in time, which sum to the energy. */
const HEATING = [
  '# It only heats: there is no ionisation and no magnetic field.',
  'heating: >-',
  '  16 * dischargeEnergy / (pi * dischargeDiameter^2 * length * dischargeDuration)',
  '  * (abs(x) < length / 2) * max(0, 1 - 4 * (y^2 + z^2) / dischargeDiameter^2)',
  '  * (t > dischargeAt && t < dischargeAt + dischargeDuration)',
  '  * sin(pi * (t - dischargeAt) / dischargeDuration)^2',
];

export function physicsLines(plan: Plan): string[] {
  const { gas, discharge } = plan.options;
  const pressure = plan.isFed ? 'vacuum' : 'abs(x) < length / 2 ? supply : vacuum';
  return [
    ...section('physics', [
      'model: compressible',
      `gas: ${gas}`,
      `passageWidth: ${narrowestOf(plan)}`,
      ...(discharge ? HEATING : []),
    ]),
    `initial: ${inline({ pressure, temperature: 'ambient' })}`,
  ];
}

const inletsOf = (plan: Plan): number[] => (plan.isFed ? [...plan.supplies.keys()] : []);

export function boundaryLines(plan: Plan): string[] {
  const { options, mirrors, dimension } = plan;
  const temperature = 'ambient';
  const inlets = inletsOf(plan).map((supply) => {
    const name = supplyName(plan, supply);
    const condition = options.fill.flow
      ? { type: 'inflow', massFlow: `valve * ${name}`, temperature }
      : { type: 'reservoir', pressure: `vacuum + valve * (${name} - vacuum)`, temperature };
    return `inlet${suffixOf(plan, supply)}: ${inline(condition)}`;
  });
  const open = { type: 'reservoir', pressure: 'vacuum', temperature };
  const sides = SIDE_NAMES.slice(0, 2 * dimension).flatMap((side) => {
    const isPlane = mirrors.some((has, axis) => has && side === `${AXIS_NAMES[axis]}min`);
    const isAxis = dimension === 2 && side === 'ymin';
    return isAxis ? [] : [`${side}: ${inline(isPlane ? { type: 'symmetry' } : open)}`];
  });
  const wall = `default: ${inline({ type: 'no-slip', temperature })}`;
  return section('boundaries', [...inlets, ...sides, wall]);
}

export function recordLines(plan: Plan): string[] {
  const point = (x: string | number, y: string | number = 0) => [x, y, 0].slice(0, plan.dimension);
  const radius = `${narrowestOf(plan)} / 2`;
  const [from, to] = [point('-halfSpan'), point('halfSpan')];
  const start = point(0, plan.dimension === 2 ? 0 : `-${radius}`);
  const monitors = [
    { name: 'axis', type: 'profile', from, to, points: '2 * halfSpan / cellLength + 1' },
    { name: 'core', type: 'core', at: point(0), radius: `${narrowestOf(plan)} / 4` },
    { name: 'across', type: 'line', from: start, to: point(0, radius), points: 41 },
    ...inletsOf(plan)
      .map((supply) => `inlet${suffixOf(plan, supply)}`)
      .map((name) => ({ name, type: 'flux', on: name })),
  ];
  return [
    'time: { end: duration }',
    'numerics: { tolerance: 1e-4 } # the thin gas makes a tighter one slow',
    ...section(
      'monitors',
      monitors.map((monitor) => `- ${inline(monitor)}`),
    ),
    `output: ${inline({ every: `duration / ${FRAMES}`, fields: ['numberDensity'] })}`,
  ];
}
