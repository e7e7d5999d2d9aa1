import { Graph, type Instruction, Term, type TermType } from './graph.ts';

let graph = new Graph();
let branchDepth = 0;

export const currentGraph = (): Graph => graph;

/** Runs `body` and returns what it did with traced values. */
export function record(body: () => void): Graph {
  graph = new Graph();
  branchDepth = 0;
  body();
  return graph;
}

/** Runs one arm of a traced condition. Both arms run at every site, so neither may have effects. */
export function inBranch<Result>(arm: () => Result): Result {
  branchDepth++;
  const result = arm();
  branchDepth--;
  return result;
}

export function requireUnconditional(): void {
  if (branchDepth > 0) throw new Error('A kernel cannot store or assign under a traced condition.');
}

export function termOf(value: unknown, type: TermType): Term {
  if (value instanceof Term && value.type === type) return value;
  if (typeof value === 'number' && type === 'number') return graph.number(value);
  if (typeof value === 'boolean' && type === 'condition') return compare(value ? 'eq' : 'ne', 0, 0);
  const found = value instanceof Term ? `traced ${value.type}` : typeof value;
  throw new Error(`A kernel used a ${found} where a ${type} is needed.`);
}

export function instruction(name: Instruction, type: TermType, operands: readonly Term[]): Term {
  return graph.record(type, { kind: 'instruction', instruction: name }, operands);
}

export function compute(name: Instruction, ...operands: unknown[]): Term {
  const terms = operands.map((operand) => termOf(operand, 'number'));
  return instruction(name, 'number', terms);
}

export function compare(name: Instruction, a: unknown, b: unknown): Term {
  return instruction(name, 'condition', [termOf(a, 'number'), termOf(b, 'number')]);
}
