import type { Node } from 'oxc-parser';
import { Bindings } from '../scripts/bindings';
import { parseScript } from '../scripts/parse';
import { inlineScriptsOf } from '../walk/visit-html';
import { bundleUrlOf, locateHook, metaHook } from './web-names';

type Edit = [start: number, end: number, text: string];

const concerned = /\b(location|import|export)\b/;
const relative = /^\.{0,2}\//;

/**
 * A page in the sandbox has no address, and its scripts are loaded from memory. A browser lets
 * nobody redefine `location` or resolve a relative import, so the scripts ask the runtime instead.
 */
export function compileWebFile(path: string, bytes: Uint8Array): Uint8Array {
  const isPage = /\.html?$/i.test(path);

  if (!isPage && !/\.m?js$/.test(path)) return bytes;

  const text = Buffer.from(bytes).toString();
  const scripts = isPage ? inlineScriptsOf(text) : [{ start: 0, code: text }];

  const edits = scripts.flatMap(({ start, code }) =>
    editsOf(code, bundleUrlOf(path)).map(
      ([from, to, put]): Edit => [start + from, start + to, put],
    ),
  );

  return edits.length > 0 ? Buffer.from(applyEdits(text, edits)) : bytes;
}

function editsOf(code: string, url: string): Edit[] {
  if (!concerned.test(code)) return [];

  const tree = parseScript(code, 'js');

  // The checks have reported it, and the browser will.
  if ('detail' in tree) return [];

  const bindings = new Bindings(tree);

  return tree.nodes.flatMap((node) => [...relocate(node, bindings), ...resolveImport(node, url)]);
}

const wrap = ({ start, end }: Node, before: string, after: string): Edit[] => [
  [start, start, before],
  [end, end, after],
];

const isLocation = (key: Node, isComputed: boolean) =>
  key.type === 'Literal'
    ? key.value === 'location'
    : !isComputed && key.type === 'Identifier' && key.name === 'location';

function relocate(node: Node, bindings: Bindings): Edit[] {
  if (node.type === 'Identifier' && node.name === 'location' && bindings.of(node)?.isGlobal) {
    const key = node.parent?.type === 'Property' && node.parent.shorthand ? 'location:' : '';

    return isConstructed(node)
      ? []
      : [[node.start, node.start, `${key}${locateHook}(globalThis).`]];
  }

  if (node.type === 'MemberExpression' && isLocation(node.property, node.computed))
    return mayBeWindow(node.object) && !isConstructed(node)
      ? wrap(node.object, `${locateHook}(`, ')')
      : [];

  if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' && node.init) {
    const takesIt = node.id.properties.some(
      (one) => one.type === 'Property' && isLocation(one.key, one.computed),
    );

    if (takesIt && mayBeWindow(node.init)) return wrap(node.init, `${locateHook}(`, ')');
  }

  return [];
}

/** A name or a chain of names. Wrapping anything with a `?.` in it would end its short circuit. */
function mayBeWindow(node: Node): boolean {
  if (node.type === 'MemberExpression')
    return !node.optional && !isLocation(node.property, node.computed) && mayBeWindow(node.object);

  return node.type === 'ThisExpression' || (node.type === 'Identifier' && node.name !== 'location');
}

/** In `new a.location.B()`, a call around `a` would become the thing that is constructed. */
function isConstructed(node: Node): boolean {
  const { parent } = node;

  if (parent?.type === 'MemberExpression' && parent.object === node) return isConstructed(parent);

  return parent?.type === 'NewExpression' && parent.callee === node;
}

function resolveImport(node: Node, url: string): Edit[] {
  const meta = `${metaHook}(${JSON.stringify(url)})`;

  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration': {
      const { source } = node;

      return source && relative.test(source.value)
        ? [[source.start, source.end, JSON.stringify(new URL(source.value, url).href)]]
        : [];
    }
    case 'ImportExpression':
      return wrap(node.source, `${meta}.resolve(`, ')');
    case 'MetaProperty':
      return node.meta.name === 'import' ? [[node.start, node.end, meta]] : [];
    default:
      return [];
  }
}

/** Parents were listed first, and the sort is stable, so an outer call opens before an inner one. */
function applyEdits(text: string, edits: Edit[]): string {
  let done = 0;

  const parts = edits
    .sort((a, b) => a[0] - b[0])
    .map(([start, end, put]) => {
      const kept = text.slice(done, start);

      done = end;

      return kept + put;
    });

  return parts.join('') + text.slice(done);
}
