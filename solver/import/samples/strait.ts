import { asciiGrid } from './ascii-grid.ts';

const bump = (distance: number, width: number): number => Math.exp(-((distance / width) ** 2));

/** A strait from west to east, 30 m deep, with a sill, a headland on its north shore and an islet. */
function heightAt(x: number, y: number): number {
  const south = 350 + 120 * Math.sin(x / 700);
  const north = 2700 - 900 * bump(x - 3000, 600);
  const across = (2 * y - south - north) / (north - south);
  const depth = 30 - 16 * bump(x - 3000, 450);
  const islet = 34 * bump(Math.hypot(x - 4500, y - 1100), 260);
  return Number(((depth * Math.tanh(1.5 * (across ** 2 - 1))) / Math.tanh(1.5) + islet).toFixed(1));
}

/** The text of `assets/examples/samples/strait.asc`. */
export const straitGrid = (): string =>
  asciiGrid({ size: [120, 60], corner: [0, 0], step: 50 }, heightAt);
