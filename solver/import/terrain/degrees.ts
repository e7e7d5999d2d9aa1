import type { Place } from '../inspection.ts';
import { fromDegrees } from './projection.ts';
import type { OpenedTerrain } from './read-terrain.ts';

/** From a terrain's own coordinates to longitude and latitude, if its system is known. */
export async function degreesOf({
  planUnit,
  crs,
  reading,
}: OpenedTerrain): Promise<((place: Place) => Place) | undefined> {
  if (planUnit === 'degrees') return (place) => place;
  return crs?.definition ? (await fromDegrees(reading, crs.definition)).toFile : undefined;
}
