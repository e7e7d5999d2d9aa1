import type { ErrorNorms } from '../../models/model.ts';

/** Gathers the norms of errors, each of which counts by its volume. */
export class Norms {
  private volume = 0;
  private absolute = 0;
  private square = 0;
  private largest = 0;

  add(error: number, volume: number): void {
    this.volume += volume;
    this.absolute += volume * Math.abs(error);
    this.square += volume * error ** 2;
    this.largest = Math.max(this.largest, Math.abs(error));
  }

  /** By default these are means over what was added. Some papers divide by the whole domain. */
  over(volume = this.volume): ErrorNorms {
    return { l1: this.absolute / volume, l2: Math.sqrt(this.square / volume), linf: this.largest };
  }
}
