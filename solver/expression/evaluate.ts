import { BINARY, type Expression, interpolate, UNARY } from './syntax.ts';

/** Takes the variables' values, in the order given to `compileExpression`. */
export type Evaluator = (values: ArrayLike<number>) => number;

/** Turns an expression into nested closures, for one point at a time. */
export function compileExpression(expression: Expression, variables: readonly string[]): Evaluator {
  const compile = (operand: Expression): Evaluator => compileExpression(operand, variables);
  switch (expression.kind) {
    case 'constant':
      return () => expression.value;
    case 'variable': {
      const slot = variables.indexOf(expression.name);
      if (slot < 0) throw new Error(`No value is given for ${expression.name}`);
      return (values) => values[slot];
    }
    case 'unary': {
      const apply = UNARY[expression.operator];
      const operand = compile(expression.operand);
      return (values) => apply(operand(values));
    }
    case 'binary': {
      const apply = BINARY[expression.operator];
      const left = compile(expression.left);
      const right = compile(expression.right);
      return (values) => apply(left(values), right(values));
    }
    case 'choice': {
      const condition = compile(expression.condition);
      const ifTrue = compile(expression.ifTrue);
      const ifFalse = compile(expression.ifFalse);
      return (values) => (condition(values) === 0 ? ifFalse(values) : ifTrue(values));
    }
    case 'lookup': {
      const operand = compile(expression.operand);
      return (values) => interpolate(expression.table, operand(values));
    }
  }
}
