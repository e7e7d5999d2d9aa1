// The number density that a laser meets: along its way, and across it.
import { hasModel } from '../../../case/case-of.ts';
import { caseError, type KeyPath } from '../../../case/source.ts';
import { add, AXIS_NAMES, formatPoint, length, scale, subtract } from '../../../common/vector.ts';
import { type Vector, vectorOf } from '../../../common/vector.ts';
import type { Setting } from '../../setting.ts';
import { canBeInFluid, fieldReader, type Gauge, type Line, type MonitorOf } from '../gauges.ts';
import { lineOf, pointsAlong } from '../line.ts';
import { CORE_FIGURES, coreFigures, PROFILE_FIGURES, profileFigures } from './figures.ts';

const FIELDS = ['numberDensity'];
const RINGS = 4;
const RAYS = 16;

function checkIsGas({ setup }: Setting, path: KeyPath): void {
  if (hasModel(setup, 'compressible')) return;
  throw caseError(setup.source, [...path, 'type'], 'only a gas has a number density to monitor');
}

/** A solid holds no gas. */
function densityReader(setting: Setting, points: readonly Vector[]): () => number[] {
  const read = fieldReader(setting, points, FIELDS);
  return () => read().map((values) => Math.max(0, values?.[0] ?? 0));
}

export function profileOf(
  setting: Setting,
  monitor: MonitorOf<'profile'>,
  path: KeyPath,
): { gauge: Gauge; line: Line } {
  checkIsGas(setting, path);
  const { name, from, to, points, levels } = monitor;
  const spacing = length(subtract(to, from)) / (points - 1);
  const read = densityReader(setting, pointsAlong(monitor));
  return {
    gauge: {
      name,
      quantities: PROFILE_FIGURES,
      read: () => profileFigures(read(), spacing, levels),
    },
    line: lineOf(setting, monitor, path, FIELDS),
  };
}

/** Directions across an axis. In a planar case, those that lie in the plane. */
function raysAcross({ setup: { domain } }: Setting, axis: number): Vector[] {
  const isPlanar = domain.dimension === 2 && !domain.axisymmetric;
  const rays = Array.from({ length: RAYS }, (_, ray) => {
    const angle = (2 * Math.PI * ray) / RAYS;
    return vectorOf((each) => [0, Math.cos(angle), Math.sin(angle)][(each + 3 - axis) % 3]);
  });
  return rays.filter((ray) => !isPlanar || Math.abs(ray[2]) < 1e-9);
}

function inDomainSpace({ setup: { domain } }: Setting, [x, y, z]: Vector): Vector {
  if (domain.dimension === 3) return [x, y, z];
  return [x, domain.axisymmetric ? Math.hypot(y, z) : y, 0];
}

export function coreOf(setting: Setting, monitor: MonitorOf<'core'>, path: KeyPath): Gauge {
  checkIsGas(setting, path);
  const { name, at, radius } = monitor;
  const { source, domain } = setting.setup;
  const rays = raysAcross(setting, AXIS_NAMES.indexOf(monitor.axis));
  const rings = Array.from({ length: RINGS }, (_, ring) =>
    rays.map((ray) => inDomainSpace(setting, add(at, scale(ray, (radius * (ring + 1)) / RINGS)))),
  );
  const points = [at, ...rings.flat()];
  const dry = points.find((point) => !canBeInFluid(setting, point));
  if (dry) {
    const cause = `the core reaches ${formatPoint(dry, domain.dimension)}, which is not in the fluid`;
    throw caseError(source, [...path, dry === at ? 'at' : 'radius'], cause);
  }
  const readDensities = densityReader(setting, points);
  const read = (): number[] => {
    const [centre, ...others] = readDensities();
    const onRings = rings.map(() => others.splice(0, rays.length));
    return coreFigures(centre, onRings);
  };
  return { name, quantities: CORE_FIGURES, read };
}
