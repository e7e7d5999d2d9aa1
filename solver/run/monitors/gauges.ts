// What all kinds of monitor share.
import { VELOCITY_NAMES } from '../../case/schema/fields.ts';
import type { Monitor } from '../../case/schema/monitors.ts';
import type { Vector } from '../../common/vector.ts';
import { hasMovingWalls } from '../../mesh/moving.ts';
import { probeLimitOf } from '../../operators/probe-limits.ts';
import { Probes } from '../../operators/probes.ts';
import type { Setting } from '../setting.ts';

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

/** The axes across which a mirror turns a field's sign. */
function oddAxesOf(name: string, dimension: number): number[] {
  if (name === 'vorticity' && dimension === 2) return [0, 1];
  return VELOCITY_NAMES.flatMap((velocity, axis) => (velocity === name ? [axis] : []));
}

/** Points that differ by round-off alone are one. `rows` leads from each to its place in `distinct`. */
function withoutRepeats(points: readonly Vector[]): { distinct: Vector[]; rows: number[] } {
  const known = new Map<string, number>();
  const distinct: Vector[] = [];
  const rows = points.map((point) => {
    const key = point.map((entry) => entry.toPrecision(12)).join();
    if (!known.has(key)) known.set(key, distinct.push(point) - 1);
    return known.get(key)!;
  });
  return { distinct, rows };
}

/** A point beyond a symmetry plane reads the mirror image. */
export function fieldReader(
  setting: Setting,
  points: readonly Vector[],
  names: readonly string[] = outputFields(setting),
): () => (number[] | undefined)[] {
  const { symmetry, setup } = setting;
  const { distinct, rows } = withoutRepeats(points.map((point) => symmetry.fold(point)));
  const probes = new Probes(distinct, (field) => probeLimitOf(setup, field));
  const oddAxes = names.map((name) => oddAxesOf(name, setup.domain.dimension));
  const unfolded = (values: number[] | undefined, point: number) =>
    values?.map((value, field) =>
      oddAxes[field].reduce(
        (signed, axis) => (symmetry.isImage(axis, points[point][axis]) ? -signed : signed),
        value,
      ),
    );
  return () => {
    const { solution } = setting;
    const { levels, fields } = solution.view(names);
    const found = probes.read(solution.mesh, levels, fields);
    return rows.map((row, point) => unfolded(found[row], point));
  };
}

export const canBeInFluid = ({ setup, model, symmetry }: Setting, point: Vector): boolean =>
  hasMovingWalls(setup) || model.mesh.locate(symmetry.fold(point)) !== undefined;
