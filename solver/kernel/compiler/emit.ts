import { Frame, PARAMETERS } from './frame.ts';
import type { Graph, Operation, Place, Term } from './graph.ts';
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

class Emitter {
  private readonly frame: Frame;
  private readonly terms: Term[];
  private readonly numbersAddress: number;
  private readonly site: number;

  constructor(graph: Graph, frame: Frame, numbersAddress: number) {
    this.frame = frame;
    this.terms = graph.liveTerms();
    this.numbersAddress = numbersAddress;
    this.site = frame.local('site', 'i32');
  }

  body(): Code {
    const uniforms = this.terms.filter((term) => term.isUniform).map((term) => this.emit(term, 1));
    const planes = this.counted(2, PARAMETERS.first, (plane) =>
      this.counted(1, plane, (row) => this.row(row)),
    );
    const results = this.terms.map((term) =>
      term.operation.kind === 'reduce' ? this.finishReduction(term, term.operation) : [],
    );
    return [this.frame.prologue, uniforms, planes, results];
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

  private row(firstSite: number): Code {
    const { site } = this;
    const end = this.frame.local('end of pairs', 'i32');
    const length = get(PARAMETERS.size[0]);
    const varying = this.terms.filter((term) => !term.isUniform);
    const work = (width: Width): Code => varying.map((term) => this.emit(term, width));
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
    return i32.add(this.frame.origin(place), i32.times(get(this.site), entryBytes));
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
      case 'store': {
        const address = this.here(operation.place);
        return width === 1
          ? lanes.storeOne(address, operand(0), 0)
          : lanes.store(address, operand(0));
      }
      case 'scatter':
        return laneList.map((lane) =>
          lanes.storeOne(this.there(operation.place, operands[1], lane), operand(0), lane),
        );
      case 'reduce':
        return this.accumulate(term, operation, width);
      default:
        return set(this.vector(term), this.value(term, width));
    }
  }

  private value({ operation, operands }: Term, width: Width): Code {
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
        const first = lanes.loadOne(this.there(operation.place, operands[0], 0));
        if (width === 1) return first;
        return lanes.loadInto(first, 1, this.there(operation.place, operands[0], 1));
      }
      default:
        return (width === 1 ? lanes.loadOne : lanes.load)(this.here(operation.place));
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
export function emitModule(graph: Graph, numbersAddress: number): Uint8Array<ArrayBuffer> {
  const frame = new Frame(graph);
  const body = new Emitter(graph, frame, numbersAddress).body();
  const { parameterCount, localTypes } = frame;
  return encodeModule({ parameterCount, localTypes, importCount: graph.functions.length, body });
}
