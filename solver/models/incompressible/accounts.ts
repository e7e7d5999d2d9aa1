import type { ValueArray } from '../../kernel/heap.ts';
import { sumAll } from '../../parallel/communicator.ts';
import type { FlowParts } from './parts.ts';
import { conserve } from './transport/conserve.ts';

/** Keeps track of what enters and leaves. Tracers go by their index. Methods are collective. */
export interface Accounts {
  /** Told of the currents, with the density on each open patch. */
  noteDischarges(densityOn: (patch: number) => number, dt: number): void;
  /** Told of a tracer's advection, and its values on the open patches. It may correct the rate. */
  noteAdvection(tracer: number, rate: ValueArray, onPatches: Float64Array, dt: number): void;
  noteSource(tracer: number, rate: ValueArray, dt: number): void;
  noteDiffusion(tracer: number, outflows: Float64Array, duration: number): void;
}

/** For a flow over the whole mesh. They go straight into its history. */
export function wholeAccounts({
  composite,
  currents,
  projection,
  discretisation,
  history,
}: FlowParts): Accounts {
  const { communicator, patches, nodes } = composite;
  const { openPatches, discharges } = currents;
  const enter = (tracer: number, own: number): void => {
    history.entered[tracer] += sumAll(communicator, [own])[0];
  };
  return {
    noteDischarges(densityOn) {
      const own = history.massOutflows.map(() => 0);
      for (const patch of openPatches)
        own[patches.boundaries[patch]] += densityOn(patch) * discharges[patch];
      history.massOutflows = [...sumAll(communicator, own)];
    },
    noteAdvection(tracer, rate, onPatches, dt) {
      const inflowOf = (patch: number): number => -discharges[patch] * onPatches[patch];
      conserve(
        projection.regions,
        rate,
        nodes.volumes,
        projection.sumByRegion(openPatches, inflowOf),
      );
      enter(tracer, dt * openPatches.reduce((sum, patch) => sum + inflowOf(patch), 0));
    },
    noteSource(tracer, rate, dt) {
      history.entered[tracer] +=
        dt * discretisation.vectors.dots(rate, [discretisation.volumes])[0];
    },
    noteDiffusion(tracer, outflows, duration) {
      enter(tracer, -duration * outflows.reduce((sum, outflow) => sum + outflow, 0));
    },
  };
}
