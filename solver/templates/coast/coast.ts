import { parse } from 'node:path';
import { inline } from '../../case/editing/splice-yaml.ts';
import { CASE_VERSION } from '../../case/schema/case.ts';
import { periodOf } from '../../case/schema/models/tides.ts';
import { InputError } from '../../common/errors.ts';
import { rounded } from '../../common/numbers.ts';
import type { Place } from '../../import/inspection.ts';
import { givenTable, tableKeysIn } from '../given-table.ts';
import type { BuiltCase, Template } from '../template.ts';
import { COAST_HELP, coastOptions, COMPASS_SIDES } from './options.ts';
import { passageOf } from './passage.ts';
import { profileOf } from './profile.ts';
import * as sections from './sections.ts';

const FRAMES = 48;
const NEAR_CELLS = 2;
/** What stirs water that no tide or river can, in m/s. */
const BREEZE: Place = [5, 0];

const RIGID_LID =
  'The surface is a rigid lid: the water level stays as it is, and no flat dries or floods.';

const hasTide = ({ passage }: sections.Plan): boolean => passage.inlet !== undefined;

function windOf(plan: sections.Plan): Place | undefined {
  return plan.options.wind ?? (hasTide(plan) || plan.options.river ? undefined : BREEZE);
}

function tideNote(plan: sections.Plan): string {
  const { inlet, outlet } = plan.passage;
  const names = plan.options.transect ? ['start', 'end'] : COMPASS_SIDES;
  if (inlet !== undefined && outlet !== undefined)
    return `The flood runs from the ${names[inlet]} to the ${names[outlet]}. Other sides are walls.`;
  const open = outlet === undefined ? 'No side is open' : `Only the ${names[outlet]} is open`;
  const stirring = windOf(plan) === BREEZE ? ` A wind of ${BREEZE[0]} m/s stirs it instead.` : '';
  return `${open}, so no tide can pass: that needs water on two sides.${stirring}`;
}

/** Times in another unit than their heading's, or a spreadsheet's day numbers, show up here. */
function recordNote({ record, duration }: sections.Plan): string[] {
  if (!record) return [];
  const times = [record.knots[0], record.knots[record.knots.length - 1], duration];
  if (times[0] <= 0 && times[1] >= duration) return [];
  const [first, last, end] = times.map((seconds) => rounded(seconds / 3600, 3));
  return [
    `The tide's table runs from ${first} to ${last} h, and the run from 0 to ${end} h. Beyond the table the current is steady.`,
  ];
}

/** A place in other coordinates than the file's would otherwise pass unnoticed. */
function placeNotes({ options: { mooring, river, release }, site }: sections.Plan): string[] {
  const places = { mooring, "river's mouth": river?.at, release: release?.at };
  return Object.entries(places).flatMap(([name, given]) => {
    if (!given) return [];
    const { distance } = site.waters.nearest(site.toMetres(given), Number.MIN_VALUE);
    if (distance < NEAR_CELLS * site.cellSize) return [];
    return `The ${name} is ${rounded(distance, 2)} m from the water, and is moved there.`;
  });
}

function notesOn(plan: sections.Plan): string[] {
  const { domain, dimension, cellSize, waters, latitude, warnings } = plan.site;
  const height = -domain.min[dimension - 1] / domain.cells[dimension - 1];
  const cell = `${rounded(cellSize, 2)} m wide and ${rounded(height, 2)} m high`;
  return [
    `${domain.cells.join(' × ')} cells, ${cell}, in water up to ${rounded(waters.deepest, 3)} m deep.`,
    tideNote(plan),
    ...(plan.profile ? [plan.profile.note] : []),
    ...recordNote(plan),
    ...placeNotes(plan),
    ...(waters.hasPonds ? ['Ponds that are cut off from the main water are left out.'] : []),
    ...(dimension === 3 && latitude === undefined
      ? ['The file does not say where it lies. Give a latitude for the Coriolis force.']
      : []),
    RIGID_LID,
    ...warnings,
  ];
}

function checkRiver({ options, site, passage }: sections.Plan): void {
  const refuse = (cause: string): Error => new InputError({ file: 'coast', key: 'river', cause });
  if (options.river && site.dimension === 2)
    throw refuse('a river is for a 3D case. On a transect, make one end an inflow in the case.');
  if (options.river && passage.outlet === undefined)
    throw refuse('under a rigid lid a river needs a way out. Choose a box with water on a side.');
}

async function buildCoast(given: Record<string, unknown>, folder: string): Promise<BuiltCase> {
  // The readers are loaded on demand, so that other commands start sooner.
  const { checkKeys } = await import('../../import/open-file.ts');
  const { siteOf } = await import('./site.ts');
  const options = checkKeys(coastOptions, given, 'coast');
  const site = await siteOf(options, given, folder);
  const recordKeys = tableKeysIn(options.tide);
  const plan = {
    options,
    site,
    passage: passageOf(site, options),
    profile: options.profile && profileOf(options.profile.file, folder),
    record: recordKeys && givenTable(recordKeys, folder),
    duration: options.duration ?? Math.round(periodOf(options.tide.constituent)),
  };
  checkRiver(plan);
  const lines = [
    `kerf: ${CASE_VERSION}`,
    `title: ${inline(parse(options.file).name)}`,
    ...sections.inputLines(plan),
    ...sections.geometryLines(plan),
    ...sections.physicsLines(plan),
    ...sections.initialLines(plan),
    ...sections.boundaryLines(plan, windOf(plan)),
    `time: ${inline({ end: plan.duration })}`,
    'numerics: { tolerance: 1e-5 }',
    ...sections.monitorLines(plan),
    `output: ${inline({ every: `${plan.duration} / ${FRAMES}`, precision: 'single' })}`,
  ];
  return { text: `${lines.join('\n')}\n`, notes: notesOn(plan) };
}

export const coastTemplate: Template = {
  summary: 'Tide and stratification over a bathymetry file, in 3D or along a transect.',
  options: COAST_HELP,
  build: buildCoast,
};
