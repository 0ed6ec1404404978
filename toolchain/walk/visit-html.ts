import { type DefaultTreeAdapterTypes, parse } from 'parse5';
import type { SourceText } from '@/toolchain/findings/position';
import type { Reach } from './reference';
import { isRemote, type Role } from './resolve';
import { visitInlineScript } from './visit-script';
import { visitStyle } from './visit-style';
import { localFileOf } from './visit-template';
import type { Walker } from './walker';

type Element = DefaultTreeAdapterTypes.Element;

interface Page {
  walker: Walker;
  source: SourceText;
  reach: Reach;
}

const executableType = /^(|module|(text|application)\/(x-)?(java|ecma)script)$/;

export function visitHtml(walker: Walker, path: string, reach: Reach): void {
  const source = walker.project.source(path);

  walker.reached.add(path);

  for (const element of elementsOf(source.text)) visitElement({ walker, source, reach }, element);
}

function elementsOf(html: string): Element[] {
  const nodes: DefaultTreeAdapterTypes.Node[] = [parse(html, { sourceCodeLocationInfo: true })];

  for (const node of nodes) {
    if ('content' in node) nodes.push(node.content);
    if ('childNodes' in node) for (const child of node.childNodes) nodes.push(child);
  }

  return nodes.filter((node) => 'tagName' in node);
}

/** The code of each `<script>` that a browser would run, and where it begins. */
export function inlineScriptsOf(html: string): { start: number; code: string }[] {
  return elementsOf(html).flatMap(({ tagName, attrs, childNodes: [child] }) => {
    const type = attrs.find(({ name }) => name === 'type')?.value ?? '';
    const { startOffset: start, endOffset } = child?.sourceCodeLocation ?? {};

    return tagName === 'script' && executableType.test(type.trim().toLowerCase()) && start
      ? [{ start, code: html.slice(start, endOffset) }]
      : [];
  });
}

function visitElement(page: Page, element: Element): void {
  const { walker, source, reach } = page;
  const attribute = (name: string) => element.attrs.find((found) => found.name === name)?.value;
  const [child] = element.childNodes;
  const text = child && 'value' in child ? child.value : '';
  const start = child?.sourceCodeLocation?.startOffset ?? 0;

  visitAttributes(page, element);

  switch (element.tagName) {
    case 'script': {
      const type = attribute('type')?.trim().toLowerCase() ?? '';
      const link = attribute('src') ?? attribute('href');

      if (type === 'importmap') visitImportMap(page, text, start);
      if (!executableType.test(type)) break;

      if (link === undefined) {
        visitInlineScript(walker, { source, start, code: text, role: 'script', reach });
      } else {
        // The page does not wait for such a script, so it is unlikely to depend on it.
        const isOptional = attribute('async') !== undefined || attribute('nomodule') !== undefined;

        followLink({ ...page, reach: isOptional ? 'possible' : reach }, element, 'script', link);
      }

      break;
    }
    case 'style':
      visitStyle(walker, source, start, text, reach);
      break;
    case 'link':
      if (/\bstylesheet\b/i.test(attribute('rel') ?? ''))
        followLink(page, element, 'style', attribute('href'));
      break;
    case 'img':
      followLink(page, element, 'asset', attribute('src'));
      break;
  }
}

function visitAttributes({ walker, source }: Page, element: Element): void {
  for (const { name, value } of element.attrs) {
    const offset = element.sourceCodeLocation?.attrs?.[name]?.startOffset ?? 0;
    const isHandler = /^on[a-z]+$/.test(name);
    const code = isHandler ? value : /^\s*javascript:(.*)/is.exec(value)?.[1];

    walker.usage.noteString(value.replace(/^\/\//, 'https://'), { source, offset });

    if (code) {
      const start = offset + name.length + '="'.length + value.length - code.length;

      visitInlineScript(walker, { source, start, code, role: 'script', reach: 'possible' });
    }
  }
}

function visitImportMap({ walker, source }: Page, json: string, start: number): void {
  for (const { 1: request = '', index } of json.matchAll(/:\s*"([^"]+)"/g)) {
    const place = { source, offset: start + index };

    if (isRemote(request))
      walker.reportRemote({ role: 'script', request, place, reach: 'possible' });
  }
}

function followLink({ walker, source, reach }: Page, element: Element, role: Role, url = ''): void {
  const place = { source, offset: element.sourceCodeLocation?.startOffset ?? 0 };
  const path = localFileOf(url);

  // A script that is not a file of the package, such as a data: URL, would escape the checks.
  if (isRemote(url) || (path === undefined && role === 'script')) {
    walker.reportRemote({ role, request: url.trim(), place, reach });
  } else if (path && !path.includes('{{')) {
    walker.follow({ role, request: path, place, reach });
  }
}
