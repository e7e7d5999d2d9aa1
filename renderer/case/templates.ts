// New shapes, monitors and refinement rules, placed and sized to show in the domain.
import { contextOf } from '../../solver/case/context.ts';
import { domainSchema } from '../../solver/case/schema/domain.ts';
import { ownFieldNames } from '../../solver/case/schema/fields.ts';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { roundStep } from '../controls/format.ts';
import { dimensionOf, fieldChoiceOf, isFlow, modelOf, tidy } from './plain-values.ts';
import { boundingSides, shapeNames } from './shapes.ts';

export interface Site {
  readonly centre: readonly number[];
  /** A round length, about a quarter of the domain's shortest side. */
  readonly size: number;
  /** The domain's longest side. */
  readonly length: number;
}

/** The middle of the domain, which is read by itself since the rest of the case may have faults. */
export function siteOf(data: unknown): Site {
  try {
    const source = { file: '', folder: '', text: '', lines: new Map() };
    const schema = domainSchema(contextOf({ source, data }));
    const { min, max, dimension } = schema.parse(valueAt(data, ['domain']));
    const lows = min.slice(0, dimension);
    const sides = lows.map((low, axis) => max[axis] - low);
    return {
      centre: lows.map((low, axis) => tidy((low + max[axis]) / 2)),
      size: tidy(roundStep(Math.min(...sides) / 4)),
      length: Math.max(...sides),
    };
  } catch {
    return { centre: [0, 0, 0].slice(0, dimensionOf(data)), size: 1, length: 4 };
  }
}

const shifted = ({ centre, size }: Site, ...steps: number[]): number[] =>
  centre.map((entry, axis) => tidy(entry + size * (steps[axis] ?? 0)));

function distanceFrom({ centre }: Site): string {
  const offsets = centre.map((entry, axis) =>
    entry === 0
      ? AXIS_NAMES[axis]
      : `${AXIS_NAMES[axis]} ${entry < 0 ? '+' : '-'} ${Math.abs(entry)}`,
  );
  return `hypot(${offsets.join(', ')})`;
}

export function shapeTemplates(site: Site): Record<string, object> {
  const { centre, size } = site;
  const ends = { from: shifted(site, -1), to: shifted(site, 1) };
  const ball = { type: 'sphere', center: centre, radius: size };
  const block = { type: 'box', min: shifted(site, 0, -0.5, -0.5), max: shifted(site, 2, 0.5, 0.5) };
  const corners = [shifted(site, -1, 0), shifted(site, 1, -1), shifted(site, 1, 1)];
  return {
    sphere: { center: centre, radius: size },
    ellipsoid: { center: centre, radii: [size, size / 2, size / 2].slice(0, centre.length) },
    box: { min: shifted(site, -1, -1, -1), max: shifted(site, 1, 1, 1) },
    cylinder: { ...ends, radius: size / 2 },
    cone: { ...ends, radii: [0, size] },
    halfspace: { point: shifted(site, 0, -1), normal: [0, 1, 0].slice(0, centre.length) },
    polygon: { points: corners.map((corner) => corner.slice(0, 2)) },
    implicit: { function: `${distanceFrom(site)} - ${size}` },
    union: { of: [ball, block] },
    intersection: { of: [ball, block] },
    difference: { of: [ball, block] },
  };
}

/** The field that says most about a case. */
function mainField(data: unknown): string {
  const choice = fieldChoiceOf(data);
  if (choice.model === 'incompressible') return choice.scalars.at(0) ?? 'speed';
  return ownFieldNames(choice)[0];
}

export function monitorTemplates(data: unknown, site: Site): Record<string, object> {
  const of = mainField(data);
  const transect = { from: shifted(site, 0, -1).slice(0, 2), to: shifted(site, 0, 1).slice(0, 2) };
  const line = { from: shifted(site, -1), to: shifted(site, 1) };
  const ofBeam = { profile: line, core: { at: site.centre, radius: site.size / 2 } };
  const force = { on: shapeNames(data).at(0) ?? 'default' };
  return {
    probe: { at: site.centre },
    ...(isFlow(modelOf(data)) ? { force } : {}),
    flux: { on: boundingSides(data).at(1) ?? 'default' },
    integral: { of },
    min: { of },
    max: { of },
    line,
    ...(modelOf(data) === 'compressible' ? ofBeam : {}),
    mooring: { at: site.centre.slice(0, -1) },
    ...(isFlow(modelOf(data)) ? { transect } : {}),
    'depth-average': {},
  };
}

export function ruleTemplates(data: unknown, site: Site): Record<string, object> {
  const field = mainField(data);
  return {
    walls: { walls: 'all' },
    region: { region: { type: 'box', ...shapeTemplates(site).box } },
    when: { when: `${field} > 1` },
    jump: { jump: field, above: 0.05 },
    ...(isFlow(modelOf(data)) ? { vorticity: { vorticity: 0.2 } } : {}),
    richardson: { richardson: 0.01 },
  };
}
