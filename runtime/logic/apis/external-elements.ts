import type { Fields } from '@/runtime/shared/values';
import { postable, withCallbacks } from '../callbacks';
import { backendOf } from '../engine/backend';
import { view } from '../links';
import { instanceOr, selectAll } from './selector-scope';

/** The number of the built-in component that a context names. */
export async function findNode(scope: unknown, tag: string, id: unknown): Promise<number> {
  // A node that the same `setData` makes must be there first.
  await view.call('rendered');

  const [element] = selectAll(scope, `#${id}`);
  const node = element?.asNativeNode()?.is === tag && backendOf(element);

  if (!node) throw new Error(`there is no ${tag} with the id ${id}`);

  return node.id;
}

/** Has the superapp put its component in the node's place, and gives the means to operate it. */
export function createExternalElementContext(id: unknown, given?: unknown) {
  const scope = instanceOr(given);

  const operate = async (method: string, params: Fields) =>
    view.call('operate', await findNode(scope, 'external-element', id), method, params);

  // A failure shows in the node's place, and reaches every `call`.
  operate('insert', {}).catch(() => {});

  return withCallbacks({ call: (params) => operate('call', postable(params)) });
}
