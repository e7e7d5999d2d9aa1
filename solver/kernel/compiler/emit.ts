import { Frame, PARAMETERS, RUN_PARAMETERS } from './frame.ts';
import { type Graph, type Operation, type Place, type Term, VARIES } from './graph.ts';
import {
  apply,
  call,
  type Code,
  encodeModule,
  get,
  i32,
  lanes,
  repeat,
  set,
  when,
} from './wasm.ts';

/** A row's last site, if the count is odd, runs through the same code with both lanes alike. */
type Width = 1 | 2;

type Reduce = Extract<Operation, { kind: 'reduce' }>;

const load = (address: Code, width: Width): Code =>
  width === 1 ? lanes.loadOne(address) : lanes.load(address);

const store = (address: Code, vector: Code, width: Width): Code =>
  width === 1 ? lanes.storeOne(address, vector, 0) : lanes.store(address, vector);

/** The link of a run through which a term gathers or scatters, if it does. */
const runLinkOf = ({ operands }: Term): Term | undefined =>
  operands.find(({ type, varies }) => type === 'site' && varies === VARIES.byRun);

class Emitter {
  private readonly frame: Frame;
  private readonly terms: Term[];
  private readonly numbersAddress: number;
  private readonly site: number;
  private readonly run: number;

  constructor(graph: Graph, frame: Frame, numbersAddress: number) {
    this.frame = frame;
    this.terms = graph.liveTerms();
    this.numbersAddress = numbersAddress;
    this.site = frame.local('site', 'i32');
    this.run = frame.local('run', 'i32');
  }

  body(isOverRuns: boolean): Code {
    const uniforms = this.termsThatVary(VARIES.never, 1);
    const loops = isOverRuns ? this.runs() : this.planes();
    const results = this.terms.map((term) =>
      term.operation.kind === 'reduce' ? this.finishReduction(term, term.operation) : [],
    );
    return [this.frame.prologue, uniforms, loops, results];
  }

  private termsThatVary(varies: number, width: Width): Code {
    return this.terms
      .filter((term) => term.varies === varies)
      .map((term) => this.emit(term, width));
  }

  private planes(): Code {
    return this.counted(2, PARAMETERS.first, (plane) =>
      this.counted(1, plane, (row) => this.row(row, get(PARAMETERS.size[0]))),
    );
  }

  private runs(): Code {
    const { run, site } = this;
    const length = this.frame.local('length of run', 'i32');
    const entry = (table: number): Code => i32.load(i32.add(get(table), i32.times(get(run), 4)));
    const body = [
      set(site, entry(RUN_PARAMETERS.firsts)),
      set(length, entry(RUN_PARAMETERS.lengths)),
      this.termsThatVary(VARIES.byRun, 1),
      this.terms.map((term) => this.alignToRun(term)),
      this.row(site, get(length)),
      set(run, i32.add(get(run), i32.constant(1))),
    ];
    return repeat(body, i32.differs(get(run), get(RUN_PARAMETERS.count)));
  }

  /** Along a run, a gather or a scatter is an ordinary access from an origin that has been moved. */
  private alignToRun(term: Term): Code {
    const link = runLinkOf(term);
    if (!link || !('place' in term.operation)) return [];
    const shift = i32.subtract(get(this.link(link, 0)), i32.times(get(this.site), 8));
    return set(this.link(term, 0), i32.add(this.frame.origin(term.operation.place), shift));
  }

  /** A loop over rows or planes, whose first sites step on from the one in the local `start`. */
  private counted(axis: 1 | 2, start: number, inner: (firstSite: number) => Code): Code {
    const left = this.frame.local(`left ${axis}`, 'i32');
    const firstSite = this.frame.local(`first site ${axis}`, 'i32');
    const stride = axis === 1 ? PARAMETERS.rowStride : PARAMETERS.planeStride;
    const step = [
      set(firstSite, i32.add(get(firstSite), get(stride))),
      set(left, i32.add(get(left), i32.constant(-1))),
    ];
    return [
      set(left, get(PARAMETERS.size[axis])),
      set(firstSite, get(start)),
      repeat([inner(firstSite), step], get(left)),
    ];
  }

  private row(firstSite: number, length: Code): Code {
    const { site } = this;
    const end = this.frame.local('end of pairs', 'i32');
    const work = (width: Width): Code => this.termsThatVary(VARIES.bySite, width);
    const pairsRemain = i32.differs(get(site), get(end));
    const nextPair = set(site, i32.add(get(site), i32.constant(2)));
    return [
      set(site, get(firstSite)),
      set(end, i32.add(get(site), i32.and(length, ~1))),
      when(pairsRemain, repeat([work(2), nextPair], pairsRemain)),
      when(i32.and(length, 1), work(1)),
    ];
  }

  private vector(term: Term): number {
    return this.frame.local(`term ${term.id}`, 'v128');
  }

  /** The local that holds a linked site's offset in bytes. */
  private link(term: Term, lane: number): number {
    return this.frame.local(`link ${term.id} ${lane}`, 'i32');
  }

  private here(place: Place, entryBytes = 8): Code {
    const entry = place.isByRun ? this.run : this.site;
    return i32.add(this.frame.origin(place), i32.times(get(entry), entryBytes));
  }

  private alongRun(term: Term): Code {
    return i32.add(get(this.link(term, 0)), i32.times(get(this.site), 8));
  }

  private there(place: Place, site: Term, lane: number): Code {
    return i32.add(this.frame.origin(place), get(this.link(site, lane)));
  }

  private emit(term: Term, width: Width): Code {
    const { operation, operands } = term;
    const laneList = width === 1 ? [0] : [0, 1];
    const operand = (index: number): Code => get(this.vector(operands[index]));
    switch (operation.kind) {
      case 'link':
        return laneList.map((lane) => {
          const entry = i32.load(i32.add(this.here(operation.place, 4), i32.constant(4 * lane)));
          return set(this.link(term, lane), i32.times(entry, 8));
        });
      case 'store':
        return store(this.here(operation.place), operand(0), width);
      case 'scatter':
        if (runLinkOf(term)) return store(this.alongRun(term), operand(0), width);
        return laneList.map((lane) =>
          lanes.storeOne(this.there(operation.place, operands[1], lane), operand(0), lane),
        );
      case 'reduce':
        return this.accumulate(term, operation, width);
      default:
        return set(this.vector(term), this.value(term, width));
    }
  }

  private value(term: Term, width: Width): Code {
    const { operation, operands } = term;
    const vectors = (): Code[] => operands.map((operand) => get(this.vector(operand)));
    switch (operation.kind) {
      case 'number':
        return lanes.loadOne(i32.constant(this.numbersAddress + 8 * operation.slot));
      case 'instruction':
        return apply(operation.instruction, ...vectors());
      case 'call': {
        const result = (lane: number): Code =>
          call(operation.index, ...vectors().map((vector) => lanes.extract(vector, lane)));
        const first = lanes.splat(result(0));
        return width === 1 ? first : lanes.replace(first, 1, result(1));
      }
      case 'gather': {
        if (runLinkOf(term)) return load(this.alongRun(term), width);
        const first = lanes.loadOne(this.there(operation.place, operands[0], 0));
        if (width === 1) return first;
        return lanes.loadInto(first, 1, this.there(operation.place, operands[0], 1));
      }
      default:
        return load(this.here(operation.place), width);
    }
  }

  private accumulator(term: Term, { place, reduction }: Reduce): number {
    const initial = (): Code =>
      reduction === 'add' ? lanes.zero : lanes.loadOne(this.frame.origin(place));
    return this.frame.local(`total ${term.id}`, 'v128', initial);
  }

  private accumulate(term: Term, reduce: Reduce, width: Width): Code {
    const total = this.accumulator(term, reduce);
    const value = get(this.vector(term.operands[0]));
    const countsTwice = width === 1 && reduce.reduction === 'add';
    const once = countsTwice ? lanes.replace(lanes.zero, 0, lanes.extract(value, 0)) : value;
    return set(total, apply(reduce.reduction, get(total), once));
  }

  private finishReduction(term: Term, reduce: Reduce): Code {
    const total = get(this.accumulator(term, reduce));
    const address = this.frame.origin(reduce.place);
    const both = apply(reduce.reduction, total, lanes.splat(lanes.extract(total, 1)));
    return lanes.storeOne(address, apply(reduce.reduction, lanes.loadOne(address), both), 0);
  }
}

/** The module that sweeps a graph over sites. `graph.numbers` are read from `numbersAddress`. */
export function emitModule(
  graph: Graph,
  numbersAddress: number,
  isOverRuns: boolean,
): Uint8Array<ArrayBuffer> {
  const frame = new Frame(graph);
  const body = new Emitter(graph, frame, numbersAddress).body(isOverRuns);
  const { parameterCount, localTypes } = frame;
  return encodeModule({ parameterCount, localTypes, importCount: graph.functions.length, body });
}
