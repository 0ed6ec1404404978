import { type Printed, quote } from './print-expression';

const listener = /^(capture-)?(bind|catch|mut-bind)$/;

/** These have a meaning of their own, and never reach the element. */
const structural = /^(wx:|wx-if$|slot$|slot:|generic:)/;

/** The engine's name for a function that comes from WXS. */
const scriptPath = '[1]';

export function toCamelCase(name: string): string {
  return name.replace(/-+(.?)/g, (_dashes, letter: string) => letter.toUpperCase());
}

/**
 * Gives the function that sets the attributes of the element N through the engine's renderer W.
 * `read` gives a value as code, or `whenBare` for an attribute that has none.
 */
export function printAttributes(
  names: string[],
  read: (name: string, whenBare: string | boolean) => Printed,
  isSlot: boolean,
): string {
  // Of `a-b` and `aB`, WeChat keeps the one that sorts last.
  const spellings = new Map(names.toSorted().map((name) => [toCamelCase(name), name]));
  const kept = names.filter(
    (name) =>
      !structural.test(name) &&
      (/^data-|:/.test(name) || spellings.get(toCamelCase(name)) === name),
  );

  // An observer must be there before the value that it observes.
  const isObserver = (name: string) => name.startsWith('change:');
  const ordered = [...kept.filter(isObserver), ...kept.filter((name) => !isObserver(name))];

  const statements = ordered.map((written) => {
    const [, prefix = '', name = ''] = /^(?:([^:]*):)?(.*)$/s.exec(written) ?? [];
    const isText = listener.test(prefix) || /^(class|style|id)$/.test(written);
    const printed = read(written, isText ? '' : true);
    const observed = isObserver(written) && spellings.get(toCamelCase(name));
    const setting = printSetting(prefix, observed || name, printed, isSlot);

    if (!setting) return '';

    return `if(C${printed.changes && !isObserver(written) ? `||${printed.changes}` : ''})${setting};`;
  });

  return `(N,C)=>{${statements.join('')}}`;
}

function printSetting(prefix: string, name: string, printed: Printed, isSlot: boolean) {
  const { value, changes, path, isScript } = printed;
  const origin = isScript ? scriptPath : 'undefined';
  const set = (method: string, key: string, ...more: unknown[]) =>
    `W.${method}(${['N', quote(key), value, ...more]})`;

  const [, capture, verb] = listener.exec(prefix) ?? [];

  if (verb) {
    const flags = [verb === 'catch', verb === 'mut-bind', Boolean(capture), Boolean(changes)];

    return set('v', name, ...flags, origin);
  }

  switch (prefix) {
    case '':
      break;
    case 'data':
      return set('d', name);
    case 'mark':
      return set('m', name);
    case 'change':
      return set('p', name, origin);
    case 'model':
      return set('r', toCamelCase(name), `${path?.() ?? 'null'}??null`);
    default:
      return undefined;
  }

  if (name === 'class') return `W.c(N,${value})`;
  if (name === 'style') return `W.y(N,${value})`;
  if (name === 'id') return `W.i(N,Y(${value}))`;
  if (name.startsWith('data-')) return set('d', toCamelCase(name.slice(5).toLowerCase()));
  if (isSlot) return set('l', toCamelCase(name), origin);

  return isScript ? set('r', name, 'undefined', origin) : set('r', name);
}
