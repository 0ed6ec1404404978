import type { ConsoleLevel } from '@/runtime/shared/events';
import { host } from './links';
import { translateStack } from './packages';

const levels: ConsoleLevel[] = ['debug', 'log', 'info', 'warn', 'error'];
const maxDepth = 12;
const maxValues = 20_000;
const maxTextLength = 10_000;

/** Any value as plain JSON, of a bounded size. */
export function printable(root: unknown): unknown {
  const ancestors = new Map<object, string>();
  let room = maxValues;

  const visit = (value: unknown, path: string): unknown => {
    if (typeof value !== 'object' || value === null) return printPrimitive(value);
    if (ancestors.has(value)) return `<Circular: ${ancestors.get(value)}>`;
    if (value instanceof Error) return translateStack(value.stack ?? String(value));
    if (value instanceof Date || value instanceof RegExp) return String(value);
    if (value instanceof Promise) return '<Promise>';
    if (value instanceof ArrayBuffer || ArrayBuffer.isView(value))
      return `<${value.byteLength} bytes>`;
    if (ancestors.size >= maxDepth || room <= 0) return '<…>';

    const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
    const all = isList ? [...[...value].entries()] : Object.entries(value);
    const entries = all.filter(([key]) => !String(key).startsWith('_$')).slice(0, room);

    room -= entries.length;
    ancestors.set(value, path);

    const printed = entries.map(([key, item]) => [
      key,
      visit(item, isList ? `${path}[${key}]` : `${path}.${key}`),
    ]);

    ancestors.delete(value);

    return isList ? printed.map(([, item]) => item) : Object.fromEntries(printed);
  };

  try {
    return visit(root, '@');
  } catch {
    return '<Unreadable>';
  }
}

function printPrimitive(value: unknown): unknown {
  if (typeof value === 'string') return value.slice(0, maxTextLength);
  if (typeof value === 'function') return `<Function ${value.name}>`;
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return value;

  return `<${String(value)}>`;
}

/** Gives the line as text. */
export function log(level: ConsoleLevel, args: unknown[]): string {
  const values = args.map(printable);
  const words = values.map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
  const text = words.join(' ').slice(0, maxTextLength);

  host.notify('report', { type: 'console', level, values, text });

  return text;
}

export function createLogger() {
  return Object.fromEntries(
    levels.map((level) => [level, (...args: unknown[]) => void log(level, args)]),
  );
}
