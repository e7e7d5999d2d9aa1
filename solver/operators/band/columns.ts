// The components of the band's tables. A vector takes three from its first, in 2D too.

export const FACE = {
  lowOffset: 0,
  highOffset: 3,
  normal: 6,
} as const;
export const FACE_COLUMNS = 9;

export const PATCH = {
  /** From its owner's centroid, in cells. */
  offset: 0,
  areaVector: 3,
  normalTensor: 6,
  area: 12,
  /** The share of an open patch that its owner is large enough to keep open. */
  openShare: 13,
} as const;
export const PATCH_COLUMNS = 14;

/** The variables of an expression that say where it is evaluated. */
export const PLACE = { x: 0, y: 1, z: 2, nx: 3, ny: 4, nz: 5 } as const;
