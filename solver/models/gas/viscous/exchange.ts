import { SIDE_NAMES } from '../../../common/vector.ts';
import type { Stretch } from '../../../composite/patches.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { type Communicator, sumAll } from '../../../parallel/communicator.ts';
import { HEAT, type Ledger } from '../ledger.ts';

const LOAD_SIZE = HEAT + 1;

/** What diffusion has passed between one rank's gas and its surroundings, in the halves of a step. */
export class Exchange {
  /** What has come in, in joules. */
  energy = 0;
  /** For each boundary in turn, its mean load. */
  private readonly loads: Float64Array;

  constructor({ surfaces }: Mesh) {
    this.loads = new Float64Array(LOAD_SIZE * (SIDE_NAMES.length + surfaces.length));
  }

  /** Counts the patches' fluxes into the gas over one half, which lasts `dt`. */
  addHalf(stretches: readonly Stretch[], stresses: ValueArray, heat: ValueArray, dt: number): void {
    const dimension = stresses.components - 1;
    for (const { boundary, first, count } of stretches) {
      const total = (fluxes: ValueArray, component: number): number => {
        let sum = 0;
        for (let patch = first; patch < first + count; patch++) sum += fluxes.get(patch, component);
        return sum;
      };
      const conducted = total(heat, 0);
      for (let axis = 0; axis < dimension; axis++) {
        this.loads[LOAD_SIZE * boundary + axis] -= total(stresses, axis) / 2;
      }
      this.loads[LOAD_SIZE * boundary + HEAT] -= conducted / 2;
      this.energy += dt * (total(stresses, dimension) + conducted);
    }
  }

  /** The ledger with this exchange in it. Collective. */
  enter(communicator: Communicator, ledger: Ledger): Ledger {
    const [energy, ...loads] = sumAll(communicator, [this.energy, ...this.loads]);
    const diffused = Array.from({ length: loads.length / LOAD_SIZE }, (_, boundary) =>
      loads.slice(LOAD_SIZE * boundary, LOAD_SIZE * (boundary + 1)),
    );
    return {
      ...ledger,
      diffused,
      entered: { ...ledger.entered, energy: ledger.entered.energy + energy },
    };
  }
}
