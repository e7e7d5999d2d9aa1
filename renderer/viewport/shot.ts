import type { Vector } from '../../solver/common/vector.ts';
import type { CellFacts } from '../../solver/view/inspection/cell-facts.ts';
import type { Picture, Range, Scene, Slice } from '../../solver/view/scene.ts';
import { formatQuantity } from '../controls/format.ts';
import type { Size } from '../controls/use-size.ts';
import type { Palette } from '../shell/palette.ts';
import type { GivenPose } from './camera.ts';
import { type ColourScale, mapFor, scaleFor } from './colours.ts';
import { titleOf } from './field-names.ts';
import { type Lens, lensOf } from './lens.ts';
import type { ViewState } from './view-store.ts';

/** What one pane looks at. */
export interface Subject {
  readonly scene: Scene;
  readonly slice?: Slice;
  readonly picture?: Picture;
  /** Tells a run from another. */
  readonly label?: string;
}

export interface Legend {
  readonly title: string;
  readonly scale: ColourScale;
}

/** How the set-up wants a wall to look. */
export interface WallLook {
  readonly colour?: string;
  readonly isSelected: boolean;
  readonly isHidden: boolean;
}

/** What the user is pointing at. */
export interface Pointers {
  readonly cell?: CellFacts;
  /** Its ends, as shares of the domain. */
  readonly line?: readonly [Vector, Vector];
}

/** All that the panes have in common. */
export interface Setting {
  readonly view: ViewState;
  readonly camera: GivenPose;
  readonly palette: Palette;
  readonly wallLook?: (names: readonly string[]) => WallLook;
  readonly pointers?: Pointers;
}

/** Everything that makes one pane's picture. */
export interface Shot extends Subject, Setting {
  readonly lens: Lens;
  readonly legend?: Legend;
  readonly caption: string;
}

const FRACTION_LEGEND: Legend = {
  title: 'volume fraction',
  scale: { map: 'Fraction', low: 0, high: 1, isLogarithmic: false },
};

export const unionOf = (ranges: readonly Range[]): Range => [
  Math.min(...ranges.map(([low]) => low)),
  Math.max(...ranges.map(([, high]) => high)),
];

/** Panes that show the same field share its range. */
function legendOf(
  { picture }: Subject,
  all: readonly Subject[],
  view: ViewState,
): Legend | undefined {
  if (!picture) return view.mode === 'mesh' ? FRACTION_LEGEND : undefined;
  const alike = all.flatMap((other) =>
    other.picture?.field === picture.field ? other.picture : [],
  );
  const range = unionOf(alike.map((other) => other.range));
  const map = view.colourMap ?? mapFor(picture.field, range);
  return { title: titleOf(picture.field), scale: scaleFor(range, { ...view, map }) };
}

function captionOf({ label, picture, scene }: Subject, { stretch }: Lens): string {
  const factor = stretch[scene.dimension - 1];
  const time = picture?.time !== undefined && `t = ${formatQuantity(picture.time, 's')}`;
  return [label, time, factor !== 1 && `heights × ${factor}`].filter(Boolean).join(',  ');
}

/** The slice, unless the user has hidden it to see into a flow in space. */
export const shownSlice = (
  { scene, slice, picture }: Subject,
  { showsSlice }: ViewState,
): Slice | undefined => (showsSlice || !picture || scene.dimension === 2 ? slice : undefined);

function lensFor(subject: Subject, view: ViewState, camera: GivenPose, size: Size): Lens {
  const { scene, picture } = subject;
  const isSolid = picture?.isosurface ?? picture?.volume ?? picture?.streamlines?.values;
  return lensOf({
    scene,
    size,
    camera,
    view,
    axis: isSolid ? undefined : shownSlice(subject, view)?.axis,
  });
}

/** The panes stand side by side, unless one above the other shows the domain larger. */
function paneSize(subjects: readonly Subject[], view: ViewState, { width, height }: Size): Size {
  const beside = { width: width / subjects.length, height };
  const stacked = { width, height: height / subjects.length };
  const zoomIn = (size: Size): number =>
    size.height / lensFor(subjects[0], view, {}, size).pose.span;
  return subjects.length > 1 && zoomIn(stacked) > zoomIn(beside) ? stacked : beside;
}

/** A shot for each subject, which share `whole` between them. */
export function shotsOf(subjects: readonly Subject[], setting: Setting, whole: Size): Shot[] {
  const { view, camera } = setting;
  const size = paneSize(subjects, view, whole);
  return subjects.map((subject) => {
    const lens = lensFor(subject, view, camera, size);
    const legend = legendOf(subject, subjects, view);
    return { ...subject, ...setting, lens, legend, caption: captionOf(subject, lens) };
  });
}
