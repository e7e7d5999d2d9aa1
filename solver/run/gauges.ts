// What all kinds of monitor share.
import type { Monitor } from '../case/schema/monitors.ts';
import type { Vector } from '../common/vector.ts';
import { hasMovingWalls } from '../mesh/moving.ts';
import { Probes } from '../operators/probes.ts';
import type { Setting } from './setting.ts';

/** A monitor that gives some numbers at each step. Reading it is collective. */
export interface Gauge {
  readonly name: string;
  readonly quantities: readonly string[];
  read(time: number): readonly number[];
}

/** A monitor that gives a table at each frame. Reading it is collective. */
export interface Line {
  readonly name: string;
  readonly columns: readonly string[];
  /** A row for each point that is in the fluid. */
  read(time: number): number[][];
}

export type MonitorOf<Type> = Extract<Monitor, { type: Type }>;

/** The fields of frames, probes and lines. */
export function outputFields({ setup, solution }: Setting): string[] {
  return solution.namesWith(setup.output.fields);
}

export function fieldReader(
  setting: Setting,
  points: readonly Vector[],
): () => (number[] | undefined)[] {
  const probes = new Probes(points, setting.setup.numerics.limiter !== 'none');
  const names = outputFields(setting);
  return () => {
    const { solution } = setting;
    const { levels, fields } = solution.view(names);
    return probes.read(solution.mesh, levels, fields);
  };
}

export const canBeInFluid = ({ setup, model }: Setting, point: Vector): boolean =>
  hasMovingWalls(setup) || model.mesh.locate(point) !== undefined;
