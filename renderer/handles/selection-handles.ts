import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import type { Case } from '../../solver/case/schema/case.ts';
import { type Vector, vectorOf } from '../../solver/common/vector.ts';
import type { Lens } from '../viewport/lens.ts';
import { framedShape } from './frame.ts';
import { HandleMaker } from './handle-maker.ts';
import type { Handle } from './handle.ts';
import { blockOutline, type Polyline, shapeOutline } from './outlines.ts';
import { shapeHandles } from './shape-handles.ts';
import { type Bounds, boundsOf, wallBounds } from './walls.ts';

export interface Gizmo {
  readonly handles: readonly Handle[];
  readonly outlines: readonly Polyline[];
}

const NOTHING: Gizmo = { handles: [], outlines: [] };

const makerFor = (setup: Case, key: Key): HandleMaker =>
  new HandleMaker(key, (point) => point, setup.domain.dimension);

/** A line or a sheet from the bottom of the domain to its top, where its places can be moved. */
function uprightGizmo(
  { domain }: Case,
  index: number,
  places: readonly [key: string, label: string, place: Vector][],
): Gizmo {
  const up = domain.dimension - 1;
  const maker = new HandleMaker(['monitors', index], (point) => point, up);
  const [lows, tops] = [domain.min, domain.max].map((corner) =>
    places.map(([, , place]) => vectorOf((axis) => (axis === up ? corner : place)[axis])),
  );
  return {
    handles: places.map(([key, label], end) => maker.dot(label, tops[end], [[key]])),
    outlines: [[...tops, ...lows.toReversed(), tops[0]]],
  };
}

function monitorGizmo(setup: Case, index: number): Gizmo {
  const monitor = setup.monitors.at(index);
  const maker = makerFor(setup, ['monitors', index]);
  if (monitor?.type === 'probe')
    return { handles: maker.mover(monitor.at, [['at']]), outlines: [] };
  if (monitor?.type === 'mooring') return uprightGizmo(setup, index, [['at', 'Move', monitor.at]]);
  if (monitor?.type === 'transect' && setup.domain.dimension === 3) {
    return uprightGizmo(setup, index, [
      ['from', 'Move the start', monitor.from],
      ['to', 'Move the tip', monitor.to],
    ]);
  }
  if (monitor?.type !== 'line' && monitor?.type !== 'transect') return NOTHING;
  const { from, to } = monitor;
  const handles = [
    maker.dot('Move the start', from, [['from']]),
    maker.dot('Move the tip', to, [['to']]),
  ];
  return { handles, outlines: [[from, to]] };
}

function shapeGizmo({ setup, data }: Subject, key: Key, lens: Lens): Gizmo {
  const framed = framedShape(setup, key);
  if (!framed) return NOTHING;
  const { dimension } = setup.domain;
  const outlines = shapeOutline(framed.shape, dimension).map((line) => line.map(framed.own));
  const bounds = (): Bounds => {
    const outlined = boundsOf([outlines.flat(2)]);
    if (outlined) return outlined;
    const name = framed.shape.name ?? '';
    const found = wallBounds(lens.scene.walls.filter(({ names }) => names.includes(name)));
    return found ? { min: lens.toMetres(found.min), max: lens.toMetres(found.max) } : setup.domain;
  };
  return {
    handles: shapeHandles(framed, { key, data, dimension }, bounds),
    outlines,
  };
}

interface Subject {
  readonly setup: Case;
  readonly data: unknown;
}

/** What the view offers for the entry that is selected in the tree. */
export function gizmoOf(subject: Subject, selection: Key, lens: Lens): Gizmo {
  const { setup } = subject;
  const [section, index] = selection;
  if (section === 'domain') {
    const { min, max } = setup.domain;
    return {
      handles: makerFor(setup, [section]).faces({ min, max }),
      outlines: blockOutline(min, max),
    };
  }
  if (section === 'monitors' && typeof index === 'number') return monitorGizmo(setup, index);
  const isRule = section === 'refinement' && selection.length === 3;
  return shapeGizmo(subject, isRule ? [...selection, 'region'] : selection, lens);
}
