import type { Engine } from '../../kernel/engine.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { Coupling } from './coupling.ts';
import type { Coefficients, Factors, Graph } from '../graph.ts';
import { Halo } from '../halo.ts';
import { type OperatorOptions, OperatorRows } from './operator-rows.ts';
import { applyRow, relaxRow, rowDiagonal, rowResidual } from './operator.kernel.ts';
import type { RunTable } from '../run-table.ts';

/** Over-relaxing by this much damps short waves fastest (Yavneh 1996). */
const RELAXATION = { 2: 1.05, 3: 1.15 };

/** aφ - div(β grad φ) over the volumes of one graph, with zero on its grounds. Collective. */
export class Operator {
  readonly graph: Graph;
  readonly halo: Halo;
  factors: Factors = { massFactor: 1, fluxFactor: 1 };
  private readonly rows: OperatorRows;
  private readonly coupling: Coupling;
  private readonly loops;
  private greatestCoupling: number;

  constructor(engine: Engine, graph: Graph, coefficients: Coefficients, options: OperatorOptions) {
    this.graph = graph;
    this.rows = new OperatorRows(engine, graph, coefficients, options);
    const { width, isRead } = this.rows;
    this.halo = new Halo(graph.communicator, graph.copies, (node) => isRead[node] === 1);
    this.loops = {
      apply: engine.loop(applyRow, width),
      residual: engine.loop(rowResidual, width),
      diagonal: engine.loop(rowDiagonal, width),
      relax: engine.loop(relaxRow, width),
    };
    this.coupling = new Coupling(graph);
    this.coupling.setTransmissions(coefficients.transmissions);
    this.greatestCoupling = this.coupling.greatest(coefficients.masses);
  }

  /** A uniform operator cannot change, except by its factors. */
  update(coefficients: Coefficients): void {
    this.rows.setFluxes(coefficients);
    this.coupling.setTransmissions(coefficients.transmissions);
    this.updateMasses(coefficients.masses);
  }

  updateMasses(masses: Float64Array): void {
    this.rows.setMasses(masses);
    this.greatestCoupling = this.coupling.greatest(masses);
  }

  apply(values: ValueArray, result: ValueArray): void {
    this.halo.fill(values);
    for (const table of this.rows.colours)
      this.loops.apply(table.runs, { ...this.rowsOf(table), values, result });
    this.rows.wide.apply(this.factors, values.entries, result.entries);
  }

  residual(values: ValueArray, rightSide: ValueArray, result: ValueArray): void {
    this.halo.fill(values);
    for (const table of this.rows.colours) {
      this.loops.residual(table.runs, { ...this.rowsOf(table), values, rightSide, result });
    }
    this.rows.wide.apply(this.factors, values.entries, result.entries, rightSide.entries);
  }

  writeDiagonal(result: ValueArray): void {
    for (const table of this.rows.colours) {
      this.loops.diagonal(table.runs, { ...this.rowsOf(table), values: result, result });
    }
    this.rows.wide.writeDiagonal(this.factors, result.entries);
  }

  /** How far the fluxes outweigh the masses, on any rank. Below 1, relaxation alone converges fast. */
  get stiffness(): number {
    const { massFactor, fluxFactor } = this.factors;
    return massFactor > 0 ? (fluxFactor * this.greatestCoupling) / massFactor : Infinity;
  }

  /**
   * One sweep over the red nodes, the black ones and the wide rows. Those are swept between the colours
   * too where that costs little, or the sweep is to be thorough.
   */
  relax(values: ValueArray, rightSide: ValueArray, isThorough = false): void {
    const relaxation = this.stiffness < 1 ? 1 : RELAXATION[this.graph.grids[0].dimension];
    const { colours, wide } = this.rows;
    const isDoubled = isThorough || wide.rows.columns.length < this.graph.count;
    const wideSweeps = [Number(isDoubled), isThorough ? 2 : 1];
    colours.forEach((table, colour) => {
      this.halo.fill(values);
      this.loops.relax(table.runs, { ...this.rowsOf(table), values, rightSide, relaxation });
      for (let sweep = 0; sweep < wideSweeps[colour]; sweep++)
        wide.relax(this.factors, values.entries, rightSide.entries);
    });
  }

  private rowsOf(table: RunTable) {
    const { massFactor, fluxFactor } = this.factors;
    return { links: table.links, entries: this.rows.entriesOf(table), massFactor, fluxFactor };
  }
}
