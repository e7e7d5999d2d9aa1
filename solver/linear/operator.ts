import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { greatestCoupling } from './coupling.ts';
import type { Coefficients, Graph } from './graph.ts';
import { Halo } from './halo.ts';
import { applyRow, relaxRow, rowDiagonal, rowResidual } from './operator.kernel.ts';
import { colourOf } from './ordering.ts';
import { type FluxRows, RowAssembler } from './row-assembler.ts';
import { type RunTable, RunTableBuilder } from './run-table.ts';
import { SparseRowsBuilder } from './sparse-rows.ts';
import { type Factors, WideRows } from './wide-rows.ts';

/** Over-relaxing by this much damps short waves fastest (Yavneh 1996). */
const RELAXATION = { 2: 1.05, 3: 1.15 };

export interface OperatorOptions {
  readonly fluxes: FluxRows;
  /** Whether a and β are the same everywhere and for good, so that a run's rows share weights. */
  readonly isUniform: boolean;
}

/** Sorts a graph's rows into runs of each colour, and the rest. */
function tabulate(
  graph: Graph,
  assembler: RowAssembler,
  coefficients: Coefficients,
  isUniform: boolean,
) {
  const width = 2 * graph.grids[0].dimension;
  const colours = [0, 1].map(() => new RunTableBuilder(width, isUniform ? width + 2 : 0));
  const wide = new SparseRowsBuilder();
  const isRead = new Uint8Array(graph.total);
  const { columns, weights } = assembler;
  for (let node = 0; node < graph.count; node++) {
    assembler.assemble(node, coefficients);
    const { length } = assembler;
    for (let entry = 0; entry < length; entry++) isRead[columns[entry]] = 1;
    if (length > width || assembler.reachesFurther) {
      wide.begin(node);
      for (let entry = 0; entry < length; entry++) wide.push(columns[entry], 0);
      continue;
    }
    const table = colours[colourOf(graph.cells, node)];
    for (let entry = 0; entry < width; entry++) {
      table.links[entry] = entry < length ? columns[entry] : node;
      if (isUniform) table.values[entry] = entry < length ? weights[entry] : 0;
    }
    if (isUniform) {
      table.values[width] = assembler.sink;
      table.values[width + 1] = coefficients.masses[node];
    }
    table.add(node);
  }
  return { width, colours, wide: new WideRows(wide.build()), isRead };
}

/** aφ - div(β grad φ) over the volumes of one graph, with zero on its grounds. Collective. */
export class Operator {
  readonly graph: Graph;
  readonly halo: Halo;
  factors: Factors = { massFactor: 1, fluxFactor: 1 };
  private readonly assembler: RowAssembler;
  private readonly colours: readonly RunTable[];
  /** Each node's row, unless the runs hold them. */
  private readonly entries?: ValueArray;
  private readonly wide: WideRows;
  private readonly loops;
  private coupling = Infinity;

  constructor(engine: Engine, graph: Graph, coefficients: Coefficients, options: OperatorOptions) {
    this.graph = graph;
    this.assembler = new RowAssembler(graph, options.fluxes);
    const { width, colours, wide, isRead } = tabulate(
      graph,
      this.assembler,
      coefficients,
      options.isUniform,
    );
    this.colours = colours.map((builder) => builder.build(engine.heap));
    if (!options.isUniform) this.entries = engine.heap.values(graph.count, width + 2);
    this.wide = wide;
    this.halo = new Halo(graph.communicator, graph.copies, (node) => isRead[node] === 1);
    this.loops = {
      apply: engine.loop(applyRow, width),
      residual: engine.loop(rowResidual, width),
      diagonal: engine.loop(rowDiagonal, width),
      relax: engine.loop(relaxRow, width),
    };
    this.update(coefficients);
  }

  /** A uniform operator cannot change, except by its factors. */
  update(coefficients: Coefficients): void {
    const { assembler, wide } = this;
    this.coupling = greatestCoupling(this.graph, coefficients);
    if (this.entries) this.writeEntries(this.entries, coefficients);
    wide.rows.targets.forEach((node, row) => {
      assembler.assemble(node, coefficients);
      wide.set(row, assembler, coefficients.masses[node]);
    });
  }

  apply(values: ValueArray, result: ValueArray): void {
    this.halo.fill(values);
    for (const table of this.colours)
      this.loops.apply(table.runs, { ...this.rowsOf(table), values, result });
    this.wide.apply(this.factors, values.entries, result.entries);
  }

  residual(values: ValueArray, rightSide: ValueArray, result: ValueArray): void {
    this.halo.fill(values);
    for (const table of this.colours) {
      this.loops.residual(table.runs, { ...this.rowsOf(table), values, rightSide, result });
    }
    this.wide.apply(this.factors, values.entries, result.entries, rightSide.entries);
  }

  writeDiagonal(result: ValueArray): void {
    for (const table of this.colours) {
      this.loops.diagonal(table.runs, { ...this.rowsOf(table), values: result, result });
    }
    this.wide.writeDiagonal(this.factors, result.entries);
  }

  /** How far the fluxes outweigh the masses, on any rank. Below 1, relaxation alone converges fast. */
  get stiffness(): number {
    const { massFactor, fluxFactor } = this.factors;
    return massFactor > 0 ? (fluxFactor * this.coupling) / massFactor : Infinity;
  }

  /** One sweep over the red nodes and one over the black, each followed by the wide rows. */
  relax(values: ValueArray, rightSide: ValueArray, wideSweeps = 1): void {
    const relaxation = this.stiffness < 1 ? 1 : RELAXATION[this.graph.grids[0].dimension];
    for (const table of this.colours) {
      this.halo.fill(values);
      this.loops.relax(table.runs, { ...this.rowsOf(table), values, rightSide, relaxation });
      for (let sweep = 0; sweep < wideSweeps; sweep++)
        this.wide.relax(this.factors, values.entries, rightSide.entries);
    }
  }

  private rowsOf({ links, values }: RunTable) {
    const { massFactor, fluxFactor } = this.factors;
    return { links, entries: this.entries ?? values, massFactor, fluxFactor };
  }

  private writeEntries(
    { entries, stride, components }: ValueArray,
    coefficients: Coefficients,
  ): void {
    const { assembler } = this;
    const { targets } = this.wide.rows;
    const width = components - 2;
    for (let node = 0, row = 0; node < this.graph.count; node++) {
      if (row < targets.length && targets[row] === node) {
        row++;
        continue;
      }
      assembler.assemble(node, coefficients);
      const { weights, length } = assembler;
      for (let entry = 0; entry < length; entry++) entries[entry * stride + node] = weights[entry];
      entries[width * stride + node] = assembler.sink;
      entries[(width + 1) * stride + node] = coefficients.masses[node];
    }
  }
}
