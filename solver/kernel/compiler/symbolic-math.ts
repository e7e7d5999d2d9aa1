// Stands in for `../math.ts` in a traced kernel.
import * as plain from '../math.ts';
import { type Arithmetic, Term } from './graph.ts';
import { compute, currentGraph, termOf } from './recording.ts';

export { each } from '../math.ts';

type Value = number | Term;

function traced(name: Arithmetic, apply: (...operands: number[]) => number) {
  return (...operands: Value[]): Value =>
    operands.every((operand) => typeof operand === 'number')
      ? apply(...operands)
      : compute(name, ...operands);
}

export const min = traced('pmin', plain.min);
export const max = traced('pmax', plain.max);

const unary = (name: 'abs' | 'floor' | 'sqrt') => (a: Value) => traced(name, plain[name])(a);

export const abs = unary('abs');
export const floor = unary('floor');
export const sqrt = unary('sqrt');

export function call(apply: (a: number, b: number) => number, a: Value, b: Value = 0): Value {
  if (!(a instanceof Term) && !(b instanceof Term)) return apply(a, b);
  return currentGraph().call(apply, [termOf(a, 'number'), termOf(b, 'number')]);
}
