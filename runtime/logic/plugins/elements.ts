import * as engine from 'glass-easel';
import { type BackendNode, backendOf, nodes } from '@/runtime/logic/engine/backend';
import { deferOperation, queueOperation, view } from '@/runtime/logic/links';
import { signals } from '@/runtime/logic/listeners';
import { units } from '@/runtime/logic/packages';
import { currentPage } from '@/runtime/logic/page';
import { session } from '@/runtime/logic/session';
import { Op } from '@/runtime/shared/protocol';
import { asFields, asText, camelCase } from '@/runtime/shared/values';
import type { PluginPart } from '../../shared/plugin-protocol';
import { loadPlugin } from './require-plugin';

const attached = new Set<BackendNode>();
let isInBackground = false;

/** To the program's engine, a plug-in's component is a built-in one: it has properties and events. */
export function adoptPluginElement(element: engine.NativeNode, node: BackendNode): boolean {
  const owner = element.ownerShadowRoot?.getHostNode().is ?? '';
  const request =
    asFields(units.get(owner)?.config.usingComponents)[element.is] ??
    asFields(session.app.config.usingComponents)[element.is];

  if (typeof request !== 'string' || session.guest) return false;

  const [, alias, name = ''] = /^plugin:\/\/([^/]*)\/(.*)/.exec(request.trim()) ?? [];

  if (alias === undefined) return false;

  passThrough(element, node);

  loadPlugin(alias)
    .then(
      ({ offers }) => asText(offers.components[name]),
      () => '',
    )
    .then((unit) => attach(node, { alias, kind: 'component', unit }));

  return true;
}

/** Properties go as they are, with no path or class resolved, and children keep their slots. */
function passThrough(element: engine.Element, node: BackendNode): void {
  const slots = {
    writeDeferred: () =>
      element.forEachNonVirtualComposedChild((child) => {
        if (child instanceof engine.Element)
          backendOf(child)?.setAttribute('pluginSlot', child.slot);
      }),
  };

  node.setAttribute = (name, value) => {
    const copy = value === undefined ? value : JSON.parse(JSON.stringify(value) ?? 'null');

    queueOperation(Op.property, node.id, camelCase(name), copy);
  };

  node.insertBefore = (child, before) => {
    queueOperation(Op.insert, node.id, child.id, before.id);
    deferOperation(slots);
  };

  node.appendChild = (child) => node.insertBefore(child, { id: 0 } as BackendNode);
}

export function attach(node: BackendNode, part: PluginPart): void {
  if (!nodes.has(node.id)) return;

  attached.add(node);
  view.notify('attachPlugin', node.id, part);
  tellVisibility(node);
}

export function operate(node: BackendNode, method: string, options: Record<string, unknown>): void {
  // The element may have gone by the time that the view hears.
  view.call('operate', node.id, method, options).catch(() => {});
}

function tellVisibility(node: BackendNode): void {
  const isInFront = node.__wxElement?.getBackendContext() === currentPage()?.backend.context;

  if (nodes.has(node.id)) operate(node, 'show', { isShown: isInFront && !isInBackground });
  else attached.delete(node);
}

/** Gives plug-ins their `show` and `hide`. */
export function followPages(): void {
  for (const signal of ['AppRoute', 'AppShow', 'AppHide']) {
    signals.add(signal, () => {
      if (signal !== 'AppRoute') isInBackground = signal === 'AppHide';

      for (const node of attached) tellVisibility(node);
    });
  }
}
