import { type ESTree, parseSync } from 'vite';
import { TRACED_OPERATORS } from './operators.ts';

/** The name under which rewritten code imports `operators.ts`. */
export const OPERATORS = '$operators';

/** These would take a traced condition for `true` without a word. */
const TRUTH_TESTING = /^(every|some|filter|find\w*|includes|indexOf|Boolean|isNaN|isFinite|is)$/;

type Node = ESTree.Node;

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'type' in value && 'start' in value;

function childrenOf(node: Node): Node[] {
  const children = Object.values(node).flat().filter(isNode);
  return children.sort((a, b) => a.start - b.start);
}

const isFunction = ({ type }: Node): boolean =>
  type === 'ArrowFunctionExpression' || type === 'FunctionExpression';

const isBranching = ({ type }: Node): boolean =>
  type === 'ConditionalExpression' || type === 'LogicalExpression';

function testOf(node: Node): Node | null {
  if (node.type === 'SwitchStatement') return node.discriminant;
  return node.type.endsWith('Statement') && 'test' in node ? node.test : null;
}

function calleeName({ callee }: ESTree.CallExpression): string {
  const named = callee.type === 'MemberExpression' ? callee.property : callee;
  return named.type === 'Identifier' ? named.name : '';
}

class Rewriter {
  private readonly source: string;
  private readonly file: string;
  private readonly redirect: (specifier: string) => string;

  constructor(source: string, file: string, redirect: (specifier: string) => string) {
    this.source = source;
    this.file = file;
    this.redirect = redirect;
  }

  print(node: Node, inArm = false): string {
    const armed = (inArm || isBranching(node)) && !isFunction(node);
    return this.rewrite(node, armed) ?? this.copy(node, armed);
  }

  /** The node's own text, around its rewritten children. */
  private copy(node: Node, inArm: boolean): string {
    let text = '';
    let position = node.start;
    for (const child of childrenOf(node)) {
      // In the shorthand `{ a = 1 }`, the value's text covers the key's.
      const isShorthandKey = node.type === 'Property' && node.shorthand && child !== node.value;
      if (isShorthandKey || child.start < position) continue;
      const printed = this.print(child, inArm);
      text += this.source.slice(position, child.start);
      text += child === testOf(node) ? `${OPERATORS}.known(${printed})` : printed;
      position = child.end;
    }
    return text + this.source.slice(position, node.end);
  }

  private refuse(node: Node, what: string): never {
    const line = this.source.slice(0, node.start).split('\n').length;
    throw new Error(`${this.file}:${line}: a kernel cannot use ${what}`);
  }

  private rewrite(node: Node, inArm: boolean): string | undefined {
    const now = (child: Node): string => `(${this.print(child, inArm)})`;
    const later = (child: Node): string => `() => ${now(child)}`;
    const invoke = (name: string, ...operands: string[]): string =>
      `${OPERATORS}.${name}(${operands.join(', ')})`;
    switch (node.type) {
      case 'ImportDeclaration': {
        const specifier = JSON.stringify(this.redirect(node.source.value));
        return `${this.source.slice(node.start, node.source.start)}${specifier};`;
      }
      case 'BinaryExpression':
        if (node.operator === '==' || node.operator === '!=') this.refuse(node, node.operator);
        if (!TRACED_OPERATORS.includes(node.operator)) return undefined;
        return invoke('binary', `'${node.operator}'`, now(node.left), now(node.right));
      case 'UnaryExpression':
        if (node.operator === 'typeof') this.refuse(node, 'typeof');
        if (node.operator === '!') return invoke('not', now(node.argument));
        return node.operator === '-' ? invoke('negate', now(node.argument)) : undefined;
      case 'LogicalExpression': {
        if (node.operator === '??') return undefined;
        const name = node.operator === '&&' ? "'and'" : "'or'";
        return invoke('logical', name, now(node.left), later(node.right));
      }
      case 'ConditionalExpression':
        return invoke('choose', now(node.test), later(node.consequent), later(node.alternate));
      case 'AssignmentExpression': {
        const operator = node.operator.slice(0, -1);
        if (operator && !TRACED_OPERATORS.includes(operator)) this.refuse(node, node.operator);
        const target = this.print(node.left);
        const value = operator
          ? invoke('binary', `'${operator}'`, target, now(node.right))
          : now(node.right);
        return `${target} = ${inArm ? invoke('assigned', value) : value}`;
      }
      case 'CallExpression':
        if (TRUTH_TESTING.test(calleeName(node))) this.refuse(node, calleeName(node));
        return undefined;
      default:
        return undefined;
    }
  }
}

/** A kernel file with its operators turned into calls, and its imports redirected. */
export function rewriteKernel(
  source: string,
  file: string,
  redirect: (specifier: string) => string,
): string {
  return new Rewriter(source, file, redirect).print(parseSync(file, source).program);
}

export function exportedFunctions(source: string, file: string): string[] {
  return parseSync(file, source).program.body.flatMap((statement) => {
    const declaration = statement.type === 'ExportNamedDeclaration' && statement.declaration;
    const isExportedFunction = declaration && declaration.type === 'FunctionDeclaration';
    return isExportedFunction && declaration.id ? [declaration.id.name] : [];
  });
}
