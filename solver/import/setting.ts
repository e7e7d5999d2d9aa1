import type { Dimension } from '../common/vector.ts';
import type { Bounds } from './bounds.ts';

/** What an importer must know of the case round a shape. */
export interface Setting {
  readonly dimension: Dimension;
  /** The finest cell, measured before the shape is scaled. */
  readonly cellSize?: number;
  /** The domain, if the shape stays where its file puts it. */
  readonly domain?: Bounds;
}
