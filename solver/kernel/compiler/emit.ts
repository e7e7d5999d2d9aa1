import type { AddressType } from '../allocator.ts';
import { Frame, PARAMETERS, RUN_PARAMETERS } from './frame.ts';
import { type Graph, type Operation, type Place, type Term, VARIES } from './graph.ts';
import {
  apply,
  call,
  type Code,
  encodeModule,
  get,
  type Integers,
  integersOf,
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
  private readonly int: Integers;
  private readonly terms: Term[];
  private readonly numbersAddress: number;
  private readonly site: number;
  private readonly run: number;

  constructor(graph: Graph, frame: Frame, numbersAddress: number) {
    this.frame = frame;
    this.int = frame.int;
    this.terms = graph.liveTerms();
    this.numbersAddress = numbersAddress;
    this.site = frame.local('site', this.int.type);
    this.run = frame.local('run', this.int.type);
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
    const length = this.frame.local('length of run', this.int.type);
    const entry = (table: number): Code =>
      this.int.load(this.int.add(get(table), this.int.times(get(run), 4)));
    const body = [
      set(site, entry(RUN_PARAMETERS.firsts)),
      set(length, entry(RUN_PARAMETERS.lengths)),
      this.termsThatVary(VARIES.byRun, 1),
      this.terms.map((term) => this.alignToRun(term)),
      this.row(site, get(length)),
      set(run, this.int.add(get(run), this.int.constant(1))),
    ];
    return repeat(body, this.int.differs(get(run), get(RUN_PARAMETERS.count)));
  }

  /** Along a run, a gather or a scatter is an ordinary access from an origin that has been moved. */
  private alignToRun(term: Term): Code {
    const link = runLinkOf(term);
    if (!link || !('place' in term.operation)) return [];
    const shift = this.int.subtract(get(this.link(link, 0)), this.int.times(get(this.site), 8));
    return set(this.link(term, 0), this.int.add(this.frame.origin(term.operation.place), shift));
  }

  /** A loop over rows or planes, whose first sites step on from the one in the local `start`. */
  private counted(axis: 1 | 2, start: number, inner: (firstSite: number) => Code): Code {
    const left = this.frame.local(`left ${axis}`, this.int.type);
    const firstSite = this.frame.local(`first site ${axis}`, this.int.type);
    const stride = axis === 1 ? PARAMETERS.rowStride : PARAMETERS.planeStride;
    const step = [
      set(firstSite, this.int.add(get(firstSite), get(stride))),
      set(left, this.int.add(get(left), this.int.constant(-1))),
    ];
    return [
      set(left, get(PARAMETERS.size[axis])),
      set(firstSite, get(start)),
      repeat([inner(firstSite), step], this.int.differs(get(left))),
    ];
  }

  private row(firstSite: number, length: Code): Code {
    const { site } = this;
    const end = this.frame.local('end of pairs', this.int.type);
    const work = (width: Width): Code => this.termsThatVary(VARIES.bySite, width);
    const pairsRemain = this.int.differs(get(site), get(end));
    const nextPair = set(site, this.int.add(get(site), this.int.constant(2)));
    return [
      set(site, get(firstSite)),
      set(end, this.int.add(get(site), this.int.and(length, ~1))),
      when(pairsRemain, repeat([work(2), nextPair], pairsRemain)),
      when(this.int.differs(this.int.and(length, 1)), work(1)),
    ];
  }

  private vector(term: Term): number {
    return this.frame.local(`term ${term.id}`, 'v128');
  }

  /** The local that holds a linked site's offset in bytes. */
  private link(term: Term, lane: number): number {
    return this.frame.local(`link ${term.id} ${lane}`, this.int.type);
  }

  private here(place: Place, entryBytes = 8): Code {
    const entry = place.isByRun ? this.run : this.site;
    return this.int.add(this.frame.origin(place), this.int.times(get(entry), entryBytes));
  }

  private alongRun(term: Term): Code {
    return this.int.add(get(this.link(term, 0)), this.int.times(get(this.site), 8));
  }

  private there(place: Place, site: Term, lane: number): Code {
    return this.int.add(this.frame.origin(place), get(this.link(site, lane)));
  }

  private emit(term: Term, width: Width): Code {
    const { operation, operands } = term;
    const laneList = width === 1 ? [0] : [0, 1];
    const operand = (index: number): Code => get(this.vector(operands[index]));
    switch (operation.kind) {
      case 'link':
        return laneList.map((lane) => {
          const entry = this.int.load(
            this.int.add(this.here(operation.place, 4), this.int.constant(4 * lane)),
          );
          return set(this.link(term, lane), this.int.times(entry, 8));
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
        return lanes.loadOne(this.int.constant(this.numbersAddress + 8 * operation.slot));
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
  {
    numbersAddress,
    isOverRuns,
    width,
  }: { numbersAddress: number; isOverRuns: boolean; width: AddressType },
): Uint8Array<ArrayBuffer> {
  const frame = new Frame(graph, integersOf(width));
  const body = new Emitter(graph, frame, numbersAddress).body(isOverRuns);
  const { parameterCount, localTypes } = frame;
  return encodeModule({
    width,
    parameterCount,
    localTypes,
    importCount: graph.functions.length,
    body,
  });
}
