import '@kitware/vtk.js/Rendering/Profiles/Geometry';
import type vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkLight, { type ILightInitialValues } from '@kitware/vtk.js/Rendering/Core/Light';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import { add, scale } from '../../solver/common/vector.ts';
import { rgbOf } from '../shell/palette.ts';
import { type Annotations, annotate } from './annotations.ts';
import { axesOf } from './camera.ts';

/** The domain is at most 1 across, so from here the camera is always outside it. */
const CAMERA_DISTANCE = 4;

/** Lines are moved this share of the view towards the camera, so that a surface never hides its own. */
const LINE_LIFT = 0.004;

/** Lights that move with the camera: a key from the upper left, and a fill. */
const LIGHTS: ILightInitialValues[] = [
  { position: [-0.5, 0.8, 1], intensity: 0.8 },
  { position: [0.7, -0.2, 0.8], intensity: 0.3 },
];

/** Everything that makes one picture. */
export interface Shot extends Annotations {
  readonly surfaces: readonly vtkActor[];
  readonly lines: readonly vtkActor[];
}

/** Draws shots with vtk.js, and lays their annotations over them. */
export class Stage {
  readonly #renderer = vtkRenderer.newInstance();
  readonly #window = vtkRenderWindow.newInstance();
  readonly #view = vtkOpenGLRenderWindow.newInstance();
  #actors: readonly vtkActor[] = [];

  constructor() {
    this.#window.addRenderer(this.#renderer);
    this.#window.addView(this.#view);
    for (const settings of LIGHTS) {
      const light = vtkLight.newInstance(settings);
      light.setLightTypeToCameraLight();
      this.#renderer.addLight(light);
    }
    this.#renderer.getActiveCamera().setParallelProjection(true);
  }

  /** Fills `canvas` with the shot, at `pixelRatio` pixels to each of the shot's own. */
  draw(shot: Shot, canvas: HTMLCanvasElement, pixelRatio: number): void {
    const [width, height] = [shot.size.width, shot.size.height].map((side) =>
      Math.round(side * pixelRatio),
    );
    this.#cast([...shot.surfaces, ...shot.lines]);
    this.#aim(shot);
    this.#renderer.setBackground(...rgbOf(shot.palette.background));
    this.#view.setSize(width, height);
    this.#window.render();
    Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d');
    const rendered = this.#view.getCanvas();
    if (!context || !rendered) return;
    context.drawImage(rendered, 0, 0);
    context.scale(pixelRatio, pixelRatio);
    annotate(context, shot);
  }

  #cast(actors: readonly vtkActor[]): void {
    for (const actor of this.#actors) {
      if (!actors.includes(actor)) this.#renderer.removeActor(actor);
    }
    for (const actor of actors) this.#renderer.addActor(actor);
    this.#actors = actors;
  }

  #aim({ pose, lines }: Shot): void {
    const camera = this.#renderer.getActiveCamera();
    const { up, toward } = axesOf(pose);
    camera.setPosition(...add(pose.focus, scale(toward, CAMERA_DISTANCE)));
    for (const line of lines) line.setPosition(...scale(toward, LINE_LIFT * pose.span));
    camera.setFocalPoint(...pose.focus);
    camera.setViewUp(...up);
    camera.setParallelScale(pose.span / 2);
    camera.setClippingRange(CAMERA_DISTANCE / 100, 2 * CAMERA_DISTANCE);
    this.#renderer.updateLightsGeometryToFollowCamera();
  }
}
