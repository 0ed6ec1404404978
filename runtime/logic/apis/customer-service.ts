import type { Fields } from '@/runtime/shared/values';
import { postable } from '../callbacks';
import { host } from '../links';
import { loadPicture } from './sharing';

/** `page` is the page in front, which a card names unless the program gives another. */
export async function openChat(options: Fields, page = { route: '', url: '' }): Promise<Fields> {
  const { showMessageCard, sendMessageImg, sendMessagePath } = options;

  return host.call('invoke', 'openCustomerServiceChat', {
    ...postable(options),
    sendMessagePath: sendMessagePath || page.url,
    image: showMessageCard ? await loadPicture(sendMessageImg, page.route) : undefined,
  });
}
