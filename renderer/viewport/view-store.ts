import { create } from 'zustand';
import type { Plane } from '../../solver/view/scene.ts';
import type { Pose } from './camera.ts';
import type { ColourMapName } from './colours.ts';

export type Mode = 'geometry' | 'mesh' | 'results';

/** How 3D walls show beside a slice. */
export type WallStyle = 'cut' | 'glass' | 'solid' | 'hidden';

interface ViewState {
  readonly mode: Mode;
  readonly plane: Plane;
  readonly field: string;
  /** The saved frame to show. With none, the view follows the newest state. */
  readonly frame?: number;
  readonly colourMap: ColourMapName;
  readonly isLogarithmic: boolean;
  /** Fixed ends of the colour range. An end that is not given follows the slice. */
  readonly low?: number;
  readonly high?: number;
  readonly isSmooth: boolean;
  readonly showsBoxes: boolean;
  readonly walls: WallStyle;
}

const FOR_NEW_CASE = {
  mode: 'geometry',
  plane: { axis: 2, position: 0.5 },
  field: 'density',
  frame: undefined,
  low: undefined,
  high: undefined,
} as const;

export const useView = create<ViewState>(() => ({
  ...FOR_NEW_CASE,
  colourMap: 'Viridis',
  isLogarithmic: false,
  isSmooth: true,
  showsBoxes: true,
  walls: 'cut',
}));

/** Where the user has put the camera. What is not given follows the scene and the window. */
export const useCamera = create<Partial<Pose>>(() => ({}));

export function fitView(): void {
  useCamera.setState(({ focus: _focus, span: _span, ...direction }) => direction, true);
}

export function resetView(): void {
  useView.setState(FOR_NEW_CASE);
  useCamera.setState({}, true);
}

export const planeOf = ({ plane }: ViewState, dimension: number): Plane =>
  dimension === 2 ? FOR_NEW_CASE.plane : plane;
