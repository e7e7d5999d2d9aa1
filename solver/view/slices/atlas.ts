/** The window puts its colour map in a further row of the atlas, which needs this width. */
const LEAST_WIDTH = 256;

export interface Tile {
  readonly width: number;
  readonly height: number;
}

export interface Atlas {
  readonly size: readonly [number, number];
  /** The low corner of each tile. */
  readonly corners: readonly (readonly [number, number])[];
}

/** Lays tiles out on shelves, the tallest first. */
export function packTiles(tiles: readonly Tile[]): Atlas {
  const area = tiles.reduce((sum, tile) => sum + tile.width * tile.height, 0);
  const widest = tiles.reduce((most, tile) => Math.max(most, tile.width), LEAST_WIDTH);
  const width = Math.max(widest, Math.ceil(Math.sqrt(area)));
  const corners = tiles.map((): [number, number] => [0, 0]);
  let [left, bottom, top] = [0, 0, 0];
  for (const index of [...tiles.keys()].sort((a, b) => tiles[b].height - tiles[a].height)) {
    const tile = tiles[index];
    if (left + tile.width > width) [left, bottom] = [0, top];
    corners[index] = [left, bottom];
    left += tile.width;
    top = Math.max(top, bottom + tile.height);
  }
  return { size: [width, top], corners };
}
