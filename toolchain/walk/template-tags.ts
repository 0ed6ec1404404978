export interface Tag {
  name: string;
  offset: number;
  attributes: Map<string, { value: string; offset: number }>;
  /** What stands between the tags of an inline script. */
  script?: { start: number; code: string };
}

const scriptTags = ['wxs', 'sjs', 'import-sjs'];

/**
 * Lists the opening tags of a template. An HTML parser would misread `{{a < b}}`, and an XML
 * parser would refuse the unquoted attributes and missing end tags that working programs have.
 */
export function readTags(text: string): Tag[] {
  const token = /<!--[\s\S]*?(?:-->|$)|\{\{[^{}]*\}\}|<([a-zA-Z][\w-]*)/g;
  const tags: Tag[] = [];

  for (let match = token.exec(text); match; match = token.exec(text)) {
    const name = match[1];
    if (!name) continue;

    const { attributes, end } = readAttributes(text, token.lastIndex);
    const tag: Tag = { name, offset: match.index, attributes };
    const hasScript =
      scriptTags.includes(name) && !attributes.has('src') && !attributes.has('from');
    const close = hasScript && text[end] === '>' ? text.indexOf(`</${name}`, end) : -1;

    if (close !== -1) tag.script = { start: end + 1, code: text.slice(end + 1, close) };

    token.lastIndex = Math.max(end, close);
    tags.push(tag);
  }

  return tags;
}

function readAttributes(
  text: string,
  start: number,
): { attributes: Tag['attributes']; end: number } {
  const attribute =
    /\s*(?:([^\s=<>/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|((?:[^\s>/]|\/(?!>))+)))?)?/y;
  const attributes: Tag['attributes'] = new Map();
  let end = start;

  while (true) {
    attribute.lastIndex = end;

    const [whole = '', name, double, single, bare] = attribute.exec(text) ?? [];

    if (name) {
      attributes.set(name, {
        value: double ?? single ?? bare ?? '',
        offset: end + whole.indexOf(name),
      });
    }

    end += whole.length;
    if (!name) return { attributes, end };
  }
}
