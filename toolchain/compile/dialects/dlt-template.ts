import { translateKey } from './common';
import { bind, toExpression } from './expressions';
import type { Attributes, MarkupElement, MarkupNode } from './markup';

const listener = /^(bind|catch):?([\w-]+)((?:\.\w+)*)$/;

export function translateDlt(element: MarkupElement, isComponent: boolean): MarkupNode[] {
  const attributes: Attributes = new Map();

  for (const [written, given] of element.attributes) {
    const isBound = written.startsWith(':');
    const name = translateName(isBound ? written.slice(1) : written, isComponent);
    const value = isBound && given && !given.includes('{{') ? bind(given) : given;
    const earlier = attributes.get(name);

    // `class` and `:class` add up, and so do the two styles.
    attributes.set(
      name,
      earlier && (name === 'class' || name === 'style')
        ? bind(`[${toExpression(earlier)}, ${toExpression(value)}]`)
        : value,
    );
  }

  translateKey(attributes);

  return [{ ...element, attributes }];
}

function translateName(name: string, isComponent: boolean): string {
  if (name.startsWith('dlt:')) return name.replace('dlt:', 'wx:');
  if (name.startsWith('data-')) return `data:${name.slice(5).replaceAll('-', '').toLowerCase()}`;

  const [, verb, type, chain = ''] = listener.exec(name) ?? [];

  if (!type) return name;

  const modifiers = chain.split('.');
  const isTap = type === 'click' && (!isComponent || modifiers.includes('native'));
  const phase = modifiers.includes('capture') ? 'capture-' : '';

  return `${phase}${modifiers.includes('stop') ? 'catch' : verb}:${isTap ? 'tap' : type}`;
}
