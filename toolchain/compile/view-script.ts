import MagicString from 'magic-string';
import type { MemberExpression } from 'oxc-parser';
import type { SourceText } from '@/toolchain/findings/position';
import { parseScript } from '../scripts/parse';
import { typeNameProperty } from './code-index';
import { type CompiledScript, compileScript } from './script';
import { unescapeText } from './wxml/escapes';
import { declareHelpers, viewScriptMembers } from './wxml/helpers';

const builtInTypes = [String, Number, Array, Function, RegExp, Date];

/** WXS looks like JavaScript, but has its own strings and members. Other dialects' SJS has not. */
export function compileViewScript(
  { path, text }: SourceText,
  isWxs: boolean,
): Promise<CompiledScript> {
  const tree = parseScript(text, 'js');

  if ('detail' in tree) return compileScript({ path, text });

  const code = new MagicString(text);

  // Children first, so that what wraps a node lies outside what wraps its parts.
  for (const node of tree.nodes.toReversed()) {
    if (node.type === 'MemberExpression') {
      rewriteMember(code, node, isWxs);
    } else if (isWxs && node.type === 'Literal' && typeof node.value === 'string') {
      const written = text.slice(node.start + 1, node.end - 1).replaceAll('\r\n', '\n');
      const lineEnds = '\\\n'.repeat(written.split('\n').length - 1);
      const rewritten = `"${lineEnds}${JSON.stringify(unescapeText(written)).slice(1)}`;

      if (written.includes('\\')) code.update(node.start, node.end, rewritten);
    }
  }

  const body = code.toString();
  const prelude = code.hasChanged() ? `var $object;${declareHelpers(body)}` : '';

  return compileScript({ path, text: prelude + body });
}

function rewriteMember(code: MagicString, node: MemberExpression, isWxs: boolean): void {
  const { object, property, parent } = node;
  const name = !node.computed && property.type === 'Identifier' ? property.name : null;

  if (name === 'constructor') code.update(property.start, property.end, typeNameProperty);
  if (!isWxs || node.optional || object.type === 'Super') return;

  if (object.type === 'Identifier' && object.name === 'JSON') {
    code.update(object.start, object.end, '$json');

    return;
  }

  // A call of what WXS lacks, such as `includes`, only throws in WeChat, and so may as well work.
  const isCalled = parent?.type === 'CallExpression' && parent.callee === node;
  const isForeign =
    name !== null &&
    !isCalled &&
    !viewScriptMembers.test(name) &&
    builtInTypes.some(({ prototype }) => name in prototype);

  if (!node.computed && !isForeign) return;

  // A call, since a line that started with a bracket would continue the line before it.
  code.prependRight(object.start, '$same($object=(').appendLeft(object.end, '))');

  if (name === null) {
    code.prependRight(property.start, '$key($object,(').appendLeft(property.end, '))');
  } else {
    const dot = code.original.lastIndexOf('.', property.start);

    code.remove(dot, dot + 1).update(property.start, property.end, `[$key($object,"${name}")]`);
  }
}
