import { propMark, slotsAttribute } from '../code-index';
import { describeSlots, translateSlot } from './alipay-slots';
import { translateKey } from './common';
import type { Attributes, MarkupElement, MarkupNode } from './markup';

const listener = /^(capture-)?(on|catch)([A-Z]\w*)$/;

/** Every other event has its WeChat name, but for the capitals. */
const eventNames = new Map([
  ['longtap', 'longpress'],
  ['swiper animationend', 'animationfinish'],
]);

/** What `open-type="getAuthorize"` asks for, by its `scope`. */
const authorizeTypes = new Map([
  ['phoneNumber', 'getPhoneNumber'],
  ['userInfo', 'getUserInfo'],
]);

const engineTags = ['block', 'template', 'import', 'include'];

export function translateAlipay(element: MarkupElement, isComponent: boolean): MarkupNode[] {
  const attributes: Attributes = new Map();
  const translated = { ...element, attributes };

  for (const [name, value] of element.attributes) {
    if (name === 'slot-scope') attributes.set('slot:scope', value);
    else attributes.set(name.replace(/^a:/, 'wx:'), value);
  }

  translateKey(attributes);

  if (element.name === 'slot') return translateSlot(translated);

  if (engineTags.includes(element.name)) {
    attributes.delete('key');
  } else if (isComponent) {
    passProps(translated);
  } else {
    translateBuiltIn(translated);
  }

  return [translated];
}

/** Every attribute of a component is a prop, its handlers too. */
function passProps({ attributes, children }: MarkupElement): void {
  for (const [name, value] of [...attributes]) {
    const prop = name === 'class' ? 'className' : name;

    if (/^(id|class|style|data-.+)$/.test(name)) attributes.set(propMark + prop, value);
  }

  attributes.set(slotsAttribute, describeSlots(children));
}

function translateBuiltIn({ name: tag, attributes }: MarkupElement): void {
  for (const [name, value] of [...attributes]) {
    const renamed = translateName(tag, name);

    if (renamed === name || attributes.has(renamed)) continue;

    attributes.delete(name);
    attributes.set(renamed, value);
  }

  if (tag === 'scroll-view') attributes.set('enable-flex', null);
  if (tag === 'canvas') attributes.set('canvas-id', attributes.get('id') ?? '');

  const ability = authorizeTypes.get(attributes.get('scope') ?? '');

  if (ability && attributes.get('open-type') === 'getAuthorize') {
    attributes.set('open-type', ability);
    attributes.set(`bind:${ability.toLowerCase()}`, attributes.get('bind:getauthorize') ?? '');
  }
}

function translateName(tag: string, name: string): string {
  if (name === 'className') return 'class';
  if (tag === 'canvas' && name === 'width') return 'drawing-width';

  // A dataset keeps its capitals.
  if (name.startsWith('data-')) {
    return `data:${name.slice(5).replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase())}`;
  }

  const [, phase = '', verb, event] = listener.exec(name) ?? [];

  if (!event) return name;

  const type = event.toLowerCase();

  return `${phase}${verb === 'on' ? 'bind' : verb}:${eventNames.get(`${tag} ${type}`) ?? eventNames.get(type) ?? type}`;
}
