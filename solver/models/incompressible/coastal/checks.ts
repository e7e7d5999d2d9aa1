import { caseError, type KeyPath } from '../../../case/source.ts';
import { SIDE_NAMES } from '../../../common/vector.ts';
import type { FlowCase } from '../flow-case.ts';
import { dragOf } from './bed-drag.ts';
import { spongeOf } from './sponge.ts';
import { stressOf } from './wind-stress.ts';

const SIDES: readonly string[] = [...SIDE_NAMES, 'default'];

/** Refuses coastal keys that could not act as their user expects. */
export function checkCoastalKeys({ setup, viscosity }: FlowCase): void {
  const { physics, domain, initial, boundaries, source } = setup;
  const refuseIf = (isWrong: unknown, path: KeyPath, cause: string): void => {
    if (isWrong) throw caseError(source, path, cause);
  };
  const followsScalars = "seawater's density follows from its temperature and salinity";
  refuseIf(physics.seawater && initial?.density, ['initial', 'density'], followsScalars);
  refuseIf(
    physics.latitude && domain.dimension === 2 && physics.gravity[1] !== 0,
    ['physics', 'latitude'],
    'an upright 2D case has no current across it for the Earth to turn. Remove this, or go to 3D.',
  );
  for (const key of ['eddyViscosity', 'eddyDiffusivity', 'smagorinsky'] as const) {
    const cause = 'an axisymmetric case has no level and upright directions';
    refuseIf(domain.axisymmetric && physics[key], ['physics', key], cause);
  }
  for (const [name, condition] of Object.entries(boundaries)) {
    const path = ['boundaries', name];
    const hasDensity = 'density' in condition && condition.density;
    refuseIf(physics.seawater && hasDensity, [...path, 'density'], followsScalars);
    refuseIf(
      spongeOf(condition) && !SIDES.includes(name),
      [...path, 'sponge'],
      'a sponge lies along a side of the domain, not on a shape',
    );
    refuseIf(
      (dragOf(condition) || stressOf(condition).length > 0) && viscosity.vertical === 0,
      path,
      'a drag or a stress needs a viscosity to pass it on. Give physics.eddyViscosity.vertical.',
    );
  }
}
