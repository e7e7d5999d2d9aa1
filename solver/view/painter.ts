import { createHash } from 'node:crypto';
import { fieldsOf } from '../case/schema/fields.ts';
import { add, cross, length, scale, subtract, type Vector } from '../common/vector.ts';
import { pointAt } from '../import/surface/triangle-mesh.ts';
import { FLAT_PLANE, MESH_WALLS, type Wish } from '../messages/view.ts';
import { VOLUME_FRACTION } from '../output/cell-fields.ts';
import type { Snapshot } from '../output/snapshot.ts';
import type { DrawnCase } from './drawn-case.ts';
import type { Field } from './fields/field.ts';
import { fieldToShow, type FrameFields } from './fields/frame-fields.ts';
import { isosurfaceOf } from './fields/isosurface.ts';
import { resample, thinned } from './fields/lattice.ts';
import { rangeToShow, valueToShow } from './fields/ranges.ts';
import { placeOf } from './flow/flow.ts';
import { flowMarks } from './flow/flow-marks.ts';
import { loadFields, type RunView, WHOLE_DOMAIN } from './run-view.ts';
import type { Isosurface, Lattice, Outline, Picture, WallView } from './scene.ts';
import { portionAt, Slicer } from './slices/slicer.ts';
import { meshWalls, wallsIn } from './walls.ts';

/** The most points of the lattice for an isosurface or a volume. */
const LATTICE_POINTS = 2 ** 21;

/** In cells: a wall shows the field this far inside the fluid, and so that of its own side. */
const STAND_OFF = 0.1;

const NO_SHAPE = { corners: new Float32Array(), places: new Float32Array() };

const keyOf = (...parts: unknown[]): string =>
  createHash('sha1').update(JSON.stringify(parts)).digest('base64');

const finestCells = ({ levels }: Field): Vector => levels[levels.length - 1].cells;

const latticeOf = (field: Field): Lattice =>
  resample(field, thinned(finestCells(field), 3, LATTICE_POINTS), true);

function valuesOnWall({ corners }: WallView, { extent }: Outline, field: Field): Float32Array {
  const cells = finestCells(field);
  const standOff = STAND_OFF * Math.min(...extent.map((side, axis) => side / cells[axis]));
  const values = new Float32Array(corners.length / 3);
  for (let first = 0; first < values.length; first += 3) {
    const triangle = [0, 1, 2].map((corner) => pointAt(corners, first + corner));
    const normal = cross(subtract(triangle[1], triangle[0]), subtract(triangle[2], triangle[0]));
    const inward = scale(normal, -standOff / (length(normal) || 1));
    triangle.forEach((corner, index) => {
      values[first + index] = field.at(...placeOf(extent, add(corner, inward)));
    });
  }
  return values;
}

function isosurfaceIn(
  fields: FrameFields,
  { extent }: Outline,
  shown: Field,
  wish: NonNullable<Wish['isosurface']>,
): Isosurface {
  const lattice = latticeOf(fields.get(wish.field));
  const range = rangeToShow(wish.field, 3, [lattice.values]);
  const { value = valueToShow(wish.field, range) } = wish;
  const surface = isosurfaceOf(lattice, extent, value);
  const values = Float32Array.from({ length: surface.points.length / 3 }, (_value, point) =>
    shown.at(...placeOf(extent, pointAt(surface.points, point))),
  );
  return { ...surface, value, range, values };
}

/** The wish, without what the case cannot show. */
function granted({ setup }: RunView, wish: Wish): Wish {
  const { plane, isSmooth, exaggeration, arrows, streamlines, isosurface } = wish;
  const flows = fieldsOf(setup).some(({ name }) => name === 'speed');
  const flat = {
    plane,
    isSmooth,
    exaggeration,
    field: fieldToShow(setup, wish.field),
    ...(flows && { arrows, streamlines }),
  };
  if (setup.domain.dimension === 2)
    return {
      ...flat,
      plane: FLAT_PLANE,
      streamlines: flat.streamlines && { ...flat.streamlines, inSpace: false },
    };
  return {
    ...flat,
    coloursWalls: wish.coloursWalls,
    volume: wish.volume,
    isosurface: isosurface && {
      ...isosurface,
      field: fieldToShow(setup, isosurface.field || flat.field),
    },
  };
}

function fieldsFor(view: RunView, wish: Wish): Promise<FrameFields> {
  const { plane, field, arrows, streamlines, isosurface, volume, coloursWalls } = wish;
  const isWhole = isosurface || volume || coloursWalls || streamlines?.inSpace;
  const names = [field, isosurface?.field ?? field, arrows || streamlines ? 'speed' : field];
  return loadFields(view, isWhole ? WHOLE_DOMAIN : portionAt(plane), names);
}

/** In 2D the walls follow a frame's own levels. In 3D that is worth the time only if they move. */
const hasMeshWalls = ({ outline, hasMovingWalls }: DrawnCase): boolean =>
  outline.dimension === 3 && !hasMovingWalls;

export function frameWalls(drawn: DrawnCase, { levels }: Snapshot): WallView[] {
  if (hasMeshWalls(drawn)) return meshWalls(drawn);
  const boxes = levels.flatMap(({ boxes: all, parts }, level) =>
    drawn.outline.dimension === 3
      ? all.map((box) => ({ level, box }))
      : parts.map(({ box, fields }) => ({
          level,
          box,
          hasFluid: (cell: number) => fields[VOLUME_FRACTION][cell] > 0,
        })),
  );
  return wallsIn(drawn, levels, boxes);
}

/** Makes the pictures of a run. It keeps the walls and the slice's shape while they stay the same. */
export class Painter {
  #slicer?: { key: string; slicer: Slicer };
  #walls?: { key: string; walls: WallView[] };

  /** `held` has the keys of the parts that the window has already. */
  async paint(view: RunView, asked: Wish, held: readonly string[] = []): Promise<Picture> {
    const wish = granted(view, asked);
    const fields = await fieldsFor(view, wish);
    const start = performance.now();
    const { snapshot } = fields;
    const drawn = view.drawn.at(snapshot.time);
    const { outline } = drawn;
    const levels = snapshot.levels.map(({ cells, boxes }) => ({ cells, boxes }));
    const state = [view.drawn.id, drawn.hasMovingWalls && snapshot.time];
    const keys = {
      walls: hasMeshWalls(drawn) ? MESH_WALLS : keyOf(state, levels),
      shape: keyOf(state, levels, wish.plane, snapshot.levels[0].window),
    };
    if (this.#slicer?.key !== keys.shape) {
      this.#slicer = { key: keys.shape, slicer: new Slicer(drawn, snapshot, wish.plane) };
    }
    const wallsOf = (): WallView[] => {
      const key = view.drawn.id + keys.walls;
      if (this.#walls?.key !== key) this.#walls = { key, walls: frameWalls(drawn, snapshot) };
      return this.#walls.walls;
    };
    const shown = fields.get(wish.field);
    const slice = this.#slicer.slicer.flow(shown, wish.isSmooth);
    const wallValues = wish.coloursWalls
      ? wallsOf().map((wall) => valuesOnWall(wall, outline, shown))
      : undefined;
    const isosurface = wish.isosurface && isosurfaceIn(fields, outline, shown, wish.isosurface);
    const volume = wish.volume ? latticeOf(shown) : undefined;
    const marks = flowMarks(outline, fields, wish, shown);
    const coloured = [slice, isosurface, volume, marks.streamlines].flatMap(
      (part) => part?.values ?? [],
    );
    return {
      time: view.setup.physics?.model === 'poisson' ? undefined : snapshot.time,
      field: wish.field,
      fields: fieldsOf(view.setup).map(({ name }) => name),
      range: rangeToShow(wish.field, outline.dimension, [...coloured, ...(wallValues ?? [])]),
      scene: { ...outline, levels, walls: held.includes(keys.walls) ? [] : wallsOf() },
      slice: held.includes(keys.shape) ? { ...slice, shape: NO_SHAPE } : slice,
      keys,
      wallValues,
      isosurface,
      volume,
      ...marks,
      milliseconds: performance.now() - start,
    };
  }
}
