import '@kitware/vtk.js/Rendering/Profiles/Geometry';
import vtkLight, { type ILightInitialValues } from '@kitware/vtk.js/Rendering/Core/Light';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkRenderWindowInteractor from '@kitware/vtk.js/Rendering/Core/RenderWindowInteractor';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import { add, scale, ZERO } from '../../../solver/common/vector.ts';
import { rgbOf } from '../../shell/palette.ts';
import { axesOf } from '../camera.ts';
import type { Lens } from '../lens.ts';
import type { Shot } from '../shot.ts';
import { castFlowLines, castOutlines } from './line-props.ts';
import { Prop } from './props.ts';
import { castSlice } from './slice-prop.ts';
import { castIsosurface, Cloud } from './solid-props.ts';
import { castWalls } from './wall-props.ts';

/** In sizes of the domain. From here the camera is always outside it. */
const CAMERA_DISTANCE = 4;

/** Lines are moved this share of the view towards the camera, so that a surface never hides its own. */
const LINE_LIFT = 0.004;

/** Lights that move with the camera: a key from the upper left, and a fill. */
const LIGHTS: ILightInitialValues[] = [
  { position: [-0.5, 0.8, 1], intensity: 0.8 },
  { position: [0.7, -0.2, 0.8], intensity: 0.3 },
];

/** Draws shots with vtk.js. */
export class Stage {
  readonly #renderer = vtkRenderer.newInstance();
  readonly #window = vtkRenderWindow.newInstance();
  readonly #view = vtkOpenGLRenderWindow.newInstance();
  #props = new Map<string, Prop>();
  #cloud?: Cloud;

  constructor() {
    this.#window.addRenderer(this.#renderer);
    this.#window.addView(this.#view);
    // It is bound to nothing, but a volume asks it whether the view is in motion.
    this.#window.setInteractor(vtkRenderWindowInteractor.newInstance());
    for (const settings of LIGHTS) {
      const light = vtkLight.newInstance(settings);
      light.setLightTypeToCameraLight();
      this.#renderer.addLight(light);
    }
    this.#renderer.getActiveCamera().setParallelProjection(true);
  }

  /** The shot without its annotations, at `pixelRatio` pixels to each of its own. */
  draw(shot: Shot, pixelRatio: number): HTMLCanvasElement | null {
    const { size } = shot.lens;
    this.#renderer.removeAllViewProps();
    this.#cast(shot, pixelRatio);
    for (const prop of this.#props.values()) this.#place(prop, shot.lens, pixelRatio);
    this.#castCloud(shot);
    this.#aim(shot.lens);
    this.#renderer.setBackground(...rgbOf(shot.palette.background));
    this.#view.setSize(Math.ceil(size.width * pixelRatio), Math.ceil(size.height * pixelRatio));
    this.#view.traverseAllPasses();
    return this.#view.getCanvas();
  }

  #cast(shot: Shot, pixelRatio: number): void {
    const earlier = this.#props;
    this.#props = new Map();
    const cast = (name: string): Prop => {
      // vtk.js draws wide lines with another shader, and does not change over when a width does.
      const key = `${name} at ${pixelRatio}`;
      const prop = earlier.get(key) ?? new Prop();
      this.#props.set(key, prop);
      return prop;
    };
    for (const castPart of [castSlice, castIsosurface, castOutlines, castFlowLines, castWalls]) {
      castPart(cast, shot, pixelRatio);
    }
  }

  #place(
    { actors, property, lineWidth }: Prop,
    { stretch, mirror, pose }: Lens,
    pixelRatio: number,
  ): void {
    const [actor, image] = actors;
    const lift = lineWidth ? scale(axesOf(pose).toward, LINE_LIFT * pose.span) : ZERO;
    if (lineWidth) property.setLineWidth(lineWidth * pixelRatio);
    actor.setScale(...stretch);
    actor.setPosition(...lift);
    this.#renderer.addActor(actor);
    if (mirror === undefined) return;
    image.setScale(stretch[0], -stretch[1], stretch[2]);
    image.setPosition(...add(lift, [0, 2 * mirror, 0]));
    this.#renderer.addActor(image);
  }

  #castCloud(shot: Shot): void {
    const { picture, legend } = shot;
    if (!picture?.volume || !legend) return void (this.#cloud = undefined);
    this.#cloud ??= new Cloud();
    this.#cloud.show(picture.volume, legend.scale, shot);
    this.#renderer.addVolume(this.#cloud.volume);
  }

  #aim({ pose, scene, stretch }: Lens): void {
    const camera = this.#renderer.getActiveCamera();
    const { up, toward } = axesOf(pose);
    const distance = CAMERA_DISTANCE * Math.max(1, scene.extent[2] * stretch[2]);
    camera.setPosition(...add(pose.focus, scale(toward, distance)));
    camera.setFocalPoint(...pose.focus);
    camera.setViewUp(...up);
    camera.setParallelScale(pose.span / 2);
    camera.setClippingRange(distance / 100, 2 * distance);
    this.#renderer.updateLightsGeometryToFollowCamera();
  }
}
