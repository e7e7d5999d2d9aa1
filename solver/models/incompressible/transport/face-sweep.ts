import type { Composite } from '../../../composite/composite.ts';
import { isPlainFace } from '../../../composite/stencils/interpolation.ts';
import { isSurrounded, offsetToFace } from '../../../composite/stencils/surroundings.ts';
import type { Bindings } from '../../../kernel/engine.ts';
import type { Kernel } from '../../../kernel/ports.ts';
import { type RunTable, RunTableBuilder } from '../../../linear/run-table.ts';
import type { FaceInputs, FaceSettings } from './transport.kernel.ts';

type Own = 'ends' | 'geometry';

/** Runs a kernel over the own faces along one axis. */
export type FaceLoop<Inputs> = (axis: number, bindings: Omit<Bindings<Inputs>, Own>) => void;

interface Part extends FaceSettings {
  readonly table: RunTable;
}

function tabulate(composite: Composite): Part[] {
  const { faces, nodes, dimension, engine } = composite;
  const allAxes = [0, 1, 2].slice(0, dimension);
  const builders = allAxes.map(() => [0, 1].map(() => new RunTableBuilder(2, 2 * dimension + 2)));
  const isSmooth = new Uint8Array(nodes.total);
  for (let node = 0; node < nodes.total; node++)
    isSmooth[node] = Number(!composite.isCut(node) && isSurrounded(composite, node));
  for (let face = 0; face < faces.count; face++) {
    const axis = composite.axisOf(face);
    const isPlain = isPlainFace(composite, face);
    const builder = builders[axis][Number(!isPlain)];
    const { links, values } = builder;
    links[0] = faces.low[face];
    links[1] = faces.high[face];
    const spacing = composite.gridOf(links[0]).spacing[axis];
    if (isPlain) {
      values[axis] = spacing / 2;
      values[dimension + axis] = -spacing / 2;
    } else {
      values.set(offsetToFace(composite, 2 * face + 1).slice(0, dimension));
      values.set(offsetToFace(composite, 2 * face).slice(0, dimension), dimension);
    }
    values[2 * dimension] = spacing * isSmooth[links[0]] * isSmooth[links[1]];
    values[2 * dimension + 1] = spacing;
    builder.add(face);
  }
  return builders.flatMap(([plain, other], axis) => [
    { axis, dimension, axes: [axis], table: plain.build(engine.heap) },
    { axis, dimension, axes: allAxes, table: other.build(engine.heap) },
  ]);
}

/** The own faces as runs, with what it takes to reach them from their two ends. */
export class FaceSweep {
  private readonly composite: Composite;
  private readonly parts: readonly Part[];

  constructor(composite: Composite) {
    this.composite = composite;
    this.parts = tabulate(composite);
  }

  loop<Inputs extends Pick<FaceInputs, Own>, Extra extends object>(
    kernel: Kernel<Inputs, FaceSettings & Extra>,
    extra: Extra,
  ): FaceLoop<Inputs> {
    const loops = this.parts.map(({ dimension, axis, axes }) =>
      this.composite.engine.loop(kernel, { dimension, axis, axes, ...extra }),
    );
    return (axis, bindings) => {
      for (let part = 2 * axis; part < 2 * axis + 2; part++) {
        const { runs, links: ends, values: geometry } = this.parts[part].table;
        loops[part](runs, { ends, geometry, ...bindings } as Bindings<Inputs>);
      }
    };
  }
}
