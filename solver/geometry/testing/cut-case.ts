import { caseOfKeys } from '../../case/parse-case.ts';
import { boxOfSize, cellAt, cellCount, cellIndex } from '../../common/box.ts';
import { kindAt, OUTSIDE, REGULAR } from '../cut-cells.ts';
import { Cutter } from '../cutter.ts';
import { buildFluid } from '../fluid.ts';
import { baseGrid, cellVolume, wrapCell } from '../grid.ts';
import { describeUnresolved } from '../unresolved.ts';
import { importsOf, withFiles } from './meshes.ts';

export const unitDomain = (...cells) => ({
  min: cells.map(() => 0),
  max: cells.map(() => 1),
  cells,
});

/** A cutter for a case's geometry. A `surface` shape gives its `triangles` in place of a file. */
export function cutterOf(domain, geometry, { time, ...options } = {}) {
  const setup = caseOfKeys({ domain, geometry: withFiles(geometry) });
  return new Cutter(buildFluid(setup, importsOf(geometry), time), baseGrid(setup.domain), options);
}

export function nextCell(grid, cell, side) {
  return wrapCell(
    grid,
    cell.map((index, axis) => (axis === side >> 1 ? index + 2 * (side & 1) - 1 : index)),
  );
}

/** The volumes of the connected regions, largest first. */
function regionsOf(grid, cut) {
  const { box, volumes, faces } = cut;
  const cells = cellCount(box);
  const leaders = Int32Array.from({ length: cells + volumes.count }, (_, node) => node);
  const find = (node) => {
    while (leaders[node] !== node) node = leaders[node] = leaders[leaders[node]];
    return node;
  };
  const firsts = new Int32Array(cells);
  for (let volume = volumes.count - 1; volume >= 0; volume--) firsts[volumes.cell[volume]] = volume;
  const beside = (index, side) => cellIndex(box, ...nextCell(grid, cellAt(box, index), side));
  const sizes = new Float64Array(leaders.length);
  for (let index = 0; index < cells; index++) {
    if (kindAt(cut, index) !== REGULAR) continue;
    sizes[index] = 1;
    for (let axis = 0; axis < grid.dimension; axis++) {
      if (!grid.periodic[axis] && cellAt(box, index)[axis] === 0) continue;
      const next = beside(index, 2 * axis);
      if (kindAt(cut, next) === REGULAR) leaders[find(index)] = find(next);
    }
  }
  for (let volume = 0; volume < volumes.count; volume++) {
    sizes[cells + volume] = volumes.fraction[volume];
    for (let face = volumes.firstFace[volume]; face < volumes.firstFace[volume + 1]; face++) {
      if (faces.neighbour[face] === OUTSIDE) continue;
      const next = beside(volumes.cell[volume], faces.side[face]);
      const node =
        kindAt(cut, next) === REGULAR ? next : cells + firsts[next] + faces.neighbour[face];
      leaders[find(cells + volume)] = find(node);
    }
  }
  const regions = new Map();
  sizes.forEach(
    (size, node) => size > 0 && regions.set(find(node), (regions.get(find(node)) ?? 0) + size),
  );
  return [...regions.values()].map((size) => size * cellVolume(grid)).sort((a, b) => b - a);
}

/** Cuts the whole domain as one box, and sums it up. */
export function cutCase(domain, geometry, options) {
  const cutter = cutterOf(domain, geometry, options);
  const { fluid, grid } = cutter;
  const cut = cutter.cut(boxOfSize(grid.cells));
  const regions = regionsOf(grid, cut);
  const areas = {};
  cut.walls.area.forEach((area, wall) => {
    const name = fluid.surfaces[cut.walls.surface[wall]].join('<');
    areas[name] = (areas[name] ?? 0) + area;
  });
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const warnings = [...fluid.warnings, ...describeUnresolved(fluid, cutter.unresolved)];
  return {
    cutter,
    grid,
    cut,
    regions,
    volume: sum(regions),
    area: sum(cut.walls.area),
    areas,
    warnings,
  };
}
