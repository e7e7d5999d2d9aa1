import { caseOfKeys } from '../../case/parse-case.ts';
import { cellAt, cellCount, forEachCell, intersectBoxes } from '../../common/box.ts';
import { cross, length, subtract } from '../../common/vector.ts';
import { kindAt, REGULAR } from '../../geometry/cut-cells.ts';
import { pointInCell } from '../../geometry/grid.ts';
import { loadImports } from '../../import/load-imports.ts';
import { cellsIn, partOf } from '../../output/snapshot.ts';
import { DrawnCase } from '../drawn-case.ts';

export async function drawnCase(keys) {
  const setup = caseOfKeys({ physics: { model: 'compressible', gas: { gamma: 1.4 } }, ...keys });
  return new DrawnCase(setup, await loadImports(setup));
}

function fieldsOn(grid, cut, formulas, names) {
  const volumeFraction = new Float32Array(cellCount(cut.box));
  forEachCell(
    cut.box,
    (_i, _j, _k, cell) => (volumeFraction[cell] = Number(kindAt(cut, cell) === REGULAR)),
  );
  for (let row = 0; row < cut.volumes.count; row++)
    volumeFraction[cut.volumes.cell[row]] += cut.volumes.fraction[row];
  const valuesOf = (formula = () => 0) =>
    volumeFraction.map((fraction, cell) =>
      fraction > 0 ? formula(...pointInCell(grid, cellAt(cut.box, cell))) : 0,
    );
  return {
    volumeFraction,
    ...Object.fromEntries(names.map((name) => [name, valuesOf(formulas[name])])),
  };
}

/** A run whose fields are functions of x, y and z, taken at the centres of a case's cells. */
export async function exactRun(keys, formulas, time = 0) {
  const drawn = await drawnCase(keys);
  const sample = async (portion) => ({
    time,
    levels: drawn.mesh.levels.map(({ grid, boxes, cuts }) => {
      const window = cellsIn(portion, grid.cells);
      const parts = [...cuts.values()].flatMap((cut) => {
        const box = intersectBoxes(cut.box, window);
        return box
          ? [partOf(box, { box: cut.box, fields: fieldsOn(grid, cut, formulas, portion.names) })]
          : [];
      });
      return { cells: grid.cells, boxes, window, parts };
    }),
  });
  return { setup: drawn.setup, drawn, sample };
}

/** Each `count` points of an array. */
export const groupsOf = (coordinates, count, size = 3) =>
  Array.from({ length: coordinates.length / size / count }, (_group, group) =>
    Array.from({ length: count }, (_point, point) => {
      const start = size * (count * group + point);
      return [...coordinates.subarray(start, start + size)];
    }),
  );

export const areaOf = (corners) =>
  groupsOf(corners, 3).reduce(
    (sum, [a, b, c]) => sum + length(cross(subtract(b, a), subtract(c, a))) / 2,
    0,
  );

/** What the window would show at the centroid of each triangle of a slice. */
export function shownOn({ shape, size, values, marks }) {
  const centroid = (points) =>
    points[0].map((_entry, axis) => points.reduce((sum, point) => sum + point[axis], 0) / 3);
  const places = groupsOf(shape.places, 3, 2).map(centroid);
  return groupsOf(shape.corners, 3).map((triangle, index) => {
    const [u, v] = places[index];
    let [sum, total] = [0, 0];
    for (const column of [Math.floor(u - 0.5), Math.floor(u + 0.5)]) {
      for (const row of [Math.floor(v - 0.5), Math.floor(v + 0.5)]) {
        const weight = (1 - Math.abs(column + 0.5 - u)) * (1 - Math.abs(row + 0.5 - v));
        const value = values[column + size[0] * row];
        if (!Number.isNaN(value)) [sum, total] = [sum + weight * value, total + weight];
      }
    }
    const cell = Math.floor(u) + size[0] * Math.floor(v);
    const area = areaOf(Float64Array.from(triangle.flat()));
    return {
      point: centroid(triangle),
      area,
      blended: sum / total,
      own: values[cell],
      mark: marks?.[cell],
    };
  });
}

export const SQUARE = { min: [0, 0], max: [1, 1], cells: [32, 32] };
export const CUBE = { min: [0, 0, 0], max: [1, 1, 1], cells: [24, 24, 24] };

export const refinedIn = (center, radius, levels = 1) => ({
  levels,
  where: [{ region: { type: 'sphere', center, radius } }],
});
