import { create } from 'zustand';
import type { Case } from '../../solver/case/schema/case.ts';
import { allShapes } from '../../solver/case/schema/geometry.ts';
import { Symmetry } from '../../solver/case/symmetry.ts';
import { FLAT_PLANE, type Plane, type Wish } from '../../solver/messages/view.ts';
import type { GivenPose } from './camera.ts';
import type { ColourMapName } from './colours.ts';

export type Mode = 'geometry' | 'mesh' | 'results';

/** How 3D walls show beside a slice or a flow. */
export type WallStyle = 'cut' | 'glass' | 'solid' | 'hidden';

export interface ViewState {
  readonly mode: Mode;
  readonly plane: Plane;
  /** While it is empty, the model's usual field shows. */
  readonly field: string;
  /** The saved frame to show. With none, the view follows the newest state. */
  readonly frame?: number;
  /** With none, each field has the map that suits it. */
  readonly colourMap?: ColourMapName;
  readonly isLogarithmic: boolean;
  /** Fixed ends of the colour range. An end that is not given follows the picture. */
  readonly low?: number;
  readonly high?: number;
  /** With none, only a terrain is stretched. */
  readonly exaggeration?: number;
  readonly isMirrored: boolean;
  readonly isSmooth: boolean;
  readonly showsSlice: boolean;
  readonly showsCells: boolean;
  readonly showsBoxes: boolean;
  readonly showsRulers: boolean;
  readonly walls: WallStyle;
  readonly coloursWalls: boolean;
  readonly showsContours: boolean;
  readonly contours: number;
  readonly showsArrows: boolean;
  readonly arrows: number;
  readonly showsStreamlines: boolean;
  readonly streamlines: number;
  readonly streamlinesInSpace: boolean;
  readonly showsIsosurface: boolean;
  /** While it is empty, the isosurface is of the shown field. */
  readonly isoField: string;
  readonly isoValue?: number;
  readonly showsVolume: boolean;
  readonly volumeOpacity: number;
}

const FOR_NEW_CASE = {
  mode: 'geometry',
  field: '',
  frame: undefined,
  isLogarithmic: false,
  low: undefined,
  high: undefined,
  exaggeration: undefined,
  showsSlice: true,
  coloursWalls: false,
  showsIsosurface: false,
  isoField: '',
  isoValue: undefined,
  showsVolume: false,
} as const;

export const useView = create<ViewState>(() => ({
  ...FOR_NEW_CASE,
  plane: FLAT_PLANE,
  isMirrored: true,
  isSmooth: true,
  showsCells: false,
  showsBoxes: true,
  showsRulers: false,
  walls: 'cut',
  showsContours: false,
  contours: 20,
  showsArrows: false,
  arrows: 36,
  showsStreamlines: false,
  streamlines: 44,
  streamlinesInSpace: false,
  volumeOpacity: 0.5,
}));

/** Where the user has put the camera. What is not given follows the scene and the window. */
export const useCamera = create<GivenPose>(() => ({}));

export function fitView(): void {
  useCamera.setState(({ yaw, pitch }) => ({ yaw, pitch }), true);
}

/** Just under the surface, a level slice shows all of a sea. */
const UNDER_SURFACE = 0.95;

const isSea = ({ domain, geometry }: Case): boolean =>
  domain.max[2] === 0 && allShapes(geometry).some(({ shape }) => shape.type === 'terrain');

/** Where a slice starts: for the most part in the middle of the whole, as on a symmetry plane. */
export function firstPlane(setup: Case | undefined, axis: number): Plane {
  if (setup && axis === 2 && isSea(setup)) return { axis, position: UNDER_SURFACE };
  const plane = setup && new Symmetry(setup).planes[axis];
  return { axis, position: plane === undefined ? 0.5 : Number(plane !== setup?.domain.min[axis]) };
}

export function resetView(setup?: Case): void {
  useView.setState({ ...FOR_NEW_CASE, plane: firstPlane(setup, FLAT_PLANE.axis) });
  useCamera.setState({}, true);
}

/** A range or a value that was fixed for one field means nothing for the next. */
export function showField(field: string): void {
  useView.setState(({ isoField, isoValue, coloursWalls }) => ({
    field,
    coloursWalls: coloursWalls || field === 'wallShearStress',
    low: undefined,
    high: undefined,
    isoValue: isoField ? isoValue : undefined,
  }));
}

export const planeOf = ({ plane }: ViewState, dimension: number): Plane =>
  dimension === 2 ? FLAT_PLANE : plane;

/** What to ask the host for. It leaves out what the case cannot show. */
export function wishOf(view: ViewState): Wish {
  const { field, isSmooth, coloursWalls, showsArrows, showsStreamlines } = view;
  const streamlines = { density: view.streamlines, inSpace: view.streamlinesInSpace };
  return {
    plane: view.plane,
    field,
    isSmooth,
    coloursWalls,
    exaggeration: showsArrows || showsStreamlines ? view.exaggeration : undefined,
    arrows: showsArrows ? view.arrows : undefined,
    streamlines: showsStreamlines ? streamlines : undefined,
    isosurface: view.showsIsosurface ? { field: view.isoField, value: view.isoValue } : undefined,
    volume: view.showsVolume,
  };
}
