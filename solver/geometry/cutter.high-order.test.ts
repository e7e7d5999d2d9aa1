import { expect, test } from 'vitest';
import { cellAt, cellCount } from '../common/box.ts';
import { kindAt, REGULAR } from './cut-cells.ts';
import { wholeMoments } from './moments/divergence.ts';
import { Monomials } from './moments/monomials.ts';
import { cutCase, unitDomain } from './testing/cut-case.ts';
import { faultsOf, faultsOfBoxing } from './testing/faults.ts';
import { boxTriangles } from './testing/meshes.ts';

const cutAtOrder4 = (cells, geometry) => cutCase(unitDomain(...cells), geometry, { order: 4 });

const rowOf = (column, row, width) => [...column.subarray(row * width, (row + 1) * width)];

/** ∫ x^p dV over the fluid, from the moments of its cells. */
function fluidMoment({ grid, cut }, power) {
  const monomials = Monomials.of(grid.dimension, cut.moments.degree);
  const inMetres = (series, index) => {
    const centre = cellAt(cut.box, index).map((entry) => entry + 0.5);
    const moment = monomials.moved(series, centre)[monomials.indexOf(power)];
    return power.reduce((value, p, axis) => value * grid.spacing[axis] ** (p + 1), moment);
  };
  let sum = 0;
  for (let index = 0; index < cellCount(cut.box); index++) {
    if (kindAt(cut, index) === REGULAR) sum += inMetres(wholeMoments(monomials), index);
  }
  cut.volumes.cell.forEach((index, volume) => {
    sum += inMetres(rowOf(cut.moments.volumes, volume, monomials.count), index);
  });
  return sum;
}

/** The largest misfit of ∫ ∂ξ^p/∂ξ_a dV = ∮ ξ^p n_a dA, over all volumes, powers and axes. */
function divergenceMisfit({ grid, cut }) {
  const { volumes, faces, moments } = cut;
  const { count, powers, lowered } = Monomials.of(grid.dimension, moments.degree);
  const cellVolume = grid.spacing.reduce((a, b) => a * b);
  let largest = 0;
  for (let volume = 0; volume < volumes.count; volume++) {
    for (let axis = 0; axis < grid.dimension; axis++) {
      powers.forEach((power, at) => {
        let misfit =
          power[axis] && -power[axis] * moments.volumes[volume * count + lowered[axis][at]];
        for (let face = volumes.firstFace[volume]; face < volumes.firstFace[volume + 1]; face++) {
          const side = faces.side[face];
          if (side >> 1 === axis) misfit += (2 * (side & 1) - 1) * moments.faces[face * count + at];
        }
        for (let wall = volumes.firstWall[volume]; wall < volumes.firstWall[volume + 1]; wall++) {
          const flux = moments.wallNormals[(wall * grid.dimension + axis) * count + at];
          misfit += (flux * grid.spacing[axis]) / cellVolume;
        }
        largest = Math.max(largest, Math.abs(misfit));
      });
    }
  }
  return largest;
}

test('a ball has its volume, area and inertia to high order, wherever it lies', () => {
  const radius = 0.31;
  const ball = cutAtOrder4([18, 20, 22], {
    fluid: [{ type: 'sphere', center: [0.512, 0.487, 0.461], radius }],
  });
  const volume = (4 / 3) * Math.PI * radius ** 3;
  expect(faultsOf(ball.grid, ball.cut)).toEqual([]);
  expect(ball.regions).toHaveLength(1);
  expect(ball.volume / volume).toBeCloseTo(1, 6);
  expect(ball.area / (4 * Math.PI * radius ** 2)).toBeCloseTo(1, 5);
  expect(fluidMoment(ball, [2, 0, 0]) / volume).toBeCloseTo(radius ** 2 / 5 + 0.512 ** 2, 6);
  expect(divergenceMisfit(ball)).toBeLessThan(1e-9);
  expect(faultsOfBoxing(ball.cutter, ball.cut, { low: [2, 3, 4], high: [9, 11, 10] })).toEqual([]);
});

test('a disc that bulges through a face without passing a corner keeps that sliver', () => {
  const disc = { type: 'sphere', center: [16.5 / 32, 0.5], radius: 0.25 + 1e-4 };
  for (const [key, area] of [
    ['fluid', Math.PI * disc.radius ** 2],
    ['solid', 1 - Math.PI * disc.radius ** 2],
  ]) {
    const { grid, cut, volume, regions } = cutAtOrder4([32, 32], { [key]: [disc] });
    expect(faultsOf(grid, cut)).toEqual([]);
    expect(regions).toHaveLength(1);
    expect(volume).toBeCloseTo(area, 7);
  }
});

test.each([2, 3])('flat walls have exact polynomial moments in %iD', (dimension) => {
  const [min, max] = [
    [0.13, 0.25, -0.2],
    [0.77, 0.68, 0.9],
  ];
  const block = cutAtOrder4([7, 8, 5].slice(0, dimension), {
    fluid: [{ type: 'surface', triangles: boxTriangles(min, max) }],
  });
  const power = dimension === 3 ? [1, 2, 1] : [3, 1];
  const exact = power.reduce(
    (product, p, axis) =>
      (product * (max[axis] ** (p + 1) - Math.max(min[axis], 0) ** (p + 1))) / (p + 1),
    1,
  );
  expect(fluidMoment(block, power)).toBeCloseTo(exact, 14);
  expect(divergenceMisfit(block)).toBeLessThan(1e-13);
});

test('where curved walls meet, the cells are still valid and far better than second order', () => {
  const discs = [0.4, 0.6].map((x) => ({ type: 'sphere', center: [x, 0.51], radius: 0.25 }));
  const lens = 2 * 0.25 ** 2 * Math.acos(0.1 / 0.25) - 0.2 * Math.sqrt(0.25 ** 2 - 0.01);
  const { grid, cut, volume } = cutAtOrder4([40, 40], { fluid: discs });
  expect(faultsOf(grid, cut)).toEqual([]);
  expect(Math.abs(volume - (2 * Math.PI * 0.25 ** 2 - lens))).toBeLessThan(1e-5);
});

test('an ordinary run has no higher moments', () => {
  const { cut } = cutCase(unitDomain(8, 8), {
    solid: [{ type: 'sphere', center: [0.5, 0.5], radius: 0.3 }],
  });
  expect(cut.moments).toBeUndefined();
});
