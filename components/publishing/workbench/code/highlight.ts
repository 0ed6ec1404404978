import css from 'highlight.js/lib/languages/css';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';
import { createLowlight } from 'lowlight';

export type Token = { text: string; className?: string };

const lowlight = createLowlight({ css, javascript, json, typescript, xml });

type Node = ReturnType<typeof lowlight.highlight>['children'][number];

const languages: [RegExp, string][] = [
  [/\.([cm]?js|wxs|sjs)$/i, 'javascript'],
  [/\.ts$/i, 'typescript'],
  [/\.json$/i, 'json'],
  [/\.(html?|[aw]?xml|dlt|svg)$/i, 'xml'],
  [/\.(wxss|[as]?css|less)$/i, 'css'],
];

const colours: [RegExp, string][] = [
  [/comment|quote|meta/, 'text-muted'],
  [/keyword|literal|-name|selector/, 'text-accent'],
  [/string|regexp/, 'text-success'],
  [/number|attr|property/, 'text-info'],
  [/title|built_in|type/, 'text-warning'],
];

/** The highlighter backtracks, and a long or minified text would hold up the page. */
const maxCharacters = 150_000;
const longestLine = 2000;

/** The tokens of each line. They are drawn as text, never as markup. */
export function highlight(path: string, lines: string[]): Token[][] {
  const text = lines.join('\n');
  const [, language] = languages.find(([ending]) => ending.test(path)) ?? [];

  if (
    !language ||
    text.length > maxCharacters ||
    lines.some(({ length }) => length > longestLine)
  ) {
    return lines.map((line) => [{ text: line }]);
  }

  const result: Token[][] = [[]];

  function visit(node: Node, className?: string) {
    if (node.type === 'element') {
      const [, own] = colours.find(([kind]) => kind.test(String(node.properties.className))) ?? [];
      for (const child of node.children) visit(child, own);
    } else if (node.type === 'text') {
      for (const [index, part] of node.value.split('\n').entries()) {
        if (index > 0) result.push([]);
        if (part) result.at(-1)?.push({ text: part, className });
      }
    }
  }

  for (const node of lowlight.highlight(language, text).children) visit(node);
  return result;
}

/** These reorder or end a line unseen, and so could make code read as what it is not. */
export function revealControls(text: string): string {
  return text.replace(
    /[\0\u202A-\u202E\u2066-\u2069\u2028\u2029]/g,
    (control) => `‹U+${control.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}›`,
  );
}
