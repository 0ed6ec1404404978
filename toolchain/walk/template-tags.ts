export interface Tag {
  name: string;
  offset: number;
  /** Just after the tag, or after its inline script. */
  end: number;
  kind: 'opening' | 'closing' | 'empty';
  /** `isBare`: it has a name and no value. */
  attributes: Map<string, { value: string; offset: number; isBare: boolean }>;
  /** What stands between the tags of an inline script. */
  script?: { start: number; code: string };
}

export const scriptTags = ['wxs', 'sjs', 'import-sjs'];

/** An expression, whose strings may hold any mark. Objects in it may nest, if their ends are apart. */
const binding = /\{\{(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[^{}"']|\{(?!\{)|\}(?!\}))*\}\}/
  .source;
const comment = /<!--[\s\S]*?(?:-->|$)/.source;

// A value's expressions may hold its own quotes. Its closing quote is optional, so no search fails.
const attribute =
  /\s*(?:([^\s=<>/]+)(?:\s*=\s*(?:"((?:\{\{[^{}<]*\}\}|\\.|[^"{\\]+|[{\\])*)"?|'((?:\{\{[^{}<]*\}\}|\\.|[^'{\\]+|[{\\])*)'?|((?:\{\{[^{}]*\}\}|[^\s>/]|\/(?!>))+)))?)?/y;

/** The pieces of a text between its comments. */
export function readTextParts(text: string): string[] {
  const parts: string[] = [];
  let position = 0;

  for (const { 0: found, index } of text.matchAll(new RegExp(`${comment}|${binding}`, 'g'))) {
    if (found.startsWith('{')) continue;

    parts.push(text.slice(position, index));
    position = index + found.length;
  }

  return [...parts, text.slice(position)];
}

export function readTags(text: string): Tag[] {
  return readAllTags(text).filter(({ kind }) => kind !== 'closing');
}

/**
 * An HTML parser would misread `{{a < b}}`, and an XML parser would refuse the unquoted
 * attributes and missing end tags that working programs have.
 */
export function readAllTags(text: string): Tag[] {
  const token = new RegExp(`${comment}|${binding}|<(/?)([a-zA-Z][\\w-]*)`, 'g');
  const tags: Tag[] = [];

  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [, slash, name] = match;
    if (!name) continue;

    const { attributes, end } = readAttributes(text, token.lastIndex);
    const [ending = ''] = /^(\/\s*)?>/.exec(text.slice(end, end + 16)) ?? [];
    const kind = slash ? 'closing' : ending.startsWith('/') ? 'empty' : 'opening';
    const tag: Tag = { name, offset: match.index, end: end + ending.length, kind, attributes };
    const hasScript =
      scriptTags.includes(name) && !attributes.has('src') && !attributes.has('from');
    const close = hasScript && kind === 'opening' ? text.indexOf(`</${name}`, end) : -1;

    if (close !== -1) {
      tag.script = { start: tag.end, code: text.slice(tag.end, close) };
      tag.end = close;
    }

    token.lastIndex = tag.end;
    tags.push(tag);
  }

  return tags;
}

function readAttributes(
  text: string,
  start: number,
): { attributes: Tag['attributes']; end: number } {
  const attributes: Tag['attributes'] = new Map();
  let end = start;

  while (true) {
    attribute.lastIndex = end;

    const [whole = '', name, double, single, bare] = attribute.exec(text) ?? [];

    if (name) {
      attributes.set(name, {
        value: double ?? single ?? bare ?? '',
        offset: end + whole.indexOf(name),
        isBare: (double ?? single ?? bare) === undefined,
      });
    }

    end += whole.length;
    if (!name) return { attributes, end };
  }
}
