import { dialogApis } from '@/runtime/shared/components';
import type { Fields } from '@/runtime/shared/values';
import { type ApiGroup, postable } from '../callbacks';
import { view } from '../links';

/** For games and web bundles, which have no page to resolve a picture's path against. */
export function viewCalls(names: readonly string[] = dialogApis): ApiGroup {
  const call = (api: string) => (options: Fields) => view.call('invoke', api, postable(options));

  return { later: Object.fromEntries(names.map((api) => [api, call(api)])) };
}
