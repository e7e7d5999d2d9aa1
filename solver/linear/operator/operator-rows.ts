import type { Engine } from '../../kernel/engine.ts';
import type { LinkArray, ValueArray } from '../../kernel/heap.ts';
import { span } from '../../kernel/ports.ts';
import { type Coefficients, type Graph, linkOfEnd, nodeBeyond } from '../graph.ts';
import { copyConductances } from './operator.kernel.ts';
import { colourOf } from '../ordering.ts';
import { type FluxRows, RowAssembler } from './row-assembler.ts';
import { RowTerms } from './row-terms.ts';
import { type RunTable, RunTableBuilder } from '../run-table.ts';
import { SparseRowsBuilder } from '../sparse-rows.ts';
import { WideRows } from './wide-rows.ts';

export interface OperatorOptions {
  readonly fluxes: FluxRows;
  /** Whether a and β are the same everywhere and for good, so that a run's rows share weights. */
  readonly isUniform: boolean;
}

/** The conductances of the links and then of the grounds. */
function writeConductances(
  { links }: Graph,
  { transmissions, groundConductances }: Coefficients,
  conductances: Float64Array,
): void {
  const { count, distance } = links;
  for (let link = 0; link < count; link++)
    conductances[link] = transmissions[link] / distance[link];
  conductances.set(groundConductances, count);
}

/** What it takes to work out the entries of an operator again. */
interface Recipe {
  /** Each node's row, for the runs. */
  readonly entries: ValueArray;
  /** They end with a zero, to which the `sources` lead that are not a plain row's links. */
  readonly conductances: ValueArray;
  readonly sources: LinkArray;
  readonly narrowTerms: RowTerms;
  readonly wideTerms: RowTerms;
}

function recipeFor({ heap }: Engine, { count, links, grounds }: Graph, width: number): Recipe {
  const sources = heap.links(count, width);
  sources.entries.fill(links.count + grounds.count);
  return {
    entries: heap.values(count, width + 2),
    conductances: heap.values(links.count + grounds.count + 1),
    sources,
    narrowTerms: new RowTerms(),
    wideTerms: new RowTerms(),
  };
}

/** Sorts a graph's rows into runs of each colour, and the rest. Without a recipe they get their weights. */
class RowSorter {
  readonly colours: RunTableBuilder[];
  readonly wide = new SparseRowsBuilder();
  readonly isRead: Uint8Array;
  private readonly graph: Graph;
  private readonly assembler: RowAssembler;
  private readonly masses: Float64Array;
  private readonly conductances: Float64Array;
  private readonly recipe?: Recipe;
  private readonly width: number;

  constructor(graph: Graph, fluxes: FluxRows, coefficients: Coefficients, recipe?: Recipe) {
    const width = 2 * graph.grids[0].dimension;
    this.graph = graph;
    this.width = width;
    this.recipe = recipe;
    this.assembler = new RowAssembler(graph, fluxes);
    this.masses = coefficients.masses;
    this.colours = [0, 1].map(() => new RunTableBuilder(width, recipe ? 0 : width + 2));
    this.isRead = new Uint8Array(graph.total);
    this.conductances = new Float64Array(recipe ? 0 : graph.links.count + graph.grounds.count);
    if (!recipe) writeConductances(graph, coefficients, this.conductances);
  }

  add(node: number): void {
    const { assembler, width } = this;
    const { starts } = this.graph.adjacency;
    const table = this.colours[colourOf(this.graph.cells, node)];
    if (assembler.isPlain(node) && starts[node + 1] - starts[node] === width) {
      this.setPlain(node, table);
    } else {
      assembler.assemble(node);
      for (let slot = 1; slot < assembler.length; slot++) this.isRead[assembler.columns[slot]] = 1;
      if (assembler.length > 1 + width || assembler.reachesFurther) return this.addWide(node);
      this.setIrregular(node, table);
    }
    if (!this.recipe) table.values[1 + width] = this.masses[node];
    table.add(node);
  }

  private setPlain(node: number, { links, values }: RunTableBuilder): void {
    const { graph, recipe } = this;
    const { starts, ends } = graph.adjacency;
    for (let entry = 0; entry < links.length; entry++) {
      const end = ends[starts[node] + entry];
      links[entry] = nodeBeyond(graph.links, end);
      this.isRead[links[entry]] = 1;
      if (recipe) recipe.sources.set(node, entry, linkOfEnd(end));
      else values[1 + entry] = this.conductances[linkOfEnd(end)];
    }
    if (!recipe) values[0] = 0;
  }

  private setIrregular(node: number, { links, values }: RunTableBuilder): void {
    const { columns, length, terms } = this.assembler;
    const { recipe } = this;
    for (let entry = 0; entry < links.length; entry++)
      links[entry] = 1 + entry < length ? columns[1 + entry] : node;
    if (recipe) recipe.narrowTerms.addRow(terms, node, recipe.entries.stride);
    else terms.addTo(values.fill(0), this.conductances);
  }

  private addWide(node: number): void {
    const { columns, length, terms } = this.assembler;
    const { wide, recipe } = this;
    const first = wide.begin(node);
    for (let slot = 0; slot < length; slot++) wide.push(columns[slot], 0);
    if (recipe) recipe.wideTerms.addRow(terms, first, 1);
    else terms.addTo(wide.weightsSoFar, this.conductances, first);
  }
}

/** The entries of aφ - div(β grad φ) on one graph: runs of each colour, and wide rows. */
export class OperatorRows {
  /** How many neighbours a row in a run has. */
  readonly width: number;
  readonly colours: readonly RunTable[];
  readonly wide: WideRows;
  /** For each node and copy, whether some row reads it. */
  readonly isRead: Uint8Array;
  private readonly graph: Graph;
  private readonly recipe?: Recipe;
  private readonly copy;

  constructor(engine: Engine, graph: Graph, coefficients: Coefficients, options: OperatorOptions) {
    this.graph = graph;
    this.width = 2 * graph.grids[0].dimension;
    if (!options.isUniform) this.recipe = recipeFor(engine, graph, this.width);
    const sorter = new RowSorter(graph, options.fluxes, coefficients, this.recipe);
    for (let node = 0; node < graph.count; node++) sorter.add(node);
    this.colours = sorter.colours.map((builder) => builder.build(engine.heap));
    this.wide = new WideRows(sorter.wide.build());
    this.isRead = sorter.isRead;
    this.copy = engine.loop(copyConductances, this.width);
    this.setFluxes(coefficients);
    this.setMasses(coefficients.masses);
  }

  entriesOf(table: RunTable): ValueArray {
    return this.recipe?.entries ?? table.values;
  }

  /** A uniform operator keeps those that it was made with. */
  setFluxes(coefficients: Coefficients): void {
    if (this.recipe) {
      const { entries, conductances, sources, narrowTerms, wideTerms } = this.recipe;
      writeConductances(this.graph, coefficients, conductances.entries);
      this.copy(span(0, this.graph.count), { sources, conductances, entries });
      narrowTerms.addTo(entries.entries, conductances.entries);
      wideTerms.addTo(this.wide.rows.weights.fill(0), conductances.entries);
    }
    this.wide.sumWeights();
  }

  setMasses(masses: Float64Array): void {
    this.recipe?.entries.component(1 + this.width).entries.set(masses);
    this.wide.setMasses(masses);
  }
}
