import { caseOfKeys } from '../../case/parse-case.ts';
import { parseExpression } from '../../expression/parse.ts';
import { variable } from '../../expression/syntax.ts';
import { importsOf, withFiles } from '../../geometry/testing/meshes.ts';
import { createScalarEngine } from '../../kernel/scalar-engine.ts';
import { Evaluator } from '../../operators/evaluator.ts';
import { evaluateInto } from '../../operators/level-values.ts';
import { Solution } from '../../operators/solution.ts';
import { createSpace } from '../../operators/space.ts';
import { SOLO } from '../../parallel/communicator.ts';
import { Averaging } from '../averaging.ts';
import { Remesher } from '../remesher.ts';
import { transfer } from '../transfer.ts';

const formula = (text) =>
  parseExpression(text, {
    variables: ['x', 'y', 'z', 'density', 'u', 'v', 'w', 'vorticity', 'qCriterion', 'schlieren'],
  });

const arraysOf = (levels) => levels.map(({ space, state }) => ({ space, values: state.values }));

/** Fields that are given by formulas, and that only regridding changes. */
export class StillModel {
  constructor({ geometry = {}, ...keys }, formulas, options = {}) {
    const { communicator = SOLO, engine = createScalarEngine(), valuesAt = 'centroids' } = options;
    const setup = caseOfKeys({ ...keys, geometry: { ...geometry, ...withFiles(geometry) } });
    this.formulas = formulas;
    this.fields = Object.fromEntries(Object.keys(formulas).map((name) => [name, variable(name)]));
    this.spaceOptions = { engine, communicator, valuesAt, ghostWidth: 2 };
    this.remesher = new Remesher({ setup, imports: importsOf(geometry), communicator }, {});
    this.own = [];
    this.moveTo(this.remesher.first);
    this.solution = new Solution(this);
    this.reset();
  }

  levels() {
    return this.own;
  }

  /** Sets every level by the formulas. */
  reset() {
    for (const level of this.own) {
      Object.values(this.formulas).forEach((text, component) => {
        const quantity = { expression: formula(text), time: 0 };
        evaluateInto(level.state.values.component(component), level, quantity);
      });
    }
  }

  averageDown() {
    for (let level = this.own.length - 1; level > 0; level--) {
      const [coarse, fine] = this.own.slice(level - 1);
      new Averaging(fine.space, coarse.space).apply(fine.state.values, coarse.state.values);
    }
  }

  regrid(time, options) {
    this.averageDown();
    const before = this.own;
    this.moveTo(this.remesher.follow(this.solution, time));
    transfer(arraysOf(before), arraysOf(this.own), options);
    this.solution.forget();
  }

  measure(text) {
    return this.solution.measure(formula(text), 0);
  }

  moveTo(mesh) {
    const names = Object.keys(this.formulas);
    this.mesh = mesh;
    this.own = mesh.levels.map((level, index) => {
      if (this.own[index]?.space.layout.level === level) return this.own[index];
      const space = createSpace(level, this.spaceOptions);
      const values = space.engine.heap.values(space.layout.sites, names.length);
      return { space, evaluator: new Evaluator(space), state: { values, names } };
    });
  }
}
