import { asFields, asList, asText, type Fields } from '@/runtime/shared/values';
import { assetUrl, withAssets } from '../assets';
import { convertUnits } from '../units';
import { Widget } from './widget';

const tags = new Set(
  `a abbr address article aside b bdi bdo big blockquote br caption center cite code col colgroup dd
  del div dl dt em fieldset font footer h1 h2 h3 h4 h5 h6 header hr i img ins label legend li mark nav
  ol p pre q rt ruby s section small span strong sub sup table tbody td tfoot th thead tr tt u ul`.split(
    /\s+/,
  ),
);

/** None of these loads or runs anything. */
const plainAttributes = new Set([
  'alt',
  'width',
  'height',
  'colspan',
  'rowspan',
  'span',
  'start',
  'dir',
]);

/** Markup is only ever read into a description, from which harmless elements are made anew. */
export class RichTextWidget extends Widget {
  override update(changed: Set<string>): void {
    if (!changed.has('nodes')) return;

    const { nodes, prefix } = asFields(this.props.nodes);
    const described =
      typeof nodes === 'string' ? [...parse(nodes).childNodes].map(describe) : asList(nodes);

    this.element.replaceChildren(...described.map((node) => build(asFields(node), asText(prefix))));
  }
}

/** A template's content is inert: nothing in it loads. */
function parse(markup: string): DocumentFragment {
  return Object.assign(document.createElement('template'), { innerHTML: markup }).content;
}

function describe(node: Node): Fields {
  if (node instanceof Text) return { type: 'parsed', text: node.data };
  if (!(node instanceof Element)) return {};

  return {
    name: node.localName,
    attrs: Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value])),
    children: [...node.childNodes].map(describe),
  };
}

function build({ type, text, name, attrs, children }: Fields, prefix: string): Node | string {
  const tag = asText(name).toLowerCase();

  if (type === 'parsed') return asText(text);
  if (type === 'text')
    return asText(text).replace(/&#?\w+;/g, (entity) => parse(entity).textContent);
  if (!tags.has(tag)) return '';

  const element = document.createElement(tag);

  for (const [attribute, written] of Object.entries(asFields(attrs))) {
    const value = asText(written);

    if (plainAttributes.has(attribute)) element.setAttribute(attribute, value);
    if (attribute === 'class') element.className = value.replace(/\S+/g, (one) => prefix + one);
    if (attribute === 'style')
      withAssets(convertUnits(value), (css) => element.setAttribute('style', css));

    if (attribute === 'src' && tag === 'img') {
      assetUrl(value).then(
        (url) => element.setAttribute('src', url),
        () => {},
      );
    }
  }

  element.append(...asList(children).map((child) => build(asFields(child), prefix)));

  return element;
}
