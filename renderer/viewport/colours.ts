import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkColorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps';
import type { Range } from '../../solver/view/scene.ts';

const PRESETS = {
  Viridis: 'Viridis (matplotlib)',
  Inferno: 'Inferno (matplotlib)',
  Plasma: 'Plasma (matplotlib)',
  Rainbow: 'Rainbow Desaturated',
  'Cool to warm': 'Cool to Warm',
  Grey: 'Grayscale',
};

/** For volume fractions: whole cells are pale, and the less fluid a cell has, the hotter it is. */
const FRACTION_MAP = {
  Name: 'Fraction',
  ColorSpace: 'RGB',
  RGBPoints: [
    [0, 0.6, 0.07, 0.25],
    [0.45, 0.96, 0.5, 0.15],
    [0.97, 1, 0.87, 0.5],
    [1, 0.8, 0.87, 0.96],
  ].flat(),
};

/** Shades fall off exponentially, so that weak waves show beside strong shocks. */
const SCHLIEREN_MAP = {
  Name: 'Schlieren',
  ColorSpace: 'RGB',
  RGBPoints: Array.from({ length: 33 }, (_knot, knot) => (knot / 32) ** 2).flatMap((share) => {
    const grey = 0.04 + 0.94 * Math.exp(-10 * share);
    return [share, grey, grey, grey];
  }),
};

const OWN_MAPS = { Fraction: FRACTION_MAP, Schlieren: SCHLIEREN_MAP };

export type ColourMapName = keyof typeof PRESETS | keyof typeof OWN_MAPS;

export const MARK_COLOURS = { split: '#d6249f', sealed: '#12b886' };

/** The map that suits a field. */
export function mapFor(field: string, [low, high]: Range): ColourMapName {
  if (field === 'schlieren') return 'Schlieren';
  return low < 0 && low === -high ? 'Cool to warm' : 'Viridis';
}

export const isDark = (map: ColourMapName = 'Viridis'): boolean =>
  ['Viridis', 'Inferno', 'Plasma'].includes(map);

/** The colour of lines that are to show over a map. */
export const inkOn = (map?: ColourMapName): string => (isDark(map) ? '#f4f6f9' : '#14181f');

export const FIELD_MAPS = Object.keys(PRESETS).filter(
  (name): name is ColourMapName => name in PRESETS,
);

export const STEPS = 256;

/** A logarithmic scale whose values reach zero shows this many decades. */
const FALLBACK_DECADES = 4;

export interface ColourScale {
  readonly map: ColourMapName;
  readonly low: number;
  readonly high: number;
  readonly isLogarithmic: boolean;
}

const tables = new Map<ColourMapName, Uint8Array>();

/** `STEPS` colours of a map, as red, green, blue and alpha. */
export function colourTable(name: ColourMapName): Uint8Array {
  const known = tables.get(name);
  if (known) return known;
  const preset =
    name === 'Fraction' || name === 'Schlieren'
      ? OWN_MAPS[name]
      : vtkColorMaps.getPresetByName(PRESETS[name]);
  const transfer = vtkColorTransferFunction.newInstance();
  // Without a colour space of its own, a preset gets one that puts a false band in Viridis.
  transfer.applyColorMap({ ...preset, ColorSpace: preset.ColorSpace ?? 'RGB' });
  const [first, last] = transfer.getRange();
  const table = new Uint8Array(4 * STEPS).fill(255);
  const colour = [0, 0, 0];
  for (let step = 0; step < STEPS; step++) {
    transfer.getColor(first + ((last - first) * step) / (STEPS - 1), colour);
    table.set(
      colour.map((channel) => Math.round(255 * channel)),
      4 * step,
    );
  }
  tables.set(name, table);
  return table;
}

/** The scale that was asked for, with each end that is not given taken from the range. */
export function scaleFor(
  range: Range,
  asked: Omit<ColourScale, 'low' | 'high'> & Partial<ColourScale>,
): ColourScale {
  const { map, low = range[0], high = range[1] } = asked;
  const isLogarithmic = asked.isLogarithmic && high > 0;
  return {
    map,
    isLogarithmic,
    high,
    low: isLogarithmic && low <= 0 ? high / 10 ** FALLBACK_DECADES : low,
  };
}

/** Whether the range is only the round-off of single precision, which must not show as a pattern. */
export const isUniform = ({ low, high }: ColourScale): boolean =>
  Math.abs(high - low) <= 1e-6 * Math.max(Math.abs(low), Math.abs(high));

/** Equal scales have equal keys. */
export const scaleKey = (scale: ColourScale): string => JSON.stringify(scale);

/** Tells where a value lies on the scale: 0 at its low end and 1 at its high end. */
export function shareOn(scale: ColourScale): (value: number) => number {
  const { low, high, isLogarithmic } = scale;
  if (isUniform(scale)) return () => 0.5;
  if (!isLogarithmic) return (value) => (value - low) / (high - low);
  const decades = Math.log(high / low);
  return (value) => (value > 0 ? Math.log(value / low) / decades : 0);
}

/** One pixel for each value. Where a value is NaN, the pixel is clear. */
export function paint(values: Float32Array, scale: ColourScale): Uint8ClampedArray<ArrayBuffer> {
  const table = new Uint32Array(colourTable(scale.map).buffer);
  const pixels = new Uint32Array(values.length);
  const shareOf = shareOn(scale);
  values.forEach((value, index) => {
    if (Number.isNaN(value)) return;
    const share = Math.max(0, Math.min(1, shareOf(value)));
    pixels[index] = table[Math.round(share * (STEPS - 1))];
  });
  return new Uint8ClampedArray(pixels.buffer);
}
