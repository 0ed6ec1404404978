import { soleExpressionOf } from './expressions';
import { type Attributes, createElement, type MarkupElement } from './markup';

/** The engine goes by a field of the item, or by the item itself. Any other key is the position. */
export function translateKey(attributes: Attributes): void {
  if (!attributes.has('wx:for')) return;

  const written = attributes.get('wx:key') ?? attributes.get('key') ?? '';
  const item = attributes.get('wx:for-item') ?? 'item';
  const [first, field, ...deeper] = (soleExpressionOf(written) ?? written.trim()).split('.');

  attributes.delete('key');
  attributes.delete('wx:key');

  if (first === item && deeper.length === 0 && /^[\w$]*$/.test(field ?? '')) {
    attributes.set('wx:key', field ?? '*this');
  } else if (
    /^(\*this|[\w$]+)$/.test(written) &&
    written !== (attributes.get('wx:for-index') ?? 'index')
  ) {
    attributes.set('wx:key', written);
  }
}

/** SJS is an ES module, whose default export, or some named ones, the template takes. */
export function translateSjs({ attributes, children, lineEnds }: MarkupElement): MarkupElement[] {
  const names = (attributes.get('name') ?? attributes.get('module') ?? '').trim();
  const request = attributes.get('from') ?? attributes.get('src');
  const load = request
    ? `module.exports = require(${JSON.stringify(request.trim())});`
    : `${children.join('')}\n;`;

  const imports = names.startsWith('{')
    ? [...names.matchAll(/([\w$]+)(?:\s*(?::|\bas\b)\s*([\w$]+))?/g)]
    : [['', 'default', names]];

  return imports.map(([, exported, local = exported ?? ''], index) => {
    const pick = `'${exported}' in Object(module.exports) ? module.exports.${exported} : module.exports`;
    const script = createElement('wxs', [['module', local]], [`${load}module.exports = ${pick};`]);

    return { ...script, lineEnds: index === 0 ? lineEnds : 0 };
  });
}
