import { VELOCITY_NAMES } from '../case/schema/physics.ts';
import type { Snapshot } from '../output/snapshot.ts';
import type { FieldSlice } from './scene.ts';

function speedOf(velocity: readonly Float32Array[]): Float32Array {
  return velocity[0].map((_entry, cell) =>
    Math.sqrt(velocity.reduce((sum, component) => sum + component[cell] ** 2, 0)),
  );
}

/** One field of a snapshot, or its first if it has none of that name. */
export function fieldSliceOf({ time, fields }: Snapshot, wanted: string): FieldSlice {
  const velocity = VELOCITY_NAMES.filter((name) => name in fields).map((name) => fields[name]);
  const stored = Object.keys(fields).filter((name) => name !== 'volumeFraction');
  const names = velocity.length > 0 ? [...stored, 'speed'] : stored;
  const name = names.includes(wanted) ? wanted : names[0];
  return { time, name, names, values: name === 'speed' ? speedOf(velocity) : fields[name] };
}
