import { readTags, readTextParts, scriptTags } from '../../walk/template-tags';
import type { Walker } from '../../walk/walker';
import type { CodeIndex } from '../code-index';
import { type MarkupElement, type MarkupNode, parseMarkup } from '../dialects/markup';
import { translateTemplate } from '../dialects/translate';

/** A template's file as WXML, with what it declares at any depth. */
export class TemplateFile {
  readonly isWxml: boolean;
  readonly nodes: MarkupNode[];
  /** By name. Of two with one name, the last counts. */
  readonly definitions = new Map<string, MarkupElement>();
  readonly scripts = new Map<string, MarkupElement>();

  private readonly importTags: MarkupElement[] = [];
  private readonly text: string;

  constructor(
    private readonly walker: Walker,
    readonly path: string,
    units: CodeIndex['units'],
  ) {
    const source = walker.project.source(path);
    const translated = translateTemplate(walker.project.dialect, source, units);

    this.isWxml = translated === null;
    this.text = (translated ?? escapeAfterBraces(source.text)).replaceAll('\r\n', '\n');
    this.nodes = parseMarkup(this.text);
    this.collect(this.nodes);
  }

  /** The file that the element's `src` names. */
  targetOf({ attributes }: MarkupElement): string | undefined {
    return this.walker.links.get(this.path)?.get(attributes.get('src')?.trim() ?? '');
  }

  /** The files that it imports. WeChat reads the paths of an included file from its includer. */
  importsFrom(reader: TemplateFile = this): string[] {
    const { resolver, roles } = this.walker;

    return this.importTags.flatMap((tag) => {
      const request = tag.attributes.get('src')?.trim() ?? '';
      const path = resolver.resolve('template', request, (this.isWxml ? reader : this).path);

      return path && roles.get(path) === 'template' ? [path] : [];
    });
  }

  /** The files that it includes at its top level, with no condition or loop. */
  fixedIncludes(): string[] {
    return this.nodes.flatMap((node) => {
      if (typeof node === 'string' || node.name !== 'include') return [];

      const isFixed = ![...node.attributes.keys()].some((name) => /^wx[:-]/.test(name));

      return (isFixed && this.targetOf(node)) || [];
    });
  }

  /** Reports a fault in `fragment`, which stands somewhere after the start of `element`. */
  report(detail: string, element: MarkupElement | undefined, fragment = '', within = 0): void {
    const source = this.walker.project.source(this.path);
    const found = this.text.indexOf(fragment, element?.offset) + within;
    const lines = this.text.slice(0, Math.max(0, found)).split('\n');

    // A translation keeps the lines, but not the columns.
    const column = this.isWxml ? (lines.at(-1)?.length ?? 0) : 0;
    const offset = source.text
      .split('\n', lines.length - 1)
      .reduce((sum, { length }) => sum + length + 1, column);

    this.walker.findings.add('templateSyntax', { source, offset }, { detail });
  }

  private collect(nodes: MarkupNode[]): void {
    for (const node of nodes) {
      if (typeof node === 'string') continue;

      const target = this.targetOf(node);
      const name = node.attributes.get(node.name === 'template' ? 'name' : 'module');

      if (node.name === 'template' && name) this.definitions.set(name, node);
      if (scriptTags.includes(node.name) && name) this.scripts.set(name.trim(), node);
      if (node.name === 'import' && target) this.importTags.push(node);

      this.collect(node.children);
    }
  }
}

/** WeChat takes the mark after a lone `{` for text, and so a whole tag that has no end tag. */
function escapeAfterBraces(text: string): string {
  if (!text.includes('{<')) return text;

  const starts = new Set(
    readTags(text).flatMap(({ kind, offset }) => (kind === 'empty' ? offset : [])),
  );

  return text.replace(/\{</g, (found, at: number) => (starts.has(at + 1) ? '{&lt;' : found));
}

/** Leaves out scripts, comments and text that is only white space. */
export function contentOf(nodes: MarkupNode[]): MarkupNode[] {
  return nodes.flatMap((node): MarkupNode[] => {
    if (typeof node !== 'string') return scriptTags.includes(node.name) ? [] : [node];

    return readTextParts(node).filter((text) => /[^ \t\r\n]/.test(text));
  });
}
