import * as engine from 'glass-easel';
import { defineGlobal } from '../../lock-down';
import { session } from '../../session';
import { equipOnce } from '../bindings';
import { type DialectHooks, dialect, type Renderer } from '../hooks';
import { defineComponent, passProp } from './component';
import { describeEvent, translateViewEvent } from './events';
import { extendInstances } from './instance';
import { defineMixin } from './mixins';
import { createMy } from './my';
import { beforeBack, beforeTabTap, callPage, decodeQuery, definePage } from './page';

export function installAlipay(): void {
  const my = createMy();

  const globals = {
    my,
    // Libraries tell the platforms apart by which of the two exists.
    wx: undefined,
    // Alipay's worker has one, and Taro reads it without asking.
    navigator: { userAgent: `Atrium/${session.containerVersion} AlipayClient` },
    Page: definePage,
    Component: defineComponent,
    Mixin: defineMixin,
  };

  for (const [name, value] of Object.entries(globals)) defineGlobal(name, value);

  extendInstances({ ...my });

  Object.assign(dialect, {
    loadsBeforeComponents: true,
    stacksTabs: true,
    readQuery: decodeQuery,
    callPage,
    beforeBack,
    beforeTabTap,
    equipRenderer,
    translateViewEvent,
    describeEvent,
    treesWithin,
  } satisfies DialectHooks);
}

function equipRenderer(renderer: Renderer): void {
  if (!equipOnce(renderer)) return;

  const { r: setAttribute, shadowRoot } = renderer;
  const createText = shadowRoot.createTextNode.bind(shadowRoot);

  renderer.r = (element, name, value, ...paths) => {
    if (!passProp(element, name, value)) setAttribute(element, name, value, ...paths);
  };

  // The engine forgets to mark bare text in a scoped slot as shown, and then never updates it.
  shadowRoot.createTextNode = (text) =>
    Object.assign(createText(text), { _$wxTmplArgs: { dynamicSlotNameMatched: true } });
}

/** A selector reaches into the components below. */
function treesWithin(root: engine.Element): engine.Element[] {
  const below = (node: engine.Node): engine.Element[] => {
    const own = engine.Component.isComponent(node) && node.getShadowRoot();
    const children = node instanceof engine.Element ? node.childNodes : [];

    return [...(own ? treesWithin(own) : []), ...children.flatMap(below)];
  };

  return [root, ...below(root)];
}
