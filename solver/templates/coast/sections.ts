// The parts of a coastal case, as the lines of its file.
import { inline } from '../../case/editing/splice-yaml.ts';
import { rounded } from '../../common/numbers.ts';
import { rangeOf } from '../../common/range.ts';
import { AXIS_NAMES, axisOfSide, SIDE_NAMES, signOfSide } from '../../common/vector.ts';
import type { Table } from '../../expression/syntax.ts';
import type { Place } from '../../import/inspection.ts';
import { placeOf } from '../../import/terrain/survey.ts';
import { tableKeysIn } from '../given-table.ts';
import { section } from '../lines.ts';
import type { CoastOptions } from './options.ts';
import type { Passage } from './passage.ts';
import type { Profile } from './profile.ts';
import type { Site } from './site.ts';

const FREEZING = 273.15;
const BED_DRAG = 0.0025;
/** The eddy viscosities, over the current times a cell's width and times the mean depth. */
const EDDIES = { horizontal: 0.02, vertical: 0.002 };
/** In m²/s. In a deep sea the bed's eddies do not fill the depth. */
const MOST_VERTICAL_VISCOSITY = 0.05;
/** Layers damp the mixing of heat and salt more than that of momentum. */
const PRANDTL = 20;
const SLOWEST_CURRENT = 0.1;
const SPONGE_CELLS = 4;
/** About that of internal waves near a coast, in m/s. */
const WAVE_SPEED = 0.2;

export interface Plan {
  readonly options: CoastOptions;
  readonly site: Site;
  readonly passage: Passage;
  readonly profile?: Profile;
  /** The tide's current over time, if it comes from a file. */
  readonly record?: Table;
  readonly duration: number;
}

const upOf = ({ dimension }: Site): string => AXIS_NAMES[dimension - 1];

/** To about a hundredth of a cell. */
const tidy = ({ cellSize }: Site, coordinate: number): number =>
  Number(coordinate.toFixed(Math.max(0, 2 - Math.floor(Math.log10(cellSize)))));

/** The nearest water that fills some layers, a little within the domain. */
function waterNear(site: Site, wanted: Place, layers: number) {
  const { waters, domain, dimension, cellSize } = site;
  const within = ([x, y]: Place, margin: number): Place =>
    placeOf((axis) =>
      axis === dimension - 1
        ? y
        : Math.max(domain.min[axis] + margin, Math.min(domain.max[axis] - margin, [x, y][axis])),
    );
  const leastDepth = (layers * waters.deepest) / domain.cells[dimension - 1];
  const { place, depth } = waters.nearest(within(wanted, cellSize), leastDepth);
  const inside = within(place, cellSize / 50).slice(0, dimension - 1);
  return { place: inside.map((coordinate) => tidy(site, coordinate)), depth };
}

export function inputLines({ options, passage, profile }: Plan): string[] {
  const { tide, river } = options;
  const hasTide = passage.inlet !== undefined;
  return [
    ...section('parameters', [
      hasTide &&
        !tide.file &&
        `current: ${rounded(tide.speed)} m/s # at most, in the narrowest section`,
      river && `discharge: ${river.discharge} # m³/s`,
    ]),
    ...section('tables', [
      hasTide && tide.file && `current: ${inline(tableKeysIn(tide))}`,
      profile?.temperature && `temperatureAt: ${inline(profile.temperature)}`,
      profile?.salinity && `salinityAt: ${inline(profile.salinity)}`,
    ]),
  ];
}

/** A river comes out of the sides of a post that stands in the water. */
function riverMouth(site: Site, at: Place): object {
  const { place } = waterNear(site, site.toMetres(at), 1.5);
  const corner = (sign: number): number[] =>
    place.map((middle) => tidy(site, middle + 0.6 * sign * site.cellSize));
  const bottom = site.domain.min[site.dimension - 1];
  return { type: 'box', name: 'river', min: [...corner(-1), bottom], max: [...corner(1), 0] };
}

export function geometryLines({ options, site }: Plan): string[] {
  const solids = [site.shape, ...(options.river ? [riverMouth(site, options.river.at)] : [])];
  return [
    ...section(
      'domain',
      Object.entries(site.domain).map(([key, value]) => `${key}: ${inline(value)}`),
    ),
    ...section('geometry', [
      ...section(
        'solid',
        solids.map((solid) => `- ${inline(solid)}`),
      ),
      'keep: largest',
    ]),
  ];
}

function releaseLine({ options: { release }, site }: Plan): string | undefined {
  if (!release) return undefined;
  const { place, depth } = waterNear(site, site.toMetres(release.at), 2);
  const at = [...place, -rounded(depth / 2, 2)];
  return `dye: ${inline({ releases: [{ at, rate: release.rate }] })}`;
}

export function physicsLines(plan: Plan): string[] {
  const { options, site, record } = plan;
  const current = record ? rangeOf(record.values.map(Math.abs)).max : options.tide.speed;
  const speed = Math.max(current, SLOWEST_CURRENT);
  const horizontal = rounded(EDDIES.horizontal * speed * site.cellSize, 1);
  const vertical = Math.min(
    MOST_VERTICAL_VISCOSITY,
    rounded(EDDIES.vertical * speed * site.waters.meanDepth, 1),
  );
  const latitude = site.dimension === 3 ? site.latitude : undefined;
  return section('physics', [
    'model: incompressible',
    'viscosity: 1e-6',
    'seawater: { equation: unesco }',
    latitude !== undefined && `latitude: ${rounded(latitude, 4)}`,
    `eddyViscosity: ${inline({ horizontal, vertical })}`,
    `eddyDiffusivity: ${inline({ vertical: rounded(vertical / PRANDTL, 1) })}`,
    ...section('scalars', ['temperature: {}', 'salinity: {}', releaseLine(plan)]),
  ]);
}

export function initialLines({ options, site, profile }: Plan): string[] {
  const up = upOf(site);
  const between = ([top, bottom]: Place, surface: string): string => {
    const [change, depth] = [rounded(top - bottom, 4), rounded(site.waters.deepest, 3)];
    const sign = change < 0 ? '-' : '+';
    return change === 0 ? surface : `${surface} ${sign} ${Math.abs(change)} * ${up} / ${depth}`;
  };
  const { temperature, salinity } = options;
  const level = profile?.isUpward ? up : `-${up}`;
  const warmest = `${rounded(temperature[0] - FREEZING, 4)} degC`;
  return section('initial', [
    `temperature: ${profile?.temperature ? `temperatureAt(${level})` : between(temperature, warmest)}`,
    `salinity: ${profile?.salinity ? `salinityAt(${level})` : between(salinity, String(salinity[0]))}`,
  ]);
}

function inflowOf({ options: { tide }, site, passage }: Plan, inlet: number): object {
  const factor = rounded(-signOfSide(inlet) * passage.speedRatio, 3);
  const speed = `${factor === 1 ? '' : `${factor} * `}current${tide.file ? '(t)' : ''}`;
  const velocity = site.domain.cells.map((_, axis) => (axis === axisOfSide(inlet) ? speed : 0));
  return tide.file
    ? { velocity }
    : { tide: [{ constituent: tide.constituent, velocity, phase: 90 }] };
}

export function boundaryLines(plan: Plan, wind?: Place): string[] {
  const { options, site, passage } = plan;
  const { inlet, outlet } = passage;
  const width = rounded(SPONGE_CELLS * site.cellSize, 2);
  const sponge = `sponge: ${inline({ width, time: rounded(width / (5 * WAVE_SPEED), 2) })}`;
  const openSide = (side: number | undefined, type: string, keys: object = {}): string[] => {
    const own = Object.entries(keys).map(([key, value]) => `${key}: ${inline(value)}`);
    return side === undefined ? [] : section(SIDE_NAMES[side], [`type: ${type}`, ...own, sponge]);
  };
  const surface = {
    type: 'slip',
    ...(wind && { wind: [...site.alongAxes(wind).map((part) => rounded(part, 4)), 0] }),
  };
  return section('boundaries', [
    ...openSide(inlet, 'inflow', inlet === undefined ? {} : inflowOf(plan, inlet)),
    ...openSide(outlet, 'outflow'),
    options.river && 'river: { type: inflow, discharge: discharge, salinity: 0 }',
    `bed: { type: slip, drag: ${BED_DRAG} }`,
    `${upOf(site)}max: ${inline(surface)} # a rigid lid`,
    'default: { type: slip }',
  ]);
}

/** It crosses the tide's way, and counts the flood as positive. */
function sectionMonitor({ site, passage: { inlet, narrows } }: Plan): object | undefined {
  if (inlet === undefined) return undefined;
  const axis = axisOfSide(inlet);
  const place = tidy(site, narrows);
  const ends = [site.domain.min, site.domain.max].map((corner) =>
    corner.slice(0, 2).with(axis, place),
  );
  const [from, to] = (axis === 0) === signOfSide(inlet) < 0 ? ends : ends.toReversed();
  return { name: 'narrows', type: 'transect', from, to };
}

export function monitorLines(plan: Plan): string[] {
  const { options, site } = plan;
  const { min, max, cells } = site.domain;
  const middle = placeOf((axis) => (min[axis] + max[axis]) / 2);
  const { place } = options.mooring
    ? waterNear(site, site.toMetres(options.mooring), 1)
    : waterNear(site, middle, cells[site.dimension - 1] / 2);
  const monitors = [
    { name: 'mooring', type: 'mooring', at: place },
    site.dimension === 3 ? sectionMonitor(plan) : undefined,
    { name: 'currents', type: 'depth-average' },
  ];
  return section(
    'monitors',
    monitors.map((monitor) => monitor && `- ${inline(monitor)}`),
  );
}
