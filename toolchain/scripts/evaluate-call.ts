import type { CallExpression, NewExpression, Node } from 'oxc-parser';
import {
  anything,
  completeStrings,
  concatenate,
  globalValue,
  isFunction,
  mayBe,
  someFunction,
  stringValue,
  unknown,
  type Value,
} from './value';

type Call = CallExpression | NewExpression;

/** The part of the evaluator that gives the values of a call's callee and arguments. */
interface ValueReader {
  of(node: Node | null | undefined): Value[];
  keys(key: Node, isComputed: boolean): string[];
  member(objects: Value[], keys: string[]): Value[];
}

/** The few calls whose result matters to the rules. */
export function evaluateCall(call: Call, values: ValueReader): Value[] {
  const { callee } = call;
  const callees = values.of(callee);
  const [first, second] = call.arguments;

  if (returnsThis(callee, values))
    return [call.type === 'NewExpression' ? unknown : globalValue('')];
  if (mayBe(callees, 'Function')) return [someFunction];

  if (mayBe(callees, 'Reflect.get')) {
    return values.member(values.of(first), completeStrings(values.of(second)));
  }

  if (mayBe(callees, 'Object.getPrototypeOf') || mayBe(callees, 'Reflect.getPrototypeOf')) {
    return [values.of(first).every(isFunction) ? someFunction : unknown];
  }

  if (mayBe(callees, 'document.createElement')) {
    const isScript = completeStrings(values.of(first)).some(
      (tag) => tag.toLowerCase() === 'script',
    );

    return [isScript ? { kind: 'scriptElement' } : unknown];
  }

  if (mayBe(callees, 'String.fromCharCode')) {
    const codes = call.arguments.map((code) =>
      code.type === 'Literal' ? Number(code.value) : Number.NaN,
    );

    if (codes.every(Number.isInteger)) return [stringValue(String.fromCharCode(...codes))];
  }

  return callee.type === 'MemberExpression'
    ? evaluateMethod(callee.object, values.keys(callee.property, callee.computed)[0], call, values)
    : anything;
}

/** `Function('return this')`, with which libraries find the global object. */
export function isGlobalLookup(call: Call, values: ValueReader): boolean {
  const [body, ...others] = call.arguments;

  return (
    others.length === 0 &&
    mayBe(values.of(call.callee), 'Function') &&
    values
      .of(body)
      .every((value) => /^\s*return this;?\s*$/.test(completeStrings([value])[0] ?? ''))
  );
}

function evaluateMethod(
  object: Node,
  method: string | undefined,
  call: Call,
  values: ValueReader,
): Value[] {
  const receivers = values.of(object);

  if (method === 'bind') {
    return receivers.map((receiver) => (receiver.kind === 'global' ? receiver : someFunction));
  }

  // Babel writes template literals this way.
  if (method === 'concat' && receivers.every(({ kind }) => kind === 'string')) {
    return call.arguments.reduce((text, part) => concatenate(text, values.of(part)), receivers);
  }

  if (method === 'join' && object.type === 'ArrayExpression') {
    const separator = call.arguments[0] ? values.of(call.arguments[0]) : [stringValue(',')];

    return object.elements.reduce(
      (text, part, index) =>
        concatenate(index > 0 ? concatenate(text, separator) : text, values.of(part)),
      [stringValue('')],
    );
  }

  return anything;
}

function returnsThis(callee: Node, values: ValueReader): boolean {
  if (callee.type === 'CallExpression' || callee.type === 'NewExpression') {
    return isGlobalLookup(callee, values);
  }

  const [statement] = callee.type === 'FunctionExpression' ? (callee.body?.body ?? []) : [];

  return statement?.type === 'ReturnStatement' && statement.argument?.type === 'ThisExpression';
}
