import { resolveSource } from '@/runtime/shared/paths';
import { asFields, asList, asText, type Fields } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { host, view } from '../links';
import { reportError } from '../report';
import { session } from '../session';
import { readBytes } from './file-store';

const patienceMs = 3000;

/** What the promise gives within WeChat's three seconds, or else nothing. */
function briefly<Value>(promise: Value): Promise<Awaited<Value> | undefined> {
  return Promise.race([
    promise,
    new Promise<undefined>((resolve) => setTimeout(resolve, patienceMs)),
  ]);
}

function canShare(): boolean {
  const api = 'shareAppMessage';

  return session.hostApis.includes(api) && !session.refusedApis.includes(api);
}

/** A handler may be async, and may give a `promise` of content that replaces its first. */
export async function settleContent(given: unknown): Promise<Fields> {
  const first = asFields(await briefly(given).catch(reportError));

  return asFields((await briefly(first.promise).catch(() => {})) ?? first);
}

/** Nothing if it cannot be had in time. `from` is the file against which its path is resolved. */
export function loadPicture(source: unknown, from: string) {
  const loading = source ? readBytes(resolveSource(from, asText(source))) : undefined;

  return briefly(loading).catch(() => {});
}

export async function share({ title, imageUrl }: Fields, path: string, from = ''): Promise<void> {
  const image = await loadPicture(imageUrl, from);

  await host.call('invoke', 'shareAppMessage', { title: asText(title), path, image });
}

export function offerSharing(page: number, isOffered: boolean): void {
  view.notify('changePage', page, { offersShare: isOffered && canShare() });
}

/** `frontPage` gives the number of the page whose menu is meant. */
export function shareMenuApis(frontPage: () => number): ApiGroup {
  return {
    later: {
      showShareMenu: () => offerSharing(frontPage(), true),

      hideShareMenu({ menus }) {
        if (!menus || asList(menus).includes('shareAppMessage')) offerSharing(frontPage(), false);
      },

      updateShareMenu({ isUpdatableMessage, isPrivateMessage }) {
        if (isUpdatableMessage || isPrivateMessage)
          throw new Error('not supported: a shared link is neither private nor updatable');
      },
    },
  };
}
