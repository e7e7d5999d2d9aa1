// Turns the stores into what the stage draws. Each part is made again only when its data change.
import type vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import { useMemo } from 'react';
import type { FieldSlice, Scene, Slice } from '../../solver/view/scene.ts';
import { useCase } from '../case/case-store.ts';
import { textAt } from '../case/plain-values.ts';
import { formatQuantity } from '../controls/format.ts';
import type { Size } from '../controls/use-size.ts';
import { usePreview } from '../preview/preview-store.ts';
import { useResults } from '../runs/results-store.ts';
import { cycled, rgbOf, usePalette } from '../shell/palette.ts';
import { linesActor } from './actors.ts';
import type { Legend } from './annotations.ts';
import { axesOf, type Pose, poseFor } from './camera.ts';
import { type ColourScale, paint, scaleFor } from './colours.ts';
import { unitOfField } from './field-units.ts';
import { blockEdges, boxOutlines } from './outlines.ts';
import { sliceActors } from './slice-actor.ts';
import type { Shot } from './stage.ts';
import { useCamera, useView } from './view-store.ts';
import { wallActors } from './wall-actors.ts';

const FRACTION_SCALE: ColourScale = { map: 'Fraction', low: 0, high: 1, isLogarithmic: false };
const FRACTION_LEGEND: Legend = { title: 'volume fraction', scale: FRACTION_SCALE };

interface Subject {
  readonly scene?: Scene;
  readonly slice?: Slice;
  readonly field?: FieldSlice;
}

/** What the current mode looks at. */
export function useSubject(): Subject {
  const mode = useView((view) => view.mode);
  const [preview, results] = [usePreview(), useResults()];
  if (mode === 'results' && results.scene) return results;
  const showsSlice = mode === 'mesh' || preview.scene?.dimension === 2;
  return { scene: preview.scene, slice: showsSlice ? preview.slice : undefined };
}

function useLegend(field: FieldSlice | undefined): Legend | undefined {
  const { mode, colourMap: map, isLogarithmic, low, high } = useView();
  return useMemo(() => {
    if (!field) return mode === 'mesh' ? FRACTION_LEGEND : undefined;
    const unit = unitOfField(field.name);
    const scale = scaleFor(field.values, { map, isLogarithmic, low, high });
    return { title: unit ? `${field.name} (${unit})` : field.name, scale };
  }, [field, mode, map, isLogarithmic, low, high]);
}

function plainPixels(count: number, colour: string): Uint8ClampedArray<ArrayBuffer> {
  const rgba = [...rgbOf(colour), 1];
  return new Uint8ClampedArray(4 * count).map((_entry, index) => 255 * rgba[index % 4]);
}

function useSliceActors({ slice, field }: Subject, legend: Legend | undefined): vtkActor[] {
  const { fluid } = usePalette();
  const isSmooth = useView((view) => view.isSmooth && view.mode === 'results');
  const showsGrid = useView(({ mode }) => mode === 'mesh');
  const layers = useMemo(
    () => (slice ? sliceActors(slice, { isSmooth, showsGrid }) : []),
    [slice, isSmooth, showsGrid],
  );
  return useMemo(
    () =>
      layers.map(({ actor, colour, fractions }) => {
        const values = field?.values ?? fractions;
        colour(legend ? paint(values, legend.scale) : plainPixels(values.length, fluid));
        return actor;
      }),
    [layers, field, legend, fluid],
  );
}

function useWallActors({ scene, slice }: Subject, pose: Pose | undefined): vtkActor[] {
  const palette = usePalette();
  const name = useCase(({ data, selection }) =>
    selection[0] === 'boundaries' ? String(selection[1]) : textAt(data, [...selection, 'name']),
  );
  const selected = useView(({ mode }) => (mode === 'geometry' ? name : undefined));
  const style = useView(({ walls }) => (slice ? walls : 'solid'));
  const isSeenFromAbove =
    slice !== undefined && pose !== undefined && axesOf(pose).toward[slice.axis] > 0;
  const walls = useMemo(() => scene && wallActors(scene), [scene]);
  return useMemo(
    () => walls?.({ style, palette, selected, slice, isSeenFromAbove }) ?? [],
    [walls, style, palette, selected, slice, isSeenFromAbove],
  );
}

function useLineActors({ scene, slice }: Subject): vtkActor[] {
  const palette = usePalette();
  const boxed = useView(({ mode, showsBoxes }) =>
    mode === 'mesh' && showsBoxes ? slice : undefined,
  );
  return useMemo(() => {
    if (!scene) return [];
    const domain = linesActor(
      Float32Array.from(blockEdges([0, 0, 0], scene.extent)),
      palette.outline,
    );
    if (!boxed) return [domain];
    const boxes = scene.levels.map((level, index) =>
      linesActor(boxOutlines(scene, level, boxed), cycled(palette.levels, index), 1.5),
    );
    return [domain, ...boxes];
  }, [scene, boxed, palette]);
}

export function useShot(size: Size): Shot | undefined {
  const subject = useSubject();
  const { scene, slice, field } = subject;
  const [palette, camera] = [usePalette(), useCamera()];
  const pose = useMemo(
    () => scene && poseFor({ scene, slice }, size, camera),
    [scene, slice, size, camera],
  );
  const legend = useLegend(field);
  const slices = useSliceActors(subject, legend);
  const outlines = useLineActors(subject);
  const walls = useWallActors(subject, pose);
  return useMemo(() => {
    if (!scene || !pose) return undefined;
    const isFlat = scene.dimension === 2;
    const surfaces = isFlat ? slices : [...slices, ...walls];
    const lines = isFlat ? [...outlines, ...walls] : outlines;
    const caption = field && `t = ${formatQuantity(field.time, 's')}`;
    return { scene, size, palette, legend, pose, surfaces, lines, caption };
  }, [scene, size, palette, legend, pose, slices, outlines, walls, field]);
}
