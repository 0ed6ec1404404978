import { readAllTags } from '../../walk/template-tags';

/** Null for an attribute that has no value. */
export type Attributes = Map<string, string | null>;

export interface MarkupElement {
  name: string;
  attributes: Attributes;
  /** Text, comments included, stands as it was written. */
  children: MarkupNode[];
  /** The line ends within its opening tag. */
  lineEnds: number;
  /** Where it starts in the text that it was parsed from. */
  offset?: number;
}

export type MarkupNode = MarkupElement | string;

export function createElement(
  name: string,
  attributes: Iterable<[string, string | null]>,
  children: MarkupNode[] = [],
): MarkupElement {
  return { name, attributes: new Map(attributes), children, lineEnds: 0 };
}

/** An end tag closes whatever is still open inside it, and one that closes nothing is dropped. */
export function parseMarkup(text: string): MarkupNode[] {
  const root = createElement('', []);
  const open = [root];
  let position = 0;

  for (const { name, kind, offset, end, attributes, script } of readAllTags(text)) {
    const { children } = open.at(-1) ?? root;
    const lineEnds = text.slice(offset, script?.start ?? end).split('\n').length - 1;

    children.push(text.slice(position, offset));
    position = end;

    if (kind === 'closing') {
      const depth = open.findLastIndex((element) => element.name === name);

      children.push('\n'.repeat(lineEnds));

      if (depth > 0) open.length = depth;
    } else {
      const values = [...attributes].map(([key, { value, isBare }]): [string, string | null] => [
        key,
        isBare ? null : value,
      ]);
      const element = {
        ...createElement(name, values, script ? [script.code] : []),
        lineEnds,
        offset,
      };

      children.push(element);

      if (kind === 'opening') open.push(element);
    }
  }

  open.at(-1)?.children.push(text.slice(position));

  return root.children;
}

/** Every node stays on its line, so that the lines of findings hold for the source. */
export function printMarkup(nodes: MarkupNode[]): string {
  return nodes.map((node) => (typeof node === 'string' ? node : printElement(node))).join('');
}

function printElement({ name, attributes, children, lineEnds }: MarkupElement): string {
  const printed = [...attributes].map(([key, value]) =>
    value === null ? ` ${key}` : ` ${key}="${escapeValue(value)}"`,
  );

  return `<${name}${printed.join('')}${'\n'.repeat(lineEnds)}>${printMarkup(children)}</${name}>`;
}

/** A quote inside an expression is read as part of it. */
function escapeValue(value: string): string {
  return value
    .replaceAll('\n', ' ')
    .replace(/\{\{.*?\}\}|"/g, (found) => (found === '"' ? '&quot;' : found));
}
