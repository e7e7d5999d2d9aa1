// A slice is the true polygons of the fluid, and a texture with a pixel for each cell, so a new
// frame costs one upload and no geometry. A pixel holds the cell's place on the colour scale, and
// the shader blends those places before it looks up a colour or finds a contour.
import { MARKS } from '../../../solver/messages/view.ts';
import type { Slice } from '../../../solver/view/scene.ts';
import { rgbOf } from '../../shell/palette.ts';
import { colourTable, inkOn, MARK_COLOURS, scaleKey, shareOn, STEPS } from '../colours.ts';
import { type Shot, shownSlice } from '../shot.ts';
import { arrayOf, type Cast, polyDataOf } from './props.ts';

/** Places from -1 to 2 are stored in 24 bits. Alpha is 0 without fluid, and else 255 less the mark. */
const CODES = 2 ** 24 - 1;

const vec3 = (colour: string): string => `vec3(${rgbOf(colour).join()})`;

const DECLARATIONS = `
  uniform float blend, grid, bands, pixelRatio;
  uniform vec3 ink;
  float shareIn(vec4 pixel) {
    return dot(round(pixel.rgb * 255.0), vec3(65536.0, 256.0, 1.0)) * 3.0 / ${CODES}.0 - 1.0;
  }`;

const SHADER = `
  vec2 place = tcoordVCVSOutput;
  vec2 lean = fract(place - 0.5);
  float sum = 0.0, total = 0.0;
  for (int corner = 0; corner < 4; corner++) {
    ivec2 next = ivec2(corner & 1, corner >> 1);
    vec4 pixel = texelFetch(texture1, ivec2(floor(place - 0.5)) + next, 0);
    vec2 weights = mix(1.0 - lean, lean, vec2(next));
    float weight = weights.x * weights.y * ceil(pixel.a);
    sum += weight * shareIn(pixel);
    total += weight;
  }
  vec4 own = texelFetch(texture1, ivec2(place), 0);
  float blended = sum / max(total, 1e-9);
  float share = blend > 0.0 || own.a == 0.0 ? blended : shareIn(own);
  int shade = int(clamp(share, 0.0, 1.0) * ${STEPS - 1}.0 + 0.5);
  diffuseColor = texelFetch(texture1, ivec2(shade, textureSize(texture1, 0).y - 1), 0).rgb;
  opacity = 1.0;

  int mark = 255 - int(own.a * 255.0 + 0.5);
  if (mark == ${MARKS.split}) diffuseColor = ${vec3(MARK_COLOURS.split)};
  if (mark == ${MARKS.sealed}) diffuseColor = mix(diffuseColor, ${vec3(MARK_COLOURS.sealed)}, 0.75);

  // The cells' edges and the contours fade out as they come within a few pixels of each other.
  vec2 cellsPerPixel = fwidth(place) * pixelRatio;
  vec2 toEdge = abs(fract(place + 0.5) - 0.5) / cellsPerPixel;
  vec2 edge = (1.0 - min(toEdge, 1.0)) * (1.0 - smoothstep(0.12, 0.5, cellsPerPixel));
  diffuseColor *= 1.0 - 0.4 * grid * max(edge.x, edge.y);
  float band = blended * bands;
  float bandsPerPixel = length(vec2(dFdx(band), dFdy(band))) * pixelRatio;
  if (band > 0.5 && band < bands - 0.5 && bandsPerPixel > 1e-4) {
    float toContour = abs(fract(band + 0.5) - 0.5) / bandsPerPixel;
    float line = (1.0 - smoothstep(0.2, 1.0, toContour)) * (1.0 - 0.7 * smoothstep(0.2, 1.0, bandsPerPixel));
    diffuseColor = mix(diffuseColor, ink, 0.7 * line);
  }
  if (total < 1e-6) discard;`;

const after = (marker: string, code: string) => ({
  shaderType: 'Fragment',
  originalValue: marker,
  replacementValue: `${marker}\n${code}`,
  replaceFirst: true,
});

const ShaderReplacements = [
  after('//VTK::TCoord::Dec', DECLARATIONS),
  after('//VTK::TCoord::Impl', SHADER),
];

/** The atlas, and in a last row the colour map. Without a legend, all the fluid has one colour. */
function pixelsOf({ size, values, marks }: Slice, { legend, palette }: Shot): Uint8Array {
  const pixels = new Uint8Array(4 * size[0] * (size[1] + 1));
  const shareOf = legend ? shareOn(legend.scale) : () => 0;
  for (let cell = 0; cell < values.length; cell++) {
    if (Number.isNaN(values[cell])) continue;
    const code = Math.max(0, Math.min(1, (shareOf(values[cell]) + 1) / 3)) * CODES;
    pixels[4 * cell] = code >> 16;
    pixels[4 * cell + 1] = code >> 8;
    pixels[4 * cell + 2] = code;
    pixels[4 * cell + 3] = 255 - ((legend && marks?.[cell]) || 0);
  }
  const plain = rgbOf(palette.fluid).map((channel) => Math.round(255 * channel));
  pixels.set(legend ? colourTable(legend.scale.map) : plain, 4 * values.length);
  return pixels;
}

interface Program {
  setUniformf(name: string, value: number): void;
  setUniform3f(name: string, ...values: number[]): void;
}

function setUniforms(program: Program, { view, picture, legend }: Shot, pixelRatio: number): void {
  const uniforms = {
    pixelRatio,
    blend: Number(picture !== undefined && view.isSmooth),
    grid: Number(picture ? view.showsCells : view.mode === 'mesh'),
    bands: picture && view.showsContours ? view.contours + 1 : 0,
  };
  for (const [name, value] of Object.entries(uniforms)) program.setUniformf(name, value);
  program.setUniform3f('ink', ...rgbOf(inkOn(legend?.scale.map)));
}

export function castSlice(cast: Cast, shot: Shot, pixelRatio: number): void {
  const { view, legend, palette } = shot;
  const slice = shownSlice(shot, view);
  if (!slice?.shape.corners.length) return;
  const prop = cast('slice')
    .shape([slice.shape], () => {
      const data = polyDataOf(slice.shape.corners, 3);
      data.getPointData().setTCoords(arrayOf(2, slice.shape.places));
      return data;
    })
    .pixels([slice, legend && scaleKey(legend.scale), palette], slice.size[0], () =>
      pixelsOf(slice, shot),
    );
  prop.property.setLighting(false);
  for (const actor of prop.actors) actor.setForceOpaque(true);
  const callback = (_data: unknown, buffers: { getProgram(): Program }): void =>
    setUniforms(buffers.getProgram(), shot, pixelRatio);
  // Changed in place, since a new object would have the shader built again.
  Object.assign(prop.mapper.getViewSpecificProperties(), {
    OpenGL: { ShaderReplacements },
    ShadersCallbacks: [{ callback }],
  });
}
