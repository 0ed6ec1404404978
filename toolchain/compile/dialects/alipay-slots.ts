import { readTags } from '../../walk/template-tags';
import { bind, toExpression } from './expressions';
import { createElement, type MarkupElement, type MarkupNode } from './markup';

const defaultSlot = '$default';

function isSlotValue(attribute: string): boolean {
  return !/^(name|slot|key|(a|wx):.*)$/.test(attribute);
}

function isBlank(node: MarkupNode): boolean {
  return typeof node === 'string' && node.replace(/<!--[\s\S]*?-->/g, '').trim() === '';
}

/** Whether a slot hands values to its content, which the engine must know ahead. */
export function hasScopedSlots(template: string): boolean {
  return readTags(template).some(
    ({ name, attributes }) => name === 'slot' && [...attributes.keys()].some(isSlotValue),
  );
}

/** A slot's attributes become one object, and its children show while nothing fills it. */
export function translateSlot({ attributes, children, lineEnds }: MarkupElement): MarkupNode[] {
  const all = [...attributes];
  const slot = createElement(
    'slot',
    all.filter(([name]) => name === 'name'),
  );
  const around = all.filter(([name]) => name === 'slot' || name.startsWith('wx:'));
  const values = all
    .filter(([name]) => isSlotValue(name))
    .map(([name, value]) => `${toFieldName(name)}: ${toExpression(value)}`);

  if (values.length > 0) slot.attributes.set('scope', bind(`{ ${values.join(', ')} }`));

  const name = toExpression(attributes.get('name') || defaultSlot);
  const fallback = children.every(isBlank)
    ? children
    : [createElement('block', [['wx:if', bind(`!$slots[${name}]`)]], children)];

  return [{ ...createElement('block', around, [slot, ...fallback]), lineEnds }];
}

/** An expression that lists the slots that these children fill, with null for each that is hidden. */
export function describeSlots(children: MarkupNode[]): string {
  return bind(`[${[...new Set(listFilled(children, 'true'))].join(', ')}]`);
}

function listFilled(nodes: MarkupNode[], condition: string): string[] {
  let noneBefore = 'true';

  return nodes
    .filter((node) => !isBlank(node))
    .flatMap((node) => {
      const { name, attributes, children } =
        typeof node === 'string' ? createElement('', []) : node;
      const test = attributes.get('wx:if') ?? attributes.get('wx:elif');

      if (!attributes.has('wx:elif') && !attributes.has('wx:else')) noneBefore = 'true';

      // These may name an item or a scope, which is unknown outside the element.
      const isOpaque = attributes.has('wx:for') || attributes.has('slot:scope');
      const own = test && !isOpaque ? toExpression(test) : 'true';
      const shown = `${condition} && ${noneBefore} && ${own}`;
      const slot = attributes.get('slot');

      if (own !== 'true') noneBefore += ` && !${own}`;
      if (name === 'block' && !slot && !isOpaque) return listFilled(children, shown);

      return `${shown} ? ${toExpression(slot || defaultSlot)} : null`;
    });
}

function toFieldName(attribute: string): string {
  return attribute.replace(/\W(\w?)/g, (_mark, letter: string) => letter.toUpperCase());
}
