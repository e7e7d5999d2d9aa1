import { createHash } from 'node:crypto';
import { fieldsOf } from '../case/schema/fields.ts';
import { FLAT_PLANE, MESH_WALLS, type Plane, type Wish } from '../messages/view.ts';
import { VOLUME_FRACTION } from '../output/cell-fields.ts';
import type { Snapshot } from '../output/snapshot.ts';
import type { DrawnCase } from './drawn-case.ts';
import { fieldToShow, type FrameFields } from './fields/frame-fields.ts';
import { rangeToShow, withCentresInFluid } from './fields/ranges.ts';
import { flowMarks } from './flow/flow-marks.ts';
import { isosurfaceIn, latticeOf, valuesOnWall } from './in-space.ts';
import { remembered } from './remembered.ts';
import { loadFields, type RunView, WHOLE_DOMAIN } from './run-view.ts';
import type { Picture, Range, WallView } from './scene.ts';
import { portionAt, Slicer } from './slices/slicer.ts';
import { meshWalls, wallsIn } from './walls.ts';

const NO_SHAPE = { corners: new Float32Array(), places: new Float32Array() };

const keyOf = (...parts: unknown[]): string =>
  createHash('sha1').update(JSON.stringify(parts)).digest('base64');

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

type Coloured = Pick<Picture, 'slice' | 'volume' | 'isosurface' | 'streamlines' | 'wallValues'>;

function rangeOver(
  parts: Coloured,
  { setup }: RunView,
  fields: FrameFields,
  slicer: Slicer,
  name: string,
): Range {
  const { slice, volume, isosurface, streamlines, wallValues = [] } = parts;
  const ofCells = [slice.values, ...(volume ? [volume.values] : [])];
  const isAtCentres = setup.physics?.model === 'heat' || setup.physics?.model === 'poisson';
  if (isAtCentres) {
    const fractions = fields.get(VOLUME_FRACTION);
    ofCells[0] = withCentresInFluid(slice.values, slicer.cells(fractions).values);
    if (volume) ofCells[1] = withCentresInFluid(volume.values, latticeOf(fractions).values);
  }
  const ofPoints = [isosurface?.values, streamlines?.values].filter(
    (values) => values !== undefined,
  );
  return rangeToShow(name, setup.domain.dimension, [...ofCells, ...ofPoints, ...wallValues]);
}

function keysOf(drawn: DrawnCase, { time, levels }: Snapshot, plane: Plane): Picture['keys'] {
  const mesh = [drawn.id, drawn.hasMovingWalls && time, levels.map(({ boxes }) => boxes)];
  return {
    walls: hasMeshWalls(drawn) ? MESH_WALLS : keyOf(mesh),
    shape: keyOf(mesh, plane, levels[0].window),
  };
}

/** Makes the pictures of a run. It keeps the walls and the slice's shape while they stay the same. */
export class Painter {
  readonly #slicers = remembered<Slicer>();
  readonly #walls = remembered<WallView[]>();

  /** `held` has the keys of the parts that the window has already. */
  async paint(view: RunView, asked: Wish, held: readonly string[] = []): Promise<Picture> {
    const wish = granted(view, asked);
    const fields = await fieldsFor(view, wish);
    const start = performance.now();
    const { snapshot } = fields;
    const { time } = snapshot;
    const { outline, id } = view.drawn;
    const keys = keysOf(view.drawn, snapshot, wish.plane);
    const hasWalls = held.includes(keys.walls);
    const slicer = await this.#slicers(
      keys.shape,
      async () => new Slicer(view.drawn.at(time), snapshot, wish.plane),
    );
    const walls =
      hasWalls && !wish.coloursWalls
        ? []
        : await this.#walls(id + keys.walls, async () => frameWalls(view.drawn.at(time), snapshot));
    const shown = fields.get(wish.field);
    const parts = {
      slice: slicer.flow(shown, wish.isSmooth),
      wallValues: wish.coloursWalls
        ? walls.map((wall) => valuesOnWall(wall, outline, shown))
        : undefined,
      isosurface: wish.isosurface && isosurfaceIn(fields, outline, shown, wish.isosurface),
      volume: wish.volume ? latticeOf(shown) : undefined,
      ...flowMarks(outline, fields, wish, shown),
    };
    const levels = snapshot.levels.map(({ cells, boxes }) => ({ cells, boxes }));
    return {
      ...parts,
      time: view.setup.physics?.model === 'poisson' ? undefined : time,
      field: wish.field,
      fields: fieldsOf(view.setup).map(({ name }) => name),
      range: rangeOver(parts, view, fields, slicer, wish.field),
      scene: { ...outline, levels, walls: hasWalls ? [] : walls },
      slice: held.includes(keys.shape) ? { ...parts.slice, shape: NO_SHAPE } : parts.slice,
      keys,
      milliseconds: performance.now() - start,
    };
  }
}
