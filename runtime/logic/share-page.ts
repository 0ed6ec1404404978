import { asText, type Fields } from '@/runtime/shared/values';
import { openChat } from './apis/customer-service';
import { settleContent, share } from './apis/sharing';
import { nodes } from './engine/backend';
import { host } from './links';
import { currentPage } from './page';

function urlOf({ route, query }: { route: string; query: Fields }): string {
  // Values stay as the page got them, but for the one sign that would split them.
  const search = Object.entries(query)
    .map(([name, value]) => `${name}=${asText(value).replaceAll('&', '%26')}`)
    .join('&');

  return `${route}?${search}`;
}

/** Opens the chat, in which the user may send the page in front. */
export function openPageChat(options: Fields): Promise<Fields> {
  const page = currentPage();

  return openChat(options, page && { route: page.route, url: urlOf(page) });
}

/** Asks the page in front what to share. `button` is the node that was tapped, if it was no menu. */
export async function sharePage(button?: number, from = button ? 'button' : 'menu'): Promise<void> {
  const page = currentPage();

  if (!page) return;

  const element = button === undefined ? undefined : nodes.get(button)?.__wxElement;
  const target = element && { id: element.id, dataset: { ...element.dataset } };

  host.notify('report', { type: 'api', name: 'shareAppMessage' });

  const content = await settleContent(page.call('onShareAppMessage', { from, target }));

  await share(content, asText(content.path) || urlOf(page), page.route);
}
