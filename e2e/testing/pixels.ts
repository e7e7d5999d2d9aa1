import { PNG } from 'pngjs';

export const readPng = (bytes) => PNG.sync.read(bytes);

const colourAt = ({ data }, pixel) => [...data.subarray(4 * pixel, 4 * pixel + 3)];

export const isNear =
  (colour, tolerance = 24) =>
  (other) =>
    colour.every((channel, index) => Math.abs(channel - other[index]) <= tolerance);

/** The pixels whose colour passes a test, above the strip that holds the axes and the legend. */
export function pixelsWhere(image, test, rows = [0, 0.85]) {
  const [first, last] = rows.map((share) => Math.floor(share * image.height) * image.width);
  const found = [];
  for (let pixel = first; pixel < last; pixel++) {
    if (test(colourAt(image, pixel)))
      found.push([pixel % image.width, Math.floor(pixel / image.width)]);
  }
  return found;
}

export const shareWhere = (image, test, rows) =>
  pixelsWhere(image, test, rows).length / (image.width * image.height);

/** The share of pixels in which two pictures of one size plainly differ. */
export function shareChanged(before, after) {
  let changed = 0;
  for (let pixel = 0; pixel < before.width * before.height; pixel++) {
    if (!isNear(colourAt(before, pixel))(colourAt(after, pixel))) changed++;
  }
  return changed / (before.width * before.height);
}

/** The ends and the middle of Viridis, as published with matplotlib. */
export const VIRIDIS = { low: [68, 1, 84], middle: [33, 145, 140], high: [253, 231, 37] };

/** The selected shape is blue, however it is lit. */
export const isSelectedWall = ([red, green, blue]) =>
  blue > red + 40 && blue > green + 20 && green > red;

/** Cut cells run from yellow to red. */
export const isCutCell = ([red, , blue]) => red > blue + 60;
