// Bundled and run in a context of its own: the runtime's logic, with a view that draws nothing.
import * as engine from 'glass-easel';
import { PageBackend } from '@/runtime/logic/engine/backend';
import { constructors } from '@/runtime/logic/engine/definitions';
import { extendInstances } from '@/runtime/logic/engine/instance';
import { mountUnit } from '@/runtime/logic/engine/mount';
import { host, view } from '@/runtime/logic/links';
import { addPackage } from '@/runtime/logic/packages';
import { loadModule } from '@/runtime/logic/require';
import { session } from '@/runtime/logic/session';

const errors = [];

view.connect({ postMessage() {} }, {});
host.connect({ postMessage: ({ args: [event] }) => errors.push(event.message) }, {});
extendInstances();
Object.assign(globalThis, constructors);

function describe(node) {
  if (node instanceof engine.TextNode) return [node.textContent];

  const children = node.childNodes.flatMap(describe);

  if (node instanceof engine.VirtualNode) return children;

  const { is: tag, attributes, dataset, id, slot, style } = node;
  const values = Object.fromEntries(attributes.map(({ name, value }) => [name, value]));

  return [{ tag, values, dataset, id, slot, style, classes: node.class, children }];
}

globalThis.logic = {
  errors,
  loadModule,

  add(added, load) {
    Object.assign(session, { app: added.code.app, packages: [] });
    addPackage(added, { url: '', starts: [] }, load);
  },

  open(page) {
    const { instance } = mountUnit(new PageBackend(page), page, 'page');

    return {
      setData: (changes) => instance.setData(changes),
      tree: () => describe(instance._$.getShadowRoot()),
    };
  },
};
