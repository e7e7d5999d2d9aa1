import type { Vector } from '../../common/vector.ts';

export type Arithmetic =
  'add' | 'sub' | 'mul' | 'div' | 'neg' | 'abs' | 'sqrt' | 'floor' | 'pmin' | 'pmax';
export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';
export type Logic = 'and' | 'or' | 'not';
export type Instruction = Arithmetic | Comparison | Logic | 'select';
export type Reduction = 'add' | 'pmin' | 'pmax';

/** One component of one array, `offset` cells from the current site. */
export interface Place {
  readonly array: number;
  readonly component: number;
  readonly offset: Vector;
  /** Whether the array has an entry for each run, rather than for each site. */
  readonly isByRun: boolean;
}

export type Operation =
  | { readonly kind: 'number'; readonly slot: number }
  | { readonly kind: 'instruction'; readonly instruction: Instruction }
  | { readonly kind: 'call'; readonly index: number }
  | { readonly kind: 'load' | 'link' | 'gather' | 'store' | 'scatter'; readonly place: Place }
  | { readonly kind: 'reduce'; readonly place: Place; readonly reduction: Reduction };

export type TermType = 'number' | 'condition' | 'site' | 'effect';

/** How often a term must be worked out: before the loops, for each run, or at each site. */
export const VARIES = { never: 0, byRun: 1, bySite: 2 } as const;

/** A value that is not known until the kernel runs, or an effect that it has. */
export class Term {
  readonly id: number;
  readonly type: TermType;
  readonly operation: Operation;
  readonly operands: readonly Term[];
  readonly varies: number;

  constructor(id: number, type: TermType, operation: Operation, operands: readonly Term[]) {
    this.id = id;
    this.type = type;
    this.operation = operation;
    this.operands = operands;
    const ofPlace = ({ isByRun }: Place): number => (isByRun ? VARIES.byRun : VARIES.bySite);
    const own = 'place' in operation ? ofPlace(operation.place) : VARIES.never;
    this.varies = Math.max(own, ...operands.map((operand) => operand.varies));
  }

  /** Catches whatever the rewrite left alone, such as `Math.sin(term)` or `list[term]`. */
  [Symbol.toPrimitive](): never {
    throw new Error('A traced value was used as a plain number. Use the functions of math.ts.');
  }
}

function slotOf<Item>(list: Item[], item: Item): number {
  const slot = list.findIndex((other) => Object.is(other, item));
  return slot >= 0 ? slot : list.push(item) - 1;
}

/** What one run of a kernel on symbolic values did, in order, with no work recorded twice. */
export class Graph {
  /** The names of the inputs that are arrays. */
  readonly arrays: string[] = [];
  /** Constants, and the names of the inputs that are numbers. */
  readonly numbers: (number | string)[] = [];
  readonly functions: ((a: number, b: number) => number)[] = [];
  private readonly terms: Term[] = [];
  private readonly known = new Map<string, Term>();

  record(type: TermType, operation: Operation, operands: readonly Term[] = []): Term {
    const key = JSON.stringify([operation, operands.map((operand) => operand.id)]);
    const earlier = this.known.get(key);
    if (earlier) return earlier;
    const term = new Term(this.terms.length, type, operation, operands);
    this.terms.push(term);
    if (type !== 'effect') this.known.set(key, term);
    return term;
  }

  number(source: number | string): Term {
    return this.record('number', { kind: 'number', slot: slotOf(this.numbers, source) });
  }

  call(apply: (a: number, b: number) => number, operands: readonly Term[]): Term {
    return this.record('number', { kind: 'call', index: slotOf(this.functions, apply) }, operands);
  }

  /** The effects, and the terms that they depend on. */
  liveTerms(): Term[] {
    const live = new Set<Term>();
    for (const term of this.terms.toReversed()) {
      if (term.type === 'effect') live.add(term);
      if (live.has(term)) term.operands.forEach((operand) => live.add(operand));
    }
    return this.terms.filter((term) => live.has(term));
  }
}
