import { boundMethodsProperty } from '../code-index';

/** Its first group is the expression. A run of closing braces ends with the mustache's two. */
const mustache = /\{\{((?:(?!\{\{)[\s\S])*?)\}\}(?!\})/g;

const quoted = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/.source;
const newerSyntax = new RegExp(`${quoted}|\`[^\`]*\`|\\?\\.(?!\\d)(?:\\s*[[(])?`, 'g');

const methodCall = new RegExp(`${quoted}|\\.(\\w+)(?=\\s*\\()`, 'g');

/** The expression, if the value is that and nothing else. */
export function soleExpressionOf(value: string): string | undefined {
  const [before, expression, after, ...more] = value.trim().split(mustache);

  return before === '' && after === '' && more.length === 0 ? expression?.trim() : undefined;
}

/** An attribute's value as one expression, for use within another. */
export function toExpression(value: string | null): string {
  if (value === null) return 'true';

  const sole = soleExpressionOf(value);

  // `{{a: 1}}` is short for an object.
  if (sole !== undefined) return /^([\w$]+\s*:|\.\.\.)/.test(sole) ? `{ ${sole} }` : `(${sole})`;

  return concatenate(value.split(mustache));
}

export function bind(expression: string): string {
  return `{{ ${expression} }}`;
}

export function lowerExpressions(text: string): string {
  return text.replace(mustache, (whole) => bindMethods(lowerSyntax(whole)));
}

/** The engine reads neither template literals nor `?.`, and its `.` never throws. */
function lowerSyntax(expression: string): string {
  return expression.replace(newerSyntax, (found) => {
    if (found.startsWith('?')) return found === '?.' ? '.' : found.slice('?.'.length);

    return found.startsWith('`') ? concatenate(found.slice(1, -1).split(/\$\{([^{}]*)\}/)) : found;
  });
}

function bindMethods(expression: string): string {
  return expression.replace(methodCall, (found, name = '') =>
    [String, Number, Array].some(({ prototype }) => name in prototype)
      ? `.${boundMethodsProperty}${found}`
      : found,
  );
}

/** Text and expressions take turns, and text comes first. */
function concatenate(parts: string[]): string {
  const terms = parts.map((part, index) =>
    index % 2 === 1 ? `(${part.replaceAll('?.', '.')})` : `'${part.replace(/['\\]/g, '\\$&')}'`,
  );

  return `(${terms.join(' + ')})`;
}
