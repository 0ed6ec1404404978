import type { CallExpression, NewExpression, Node, TemplateLiteral } from 'oxc-parser';
import type { Binding, Bindings } from './bindings';
import { evaluateCall } from './evaluate-call';
import {
  anything,
  completeStrings,
  concatenate,
  globalValue,
  hasMethod,
  isFunction,
  memberOfGlobal,
  someFunction,
  stringValue,
  union,
  unknown,
  type Value,
} from './value';

type Literal = Extract<Value, { kind: 'literal' }>['node'];

/**
 * Works out what expressions may be, without running them. Order is ignored: a variable may be
 * anything that is assigned to it anywhere in the script.
 */
export class Evaluator {
  private readonly known = new Map<Node | Binding, Value[]>();
  private readonly fields = new Map<Literal, Map<string, Node>>();

  constructor(readonly bindings: Bindings) {}

  /** Never empty. A missing node, such as an argument that is not passed, is unknown. */
  of(node: Node | null | undefined): Value[] {
    if (!node) return anything;
    if (node.type === 'Identifier' || node.type === 'Literal') return this.evaluate(node);

    return this.remember(node, () => this.evaluate(node));
  }

  /** The names that a member access or a property may have. */
  keys(key: Node, isComputed: boolean): string[] {
    if (key.type === 'Identifier' && !isComputed) return [key.name];
    if (key.type === 'Literal') return [String(key.value)];

    return completeStrings(this.of(key));
  }

  member(objects: Value[], keys: string[]): Value[] {
    if (keys.length === 0 || (objects === anything && !keys.includes('constructor')))
      return anything;

    return union(
      keys.flatMap((key) => {
        // Minifiers reuse variables, so one that is only sometimes a function proves nothing.
        if (key === 'constructor' && objects.every(isFunction)) return [globalValue('Function')];

        return objects.flatMap((object) => this.memberOf(object, key));
      }),
    );
  }

  /** What a declaration, an assignment or a call puts into a name or pattern. */
  assignedTo(target: Node): Value[] {
    const { parent } = target;

    switch (parent?.type) {
      case 'VariableDeclarator':
        if (parent.init) return this.of(parent.init);
        return /^For(In|Of)/.test(parent.parent?.parent?.type ?? '') ? anything : [];
      case 'AssignmentExpression':
        return parent.operator === '+='
          ? concatenate(anything, this.of(parent.right))
          : this.of(parent.right);
      case 'AssignmentPattern':
        return [...this.assignedTo(parent), ...this.of(parent.right)];
      case 'Property':
        if (!parent.parent) return anything;
        return this.member(this.assignedTo(parent.parent), this.keys(parent.key, parent.computed));
      case 'ArrayPattern':
        return this.member(this.assignedTo(parent), [
          String((parent.elements as Node[]).indexOf(target)),
        ]);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return [someFunction];
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        if (parent.id === target) return [someFunction];
        return this.passedTo(parent, (parent.params as Node[]).indexOf(target));
      default:
        return anything;
    }
  }

  private evaluate(node: Node): Value[] {
    switch (node.type) {
      case 'Identifier':
        return this.variable(this.bindings.of(node));
      case 'Literal':
        return typeof node.value === 'string' ? [stringValue(node.value)] : anything;
      case 'TemplateLiteral':
        return this.template(node);
      case 'BinaryExpression':
        return node.operator === '+'
          ? concatenate(this.of(node.left), this.of(node.right))
          : anything;
      case 'MemberExpression':
        return this.member(this.of(node.object), this.keys(node.property, node.computed));
      case 'SequenceExpression':
        return this.of(node.expressions.at(-1));
      case 'AssignmentExpression':
        return node.operator === '=' ? this.of(node.right) : anything;
      case 'ConditionalExpression':
        return union([...this.of(node.consequent), ...this.of(node.alternate)]);
      case 'LogicalExpression':
        // The left of && is the result only when it is falsy, and so nothing that the rules seek.
        return union([
          ...(node.operator === '&&' ? anything : this.of(node.left)),
          ...this.of(node.right),
        ]);
      case 'ChainExpression':
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
      case 'TSTypeAssertion':
        return this.of(node.expression);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ClassExpression':
        return [someFunction];
      case 'ObjectExpression':
      case 'ArrayExpression':
        return [{ kind: 'literal', node }];
      case 'ThisExpression':
        return isAtTopLevel(node) ? [globalValue('')] : anything;
      case 'CallExpression':
      case 'NewExpression':
        return evaluateCall(node, this);
      default:
        return anything;
    }
  }

  private variable(binding: Binding | undefined): Value[] {
    if (!binding) return anything;

    return this.remember(binding, () => {
      const assigned = [...binding.targets].flatMap((target) => this.assignedTo(target));

      // Sloppy code says `top = 0` and means a variable of its own.
      const isOwn =
        !binding.isGlobal || (assigned.length > 0 && /^(top|parent)$/.test(binding.name));
      const values = isOwn ? assigned : [memberOfGlobal('', binding.name), ...assigned];

      return union(values);
    });
  }

  private template({ quasis, expressions }: TemplateLiteral): Value[] {
    let values = [stringValue('')];

    for (const [index, { value }] of quasis.entries()) {
      values = concatenate(values, [stringValue(value.cooked ?? '')]);
      if (expressions[index]) values = concatenate(values, this.of(expressions[index]));
    }

    return values;
  }

  private memberOf(object: Value, key: string): Value[] {
    if (key === 'constructor') return [someFunction];
    if (key === '__proto__') return [isFunction(object) ? someFunction : unknown];

    switch (object.kind) {
      case 'global':
        return [memberOfGlobal(object.path, key)];
      case 'string':
        return [hasMethod(String.prototype, key) ? someFunction : unknown];
      case 'function':
        return [hasMethod(Function.prototype, key) ? someFunction : unknown];
      case 'literal': {
        const field = this.fieldsOf(object.node).get(key);
        const prototype =
          object.node.type === 'ArrayExpression' ? Array.prototype : Object.prototype;

        // The field may have been changed since, which is why "unknown" stays possible.
        if (field) return [...this.of(field), unknown];
        return [hasMethod(prototype, key) ? someFunction : unknown];
      }
      default:
        return anything;
    }
  }

  private fieldsOf(literal: Literal): Map<string, Node> {
    const cached = this.fields.get(literal);
    if (cached) return cached;

    const fields = new Map<string, Node>();

    this.fields.set(literal, fields);

    if (literal.type === 'ArrayExpression') {
      for (const [index, element] of literal.elements.entries()) {
        if (element) fields.set(String(index), element);
      }
    } else {
      for (const property of literal.properties) {
        if (property.type !== 'Property') continue;

        for (const key of this.keys(property.key, property.computed))
          fields.set(key, property.value);
      }
    }

    return fields;
  }

  /** Follows globals and strings into a function that is called on the spot or by its name. */
  private passedTo(callee: Node, index: number): Value[] {
    const { parent } = callee;
    const id = parent?.type === 'VariableDeclarator' ? parent.id : 'id' in callee && callee.id;
    const mentions = [callee, ...((id && this.bindings.of(id)?.reads) || [])];

    const passed = mentions
      .flatMap((mention) =>
        isCallee(mention, mention.parent) ? this.of(mention.parent.arguments[index]) : [],
      )
      .filter(({ kind }) => kind === 'global' || kind === 'string');

    return [...passed, unknown];
  }

  private remember(key: Node | Binding, compute: () => Value[]): Value[] {
    const cached = this.known.get(key);
    if (cached) return cached;

    // What a value that depends on itself sees.
    this.known.set(key, anything);

    const values = compute();

    this.known.set(key, values);
    return values;
  }
}

function isCallee(
  node: Node,
  parent: Node | null | undefined,
): parent is CallExpression | NewExpression {
  return (
    (parent?.type === 'CallExpression' || parent?.type === 'NewExpression') &&
    parent.callee === node
  );
}

function isAtTopLevel(node: Node): boolean {
  for (let above = node.parent; above; above = above.parent) {
    if (above.type.startsWith('Function') || above.type === 'ClassBody') return false;
  }

  return true;
}
