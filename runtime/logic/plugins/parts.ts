import * as engine from 'glass-easel';
import { postable } from '@/runtime/logic/callbacks';
import { afterRender, PageBackend } from '@/runtime/logic/engine/backend';
import { mountUnit } from '@/runtime/logic/engine/mount';
import { view as link } from '@/runtime/logic/links';
import { units } from '@/runtime/logic/packages';
import { Page, stack } from '@/runtime/logic/page';
import type { Channel } from '@/runtime/shared/channel';
import type { GuestForView, ViewForGuest } from '@/runtime/shared/guest-protocol';
import { asFields, type Fields } from '@/runtime/shared/values';
import type { PartChanges, PluginPart } from '../../shared/plugin-protocol';

/** A component or page of this plug-in, inside one element of the host. */
interface Part {
  update(changes: PartChanges): void;
  call?(handler: string, argument: unknown): void;
  release(): void;
}

const view = link as unknown as Channel<ViewForGuest>;
const parts = new Map<number, Part>();

function mountPage(id: number, { unit, query = {} }: PluginPart): Part {
  const page = new Page(unit, query);

  stack.push(page);
  view.notify('bindPart', id, page.id);
  page.load({ canGoBack: false, offersHome: false, tab: -1 });
  afterRender(() => page.call('onReady'));

  return {
    update: ({ isShown }) => (isShown ? page.show() : page.hide()),
    call: (handler, argument) => page.call(handler, argument),

    release() {
      page.unload();
      stack.splice(stack.indexOf(page), 1);
    },
  };
}

/** The engine gives slots and models only to a component that has a parent, so it gets one. */
function mountComponent(id: number, { unit }: PluginPart, first: PartChanges): Part {
  const parent = `__parent__/${unit}`;
  const backend = new PageBackend(parent);

  units.set(parent, { config: {}, using: { 'plugin-part': unit }, generics: {} });
  view.notify('bindPart', id, backend.root.id);

  const mounted = mountUnit(backend, parent, 'plugin-root');
  const root = mounted.instance._$.getShadowRoot() as engine.ShadowRoot;
  const component = root.createComponent('plugin-part') as engine.GeneralComponent;
  const data = engine.Component.getDataProxy(component);
  const filled = new Set<string>();
  let wasShown = false;

  asFields(component.getMethodCaller()).triggerEvent = (
    type: string,
    detail: unknown,
    options?: Fields,
  ) => view.notify('emitFromPart', id, type, postable({ detail }).detail, !!options?.bubbles);

  function apply({ props, slots }: PartChanges): void {
    for (const [name, value] of Object.entries(props)) {
      if (!engine.Component.hasProperty(component, name)) continue;

      data.replaceProperty(name, value);
      data.setModelBindingListener(name, (changed) =>
        view.notify('setPartModel', id, name, postable({ changed }).changed),
      );
    }

    for (const name of slots.filter((one) => !filled.has(one))) {
      const slot = root.createNativeNode('plugin-slot');

      filled.add(name);
      slot.slot = name;
      slot.updateAttribute('name', name);
      component.appendChild(slot);
    }

    component.applyDataUpdates();
  }

  apply(first);
  mounted.instance._$.setNodeStyle('display:contents');
  root.appendChild(component);
  mounted.attach();

  return {
    release: mounted.release,

    update(changes) {
      if (changes !== first) apply(changes);
      if (changes.isShown !== wasShown)
        component.triggerPageLifetime(changes.isShown ? 'show' : 'hide', []);

      wasShown = changes.isShown;
    },
  };
}

export const guestForView: GuestForView = {
  mountPart(id, what, changes) {
    const part = what.kind === 'page' ? mountPage(id, what) : mountComponent(id, what, changes);

    parts.set(id, part);
    part.update(changes);
  },

  updatePart: (id, changes) => parts.get(id)?.update(changes),
  callPart: (id, handler, argument) => parts.get(id)?.call?.(handler, argument),

  unmountPart(id) {
    parts.get(id)?.release();
    parts.delete(id);
  },
};
