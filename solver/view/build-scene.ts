import { boxOfSize } from '../common/box.ts';
import { wallPolygons } from '../geometry/drawing.ts';
import { FLAT_PLANE } from '../messages/view.ts';
import type { DrawnCase } from './drawn-case.ts';
import { thinned } from './fields/lattice.ts';
import { surveyMesh } from './inspection/mesh-survey.ts';
import { sliceOfCuts } from './inspection/mesh-slice.ts';
import type { Scene, Slice } from './scene.ts';
import { levelsOf, meshWalls, wallsOf } from './walls.ts';

/** A quick first look, with no mesh and about `budget` cells. In 2D it has the fluid too. */
export function sketchScene(drawn: DrawnCase, budget: number): { scene: Scene; slice?: Slice } {
  const { domain } = drawn.setup;
  const cells = thinned(domain.cells, domain.dimension, budget);
  const [cutter, box] = [drawn.cutterOn(cells, true), boxOfSize(cells)];
  const walls = wallsOf(drawn, wallPolygons(cutter, box));
  const scene = { ...drawn.outline, levels: [{ cells: domain.cells, boxes: [] }], walls };
  if (domain.dimension === 3) return { scene };
  const levels = [{ cells, boxes: [box], cuts: [cutter.cut(box)] }];
  return { scene, slice: sliceOfCuts(drawn, levels, FLAT_PLANE, { isRough: true }) };
}

/** The preview has no solution for such rules to follow. A run has, so nothing is wrong. */
const OF_SOLUTION_RULES = /^Rules that follow a solution/;

/** The mesh, with its walls as the solver sees them. */
export function meshScene(drawn: DrawnCase): Scene {
  const { mesh, outline } = drawn;
  const warnings = mesh.report.warnings.filter((warning) => !OF_SOLUTION_RULES.test(warning));
  return {
    ...outline,
    levels: levelsOf(mesh),
    walls: meshWalls(drawn),
    report: { ...mesh.report, warnings },
    survey: surveyMesh(mesh),
  };
}
