import { resolvePath, splitUrl } from '@/runtime/shared/paths';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import type { ChatRequest } from './native-types';
import { type Presence, requireTap } from './presence';
import { blameHook, blameProgram, findImage, readShort, readTexts } from './readers';
import type { ApiHook } from './types';

const maxLength = 2000;

function readCard(options: Fields, programName: string): ChatRequest['card'] {
  const url = readShort(asText(options.sendMessagePath), 'sendMessagePath', maxLength);
  const [path = '', query = ''] = url.split(/\?(.*)/s);

  return {
    title: readShort(asText(options.sendMessageTitle), 'sendMessageTitle', 200) || programName,
    path: resolvePath('', path),
    query,
    ...findImage(options),
  };
}

/** Behind `openCustomerServiceChat` and a `contact` button. The chat is the superapp's. */
export function customerServiceCalls(presence: Presence): Record<string, ApiHook> {
  const { manifest, services } = presence;
  const hook = services.native?.openCustomerServiceChat;

  if (!hook) return {};

  return {
    async openCustomerServiceChat(options) {
      const url = readShort(asText(asFields(options.extInfo).url), 'extInfo.url', maxLength);

      if (url && !url.startsWith('https://')) throw blameProgram('extInfo.url should be https');

      const request = {
        appid: manifest.id,
        url,
        corpId: readShort(asText(options.corpId), 'corpId', maxLength),
        sessionFrom: readShort(asText(options.sessionFrom), 'sessionFrom', maxLength),
        ...(Boolean(options.showMessageCard) && { card: readCard(options, manifest.name) }),
      };

      await requireTap(presence);

      const { page } = readTexts(await hook(request), blameHook, [], ['page']);
      const { path, query } = splitUrl(page);

      return page ? { path: `/${resolvePath('', path)}`, query } : {};
    },
  };
}
