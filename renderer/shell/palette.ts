// The colours of what is drawn on canvases. Those of the page are in theme.css.
import { type Theme, useTheme } from './theme.ts';

export const FONT = '"Inter Variable", system-ui, sans-serif';

const SHARED = {
  walls: ['#aebccd', '#c9bca6', '#a9c4b4', '#bfb0cb', '#d0b0ad', '#a5c3cc'],
  selectedWall: '#6ea8fe',
  levels: ['#1c64f2', '#0ca678', '#ae3ec9', '#0c8599', '#5c940d'],
  levelsOverField: ['#74a7ff', '#63e6be', '#f783ac', '#ffc078', '#b197fc'],
  axes: ['#e5534b', '#46a758', '#4c8dff'],
  series: ['#3b82f6', '#f08c00', '#2f9e44', '#e64980', '#8b5cf6', '#15aabf'],
};

export const PALETTES = {
  light: {
    ...SHARED,
    background: '#f4f6f9',
    text: '#2b333e',
    outline: '#9aa5b3',
    grid: '#e6e9ee',
    wallLine: '#1f2630',
    fluid: '#d5e4f7',
  },
  dark: {
    ...SHARED,
    background: '#12151a',
    text: '#d3d9e2',
    outline: '#525c6b',
    grid: '#292e37',
    wallLine: '#e8ecf2',
    fluid: '#243852',
  },
} satisfies Record<Theme, unknown>;

export type Palette = (typeof PALETTES)[Theme];

export const usePalette = (): Palette => useTheme(({ theme }) => PALETTES[theme]);

/** Red, green and blue from 0 to 1. */
export function rgbOf(hex: string): [number, number, number] {
  const channel = (start: number): number => Number.parseInt(hex.slice(start, start + 2), 16) / 255;
  return [channel(1), channel(3), channel(5)];
}

export const cycled = (colours: readonly string[], index: number): string =>
  colours[index % colours.length];
