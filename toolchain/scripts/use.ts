import type { Node } from 'oxc-parser';
import type { Evaluator } from './evaluate';
import { mayBe, type Value } from './value';

/** A call with `.call`, `.apply` and `Reflect` seen through. */
export interface Invocation {
  callee: Node;
  /** The values of the first argument. */
  first: Value[];
}

export function invocationOf(node: Node, values: Evaluator): Invocation | null {
  if (node.type === 'TaggedTemplateExpression') {
    return { callee: node.tag, first: values.of(node.quasi) };
  }

  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return null;

  const { callee } = node;
  const [one, two, three] = node.arguments;
  const firstOf = (list: Node | undefined) => values.member(values.of(list), ['0']);

  if (one && mayBe(values.of(callee), 'Reflect.construct'))
    return { callee: one, first: firstOf(two) };
  if (one && mayBe(values.of(callee), 'Reflect.apply'))
    return { callee: one, first: firstOf(three) };

  if (callee.type === 'MemberExpression') {
    const [method] = values.keys(callee.property, callee.computed);

    if (method === 'call') return { callee: callee.object, first: values.of(two) };
    if (method === 'apply') return { callee: callee.object, first: firstOf(two) };
  }

  return { callee, first: values.of(one) };
}

/**
 * The values that a node takes out of the global object or another object, or null if it takes
 * none. A local alias is not counted: its value was taken somewhere else.
 */
export function valuesTakenBy(node: Node, values: Evaluator): Value[] | null {
  switch (node.type) {
    case 'Identifier':
      return values.bindings.of(node)?.isGlobal && !isOverwritten(node) ? values.of(node) : null;
    case 'MemberExpression':
      return isOverwritten(node) ? null : values.of(node);
    case 'CallExpression':
      return mayBe(values.of(node.callee), 'Reflect.get') ? values.of(node) : null;
    case 'Property':
      return node.parent?.type === 'ObjectPattern' ? values.assignedTo(node.value) : null;
    default:
      return null;
  }
}

/** The outermost expression that has this node's value, such as `(0, node)` or `node as any`. */
export function outermost(node: Node): Node {
  const { parent } = node;

  switch (parent?.type) {
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? outermost(parent) : node;
    case 'ConditionalExpression':
      return parent.test === node ? node : outermost(parent);
    case 'LogicalExpression':
      return parent.operator === '&&' && parent.left === node ? node : outermost(parent);
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return outermost(parent);
    default:
      return node;
  }
}

/** `typeof x`, `x === y` and `if (x)` look at a value without being able to use it. */
export function isOnlyInspected(node: Node): boolean {
  const outer = outermost(node);
  const { parent } = outer;

  if (!parent) return false;
  if ('test' in parent && parent.test === outer) return true;

  return ['UnaryExpression', 'BinaryExpression', 'LogicalExpression'].includes(parent.type);
}

function isOverwritten(node: Node): boolean {
  const { parent } = node;

  return (
    (parent?.type === 'AssignmentExpression' && parent.left === node) ||
    (parent?.type === 'VariableDeclarator' && parent.id === node)
  );
}
