// The domain and the geometry of a capillary's case, and the parameters that they use.
import { inline } from '../../case/editing/splice-yaml.ts';
import { rounded } from '../../common/numbers.ts';
import { indented, section } from '../lines.ts';
import { computedTubes, type Plan, suffixOf } from './plan.ts';

/** A cell's length over its width. */
const STRETCH = 1.5;
/** Factors of the bore. Its thin gas is the costliest part of a run, so 3D has less of it. */
const VACUUM = { 2: { length: '3 * ', radius: '1.5 * ' }, 3: { length: '2 * ', radius: '' } };

const isTapered = ({ options }: Plan): boolean => options.taper !== undefined;
const widestOf = (plan: Plan): string => (isTapered(plan) ? 'max(1, taper) * bore' : 'bore');
export const narrowestOf = (plan: Plan): string =>
  isTapered(plan) ? 'min(1, taper) * bore' : 'bore';

/** The lines that a user may change or sweep. */
export function shapeParameters(plan: Plan): (string | false | undefined)[] {
  const { options, cad, length, tubes, tubeDiameter, inset, isFed } = plan;
  const { bore, taper, fill, vacuum } = options;
  const fits = cad && `min(bore, ${rounded(1000 * cad.room, 3)} mm - bore / 2)`;
  const inBores = (key: 'length' | 'radius'): string =>
    VACUUM[plan.dimension][key] + widestOf(plan);
  const places = fill.at ? computedTubes(plan) : [];
  return [
    `bore: ${inline(bore.text)}${cad ? ' # sets the cells and the monitors, not the shape' : ''}`,
    `length: ${inline(length.text)}${cad ? " # the model's" : ''}`,
    taper && `taper: ${inline(taper.text)} # the exit's width over the entry's`,
    tubes.length > 1 && !fill.at && `inset: ${inline(inset.text)} # from an end to its tube`,
    ...places.map(({ number, x }) => `tube${number}At: ${inline(x.text)}`),
    tubes.length > 0 && `tubeDiameter: ${inline(tubeDiameter.text)}`,
    isFed && `tubeLength: ${inline(fill.length?.text ?? fits ?? 'bore')}`,
    `vacuumLength: ${inline(vacuum.length?.text ?? inBores('length'))}`,
    `vacuumRadius: ${inline(vacuum.radius?.text ?? inBores('radius'))}`,
  ];
}

/** They put the axis and both ends on faces of cells, so that a sweep is smooth. */
export function gridParameters(plan: Plan): (string | false)[] {
  const corner = plan.cad ? 'tubeEnd' : 'hypot(tubeEnd, tubeDiameter / 2)';
  return [
    `cellsAcross: ${plan.cellsAcross}`,
    '# The rest follow from those above.',
    `cell: ${narrowestOf(plan)} / cellsAcross`,
    `cellLength: length / 2 / floor(length / (${2 * STRETCH} * cell) + 0.999)`,
    'halfSpan: length / 2 + cellLength * floor(vacuumLength / cellLength + 0.999)',
    'halfWidth: cell * floor(vacuumRadius / cell + 0.999)',
    plan.isFed && `tubeEnd: ${widestOf(plan)} / 2 + tubeLength`,
    plan.isFed && `reach: max(halfWidth, cell * floor(${corner} / cell + 1.2))`,
  ];
}

export function domainLines(plan: Plan): string[] {
  const { dimension, mirrors, tubes, cad, isFed } = plan;
  const extents = mirrors.slice(0, dimension).map((isMirrored, axis) => {
    const [low, high] = [-1, 1].map((sign) => {
      const hasTube = tubes.some(({ direction }) => sign * direction[axis - 1] > 0);
      return axis === 0 ? 'halfSpan' : hasTube || (cad && isFed) ? 'reach' : 'halfWidth';
    });
    const cell = axis === 0 ? 'cellLength' : 'cell';
    if (isMirrored || (dimension === 2 && axis === 1)) return [0, high, `${high} / ${cell}`];
    return [`-${low}`, high, `${low === high ? `2 * ${low}` : `(${low} + ${high})`} / ${cell}`];
  });
  return section('domain', [
    ...['min', 'max', 'cells'].map((key, at) => `${key}: ${inline(extents.map((all) => all[at]))}`),
    dimension === 2 && 'axisymmetric: true',
  ]);
}

const item = (shape: object): string[] => [`- ${inline(shape)}`];

const combined = (type: string, name: string, ...shapes: object[]): string[] => [
  `- type: ${type}`,
  ...indented([`name: ${name}`, ...section('of', shapes.flatMap(item))]),
];

const pointOf = ({ dimension }: Plan, ...entries: (string | number)[]) =>
  entries.slice(0, dimension);

/** It juts a cell into the vacuum at each end. */
function boreLines(plan: Plan): string[] {
  const [from, to] = ['-length / 2 - cell', 'length / 2 + cell'];
  const ends = { from: pointOf(plan, from, 0, 0), to: pointOf(plan, to, 0, 0) };
  const beyond = '(taper - 1) * cell / length';
  const radii = [`(1 - ${beyond}) * bore / 2`, `(taper + ${beyond}) * bore / 2`];
  const name = 'capillary';
  if (plan.options.section === 'round') {
    return isTapered(plan)
      ? item({ type: 'cone', name, ...ends, radii })
      : item({ type: 'cylinder', name, ...ends, radius: 'bore / 2' });
  }
  if (!isTapered(plan)) {
    const [min, max] = [
      [from, '-bore / 2', '-bore / 2'],
      [to, 'bore / 2', 'bore / 2'],
    ];
    return item({ type: 'box', name, min, max });
  }
  const points = [
    [from, radii[0]],
    [from, `-${radii[0]}`],
    [to, `-${radii[1]}`],
    [to, radii[1]],
  ];
  const wedge = { type: 'polygon', points };
  return combined('intersection', name, wedge, {
    ...wedge,
    rotate: { degrees: 90, axis: [1, 0, 0] },
  });
}

/** A plane cuts each tube off, and so gives its end a name of its own. */
function tubeLines(plan: Plan): string[] {
  return computedTubes(plan).flatMap(({ x, direction, supply, number }) => {
    const at = plan.options.fill.at ? `tube${number}At` : x.text;
    const times = (part: number, distance: string) =>
      part &&
      (Math.abs(part) === 1 ? `${part < 0 ? '-' : ''}${distance}` : `${part} * ${distance}`);
    const out = (distance: string) =>
      pointOf(plan, at, ...direction.map((part) => times(part, distance)));
    const [from, to] = [pointOf(plan, at, 0, 0), out('2 * tubeEnd')];
    const name = `inlet${suffixOf(plan, supply)}`;
    return combined(
      'intersection',
      'tube',
      { type: 'cylinder', from, to, radius: 'tubeDiameter / 2' },
      { type: 'halfspace', name, point: out('tubeEnd'), normal: pointOf(plan, 0, ...direction) },
    );
  });
}

/** Whatever passage of the model reaches a cylinder round the bore is fed there. */
function cadLines({ options, isFed }: Plan, model: object): string[] {
  const ends = { from: ['-halfSpan', 0, 0], to: ['halfSpan', 0, 0] };
  const round = {
    type: 'cylinder',
    ...ends,
    ...(isFed ? { name: 'inlet', radius: 'tubeEnd' } : { radius: 'bore' }),
  };
  const type = options.cad?.role === 'fluid' ? 'intersection' : 'difference';
  return combined(type, 'passages', round, model);
}

export function geometryLines(plan: Plan): string[] {
  const { cad, mirrors } = plan;
  const beyond = (sign: number): string[] => {
    const point = pointOf(plan, sign < 0 ? '-length / 2' : 'length / 2', 0, 0);
    return item({ type: 'halfspace', name: 'face', point, normal: pointOf(plan, -sign, 0, 0) });
  };
  const passages = cad ? cadLines(plan, cad.shape) : [...boreLines(plan), ...tubeLines(plan)];
  return section('geometry', [
    ...section('fluid', [...passages, ...(mirrors[0] ? [1] : [-1, 1]).flatMap(beyond)]),
    cad && 'keep: [0, 0, 0]',
  ]);
}
