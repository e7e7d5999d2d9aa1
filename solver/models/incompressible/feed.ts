import type { ValueArray } from '../../kernel/heap.ts';
import { together } from '../../parallel/together.ts';
import { Release } from './coastal/releases.ts';
import type { Relaxed } from './coastal/sponge.ts';
import type { Tracer } from './flow-case.ts';
import type { FlowParts } from './parts.ts';

/** Sets a tracer's rate of change by all but advection and diffusion. Collective. */
export type Feed = (step: Relaxed, rate: ValueArray) => void;

/** A tracer's source, releases and sponges, if it has any. `profiles` are those of all the tracers. */
export function feedOf(parts: FlowParts, tracer: Tracer, profiles: ValueArray): Feed | undefined {
  const { flowCase, composite, wholeComposite, sampler, sponges } = parts;
  const { source, name } = tracer;
  const releases = (flowCase.setup.physics.scalars[name]?.releases ?? []).map(
    (_, index) => new Release(flowCase.setup, { name, index }, composite, wholeComposite),
  );
  if (!source && releases.length + sponges.length === 0) return undefined;
  const names = flowCase.tracers.flatMap((other) => [
    other.name,
    ...flowCase.axes.map((axis) => `${other.name} ${axis}`),
  ]);
  const halfway = { values: profiles, names };
  return (step, rate) => {
    const { time, dt } = step;
    if (source) {
      together(composite.communicator, () =>
        sampler.sample(source, sampler.centroids, rate, time + dt / 2, halfway),
      );
    } else rate.entries.fill(0);
    for (const release of releases) release.addTo(rate, time, dt);
    for (const sponge of sponges) sponge.relax(step, rate);
  };
}
