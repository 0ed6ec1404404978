import type { ArrayExpression, ObjectExpression } from 'oxc-parser';

/** One thing that an expression may evaluate to. */
export type Value =
  /** Reached from the global object, such as `wx.request`. The empty path is that object itself. */
  | { kind: 'global'; path: string }
  /** If it is not complete, `text` is how it begins. */
  | { kind: 'string'; text: string; isComplete: boolean }
  | { kind: 'literal'; node: ObjectExpression | ArrayExpression }
  | { kind: 'function' }
  | { kind: 'scriptElement' }
  | { kind: 'unknown' };

export const unknown: Value = { kind: 'unknown' };

/** What most expressions come to. Shared, so that it is neither allocated nor looked into again. */
export const anything: Value[] = [unknown];

export const someFunction: Value = { kind: 'function' };

const maxAlternatives = 12;
const maxTextLength = 2048;
const maxPathDepth = 4;

const globalNames = new Set(['globalThis', 'window', 'self', 'global', 'GameGlobal', 'frames']);

const builtInFunctions = new Set(
  `Array Boolean Date Error Function Map Number Object Promise Proxy RegExp Set String Symbol
   App Behavior Component Page getApp getCurrentPages require
   decodeURIComponent encodeURIComponent eval isFinite isNaN parseFloat parseInt
   clearInterval clearTimeout setInterval setTimeout`.split(/\s+/),
);

const namespaces = new Set(['console', 'JSON', 'Math', 'Reflect', 'wx', 'my']);

export function globalValue(path: string): Value {
  return { kind: 'global', path };
}

export function stringValue(text: string, isComplete = true): Value {
  return {
    kind: 'string',
    text: text.slice(0, maxTextLength),
    isComplete: isComplete && text.length <= maxTextLength,
  };
}

function isGlobal(value: Value, path: string): boolean {
  return value.kind === 'global' && value.path === path;
}

export function mayBe(values: Value[], path: string): boolean {
  return values !== anything && values.some((value) => isGlobal(value, path));
}

export function mustBe(values: Value[], path: string): boolean {
  return values.length > 0 && values.every((value) => isGlobal(value, path));
}

export function completeStrings(values: Value[]): string[] {
  return values.flatMap((value) => (value.kind === 'string' && value.isComplete ? value.text : []));
}

/** Without repeats. Past a dozen alternatives, globals are kept first, since the rules ask for them. */
export function union(values: Value[]): Value[] {
  if (values.every((value) => value === unknown)) return anything;
  if (values.length === 1) return values;

  const distinct = [...new Map(values.map((value) => [identityOf(value), value])).values()];

  if (distinct.length <= maxAlternatives) return distinct;

  distinct.sort((a, b) => Number(b.kind === 'global') - Number(a.kind === 'global'));
  return [...distinct.slice(0, maxAlternatives - 1), unknown];
}

export function concatenate(lefts: Value[], rights: Value[]): Value[] {
  if (lefts === anything && rights === anything) return anything;

  const join = (left: Value, right: Value): Value => {
    if (left.kind !== 'string') return right.kind === 'string' ? stringValue('', false) : unknown;
    if (!left.isComplete) return left;
    if (right.kind !== 'string') return stringValue(left.text, false);

    return stringValue(left.text + right.text, right.isComplete);
  };

  return union(lefts.flatMap((left) => rights.map((right) => join(left, right))));
}

export function memberOfGlobal(path: string, key: string): Value {
  if (path === '') return globalValue(globalNames.has(key) ? '' : key);
  if (path === 'document' && key === 'defaultView') return globalValue('');

  return path.split('.').length < maxPathDepth ? globalValue(`${path}.${key}`) : unknown;
}

/** Whether `value.constructor` is the Function constructor. */
export function isFunction(value: Value): boolean {
  if (value.kind !== 'global') return value.kind === 'function';
  if (value.path === 'Function.prototype') return true;

  const [first = '', ...rest] = value.path.split('.');

  if (builtInFunctions.has(first)) return rest.at(-1) !== 'prototype';

  return namespaces.has(first) && rest.length === 1 && /^[a-z]/.test(rest[0] ?? '');
}

export function hasMethod(prototype: object, key: string): boolean {
  return typeof Object.getOwnPropertyDescriptor(prototype, key)?.value === 'function';
}

function identityOf(value: Value): unknown {
  switch (value.kind) {
    case 'global':
      return `global ${value.path}`;
    case 'string':
      return `${value.isComplete} ${value.text}`;
    case 'literal':
      return value.node;
    default:
      return value.kind;
  }
}
