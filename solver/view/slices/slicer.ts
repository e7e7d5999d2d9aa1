import { type Vector, vectorOf } from '../../common/vector.ts';
import type { Plane } from '../../messages/view.ts';
import { VOLUME_FRACTION } from '../../output/cell-fields.ts';
import type { Portion, Snapshot } from '../../output/snapshot.ts';
import type { DrawnCase } from '../drawn-case.ts';
import { Field } from '../fields/field.ts';
import type { Slice, SliceShape } from '../scene.ts';
import { fanOrder } from '../walls.ts';
import { type Atlas, packTiles } from './atlas.ts';
import { axesAlong, Section } from './section.ts';
import { layerOf, type SliceTile, STEPS, tilesOn, valueOnLayer } from './tiles.ts';

/** The cells round a plane that it takes to interpolate a derivative there. */
export const portionAt = ({ axis, position }: Plane): Omit<Portion, 'names'> => ({
  low: vectorOf((other) => (other === axis ? position : 0)),
  high: vectorOf((other) => (other === axis ? position : 1)),
  margin: 2,
});

export const storedField = (snapshot: Snapshot, name: string): Field =>
  new Field(snapshot, (level, part) => snapshot.levels[level].parts[part].fields[name]);

type Reader = (u: number, v: number) => number;

const keyOf = (u: number, v: number): number => u + 2 ** 26 * v;

/**
 * Leaves out the cells behind a piece's wall. A frame holds only the mean of a split cell, so each
 * of its pieces takes the mean of the unsplit cells that it opens on, if there are any.
 */
function onOwnSide({ u, v, apart }: SliceTile, unsplit: Reader, stored: number): Reader {
  const isOpen = (step: number, lowSide: number): boolean =>
    step === 0 || Boolean(apart?.opens[lowSide + (step + 1) / 2]);
  const beside = (du: number, dv: number): number =>
    isOpen(du, 0) && isOpen(dv, 2) ? unsplit(u + du, v + dv) : NaN;
  const known = apart?.isSplit
    ? STEPS.map(([du, dv]) => beside(du, dv)).filter(Number.isFinite)
    : [];
  const own = known.length > 0 ? known.reduce((sum, value) => sum + value) / known.length : stored;
  return (atU, atV) => (atU === u && atV === v ? own : beside(atU - u, atV - v));
}

/** Slices fields on one plane, for as long as the boxes and the walls stay as they are. */
export class Slicer {
  readonly #plane: Plane;
  readonly #offset: number;
  readonly #tiles: readonly SliceTile[];
  readonly #atlas: Atlas;
  readonly #shape: SliceShape;
  /** By level, as `keyOf` gives them. */
  readonly #splitCells: readonly ReadonlySet<number>[];

  constructor(drawn: DrawnCase, snapshot: Snapshot, plane: Plane, isRough = false) {
    const { extent } = drawn.outline;
    const sectionOf = (cells: Vector): Section => new Section(drawn, cells, plane, isRough);
    this.#plane = plane;
    this.#offset = plane.position * extent[plane.axis];
    this.#tiles = tilesOn(plane, snapshot, storedField(snapshot, VOLUME_FRACTION), sectionOf);
    this.#atlas = packTiles(this.#tiles);
    this.#shape = this.#shapeOver(extent, snapshot);
    this.#splitCells = snapshot.levels.map((_level, level) => {
      const split = this.#tiles.filter((tile) => tile.level === level && tile.apart?.isSplit);
      return new Set(split.map(({ u, v }) => keyOf(u, v)));
    });
  }

  /** Each cell's own value. */
  cells(field: Field): Slice {
    return this.#slice((tile) => this.#onLayer(field, tile, false));
  }

  /** A field of a frame. If it `isSmooth`, it is interpolated between the layers beside the plane. */
  flow(field: Field, isSmooth: boolean): Slice {
    return this.#slice((tile) => {
      const read = this.#onLayer(field, tile, isSmooth);
      const split = this.#splitCells[tile.level];
      const unsplit: Reader =
        split.size === 0 ? read : (u, v) => (split.has(keyOf(u, v)) ? NaN : read(u, v));
      return tile.apart ? onOwnSide(tile, unsplit, read(tile.u, tile.v)) : unsplit;
    });
  }

  #slice(readerOf: (tile: SliceTile) => Reader): Slice {
    const { size, corners } = this.#atlas;
    const values = new Float32Array(size[0] * size[1]).fill(NaN);
    this.#tiles.forEach((tile, index) => {
      const [read, [left, bottom]] = [readerOf(tile), corners[index]];
      for (let row = 0; row < tile.height; row++) {
        for (let column = 0; column < tile.width; column++) {
          values[left + column + size[0] * (bottom + row)] = read(
            tile.u + column - 1,
            tile.v + row - 1,
          );
        }
      }
    });
    return { axis: this.#plane.axis, offset: this.#offset, shape: this.#shape, size, values };
  }

  #onLayer(field: Field, { level, part }: SliceTile, isSmooth: boolean): Reader {
    const { axis, position } = this.#plane;
    const { cells, patches } = field.levels[level];
    const layer = layerOf(cells, this.#plane);
    const lean = isSmooth ? position * cells[axis] - layer - 0.5 : 0;
    return (u, v) => {
      const own = valueOnLayer(patches[part], axis, layer, u, v);
      if (lean === 0) return own;
      const step = valueOnLayer(patches[part], axis, layer + Math.sign(lean), u, v) - own;
      return Number.isNaN(step) ? own : own + Math.abs(lean) * step;
    };
  }

  #shapeOver(extent: Vector, { levels }: Snapshot): SliceShape {
    const [first, second] = axesAlong(this.#plane.axis);
    const [corners, places]: number[][] = [[], []];
    const point = [this.#offset, this.#offset, this.#offset];
    this.#tiles.forEach((tile, index) => {
      const { cells } = levels[tile.level];
      const [left, bottom] = this.#atlas.corners[index];
      for (const polygon of tile.polygons) {
        for (const corner of fanOrder(polygon.length / 2)) {
          const u = Math.min(polygon[2 * corner], cells[first]);
          const v = Math.min(polygon[2 * corner + 1], cells[second]);
          point[first] = (u / cells[first]) * extent[first];
          point[second] = (v / cells[second]) * extent[second];
          corners.push(...point);
          places.push(left + 1 + u - tile.u, bottom + 1 + v - tile.v);
        }
      }
    });
    return { corners: Float32Array.from(corners), places: Float32Array.from(places) };
  }
}
