import { asText } from '@/runtime/shared/values';
import { settleContent, share } from './apis/sharing';
import { nodes } from './engine/backend';
import { host } from './links';
import { currentPage } from './page';

/** Asks the page in front what to share. `button` is the node that was tapped, if it was no menu. */
export async function sharePage(button?: number, from = button ? 'button' : 'menu'): Promise<void> {
  const page = currentPage();

  if (!page) return;

  const element = button === undefined ? undefined : nodes.get(button)?.__wxElement;
  const target = element && { id: element.id, dataset: { ...element.dataset } };

  host.notify('report', { type: 'api', name: 'shareAppMessage' });

  const content = await settleContent(page.call('onShareAppMessage', { from, target }));

  // Values stay as the page got them, but for the one sign that would split them.
  const search = Object.entries(page.query)
    .map(([name, value]) => `${name}=${asText(value).replaceAll('&', '%26')}`)
    .join('&');
  const path = asText(content.path) || `${page.route}?${search}`;

  await share(content, path, page.route);
}
