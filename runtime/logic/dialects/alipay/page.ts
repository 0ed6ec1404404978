import { asFields, type Fields, isCallback } from '@/runtime/shared/values';
import { constructors } from '../../engine/definitions';
import { currentPage } from '../../page';
import { attempt } from '../../report';
import type { HandlerTarget } from '../hooks';
import { Definition } from './mixins';

/** Where a mixin has one of these too, both are called. */
const lifeCycle = ['onLoad', 'onShow', 'onReady', 'onHide', 'onUnload'];

/** The engine's name for a page's event, as it is told to components. */
export const pageEventMark = 'page:';

/** What the view cannot tell: why the next refresh began, and whether the tapped tab was in front. */
export const causes = { refresh: 'manual', wasTabInFront: false };

export function definePage(written: unknown): void {
  const definition = new Definition(written);
  const { mixins: _mixins, ...own } = asFields(written);
  const used = lifeCycle.filter((name) => definition.parts.some((part) => isCallback(part[name])));

  constructors.Page({
    ...definition.merged('methods'),
    ...own,
    ...Object.fromEntries(used.map((name) => [name, definition.chained(name)])),
    data: () => definition.createData(),
    events: { ...definition.chainedIn('pageEvents'), ...definition.chainedIn('events') },
    observers: definition.chainedIn('observers'),
    hasMixin: definition.hasMixin,
  });
}

/** A handler may stand on the page, among its `events`, or among a component's `pageEvents`. */
export function callPage(page: HandlerTarget, handler: string, given: unknown[]): unknown {
  const args = translateArguments(handler, given);
  const result = attempt(page.instance?.[handler], page.instance, ...args);
  const isRepeatedTap = handler === 'onTabItemTap' && causes.wasTabInFront;

  tellEvents(page, isRepeatedTap ? 'onSelectedTabItemTap' : handler, ...args);

  return result;
}

export function tellEvents(
  page: HandlerTarget | undefined,
  handler: string,
  ...args: unknown[]
): void {
  attempt(asFields(page?.instance?.events)[handler], page?.instance, ...args);
  page?.tellComponents(pageEventMark + handler, ...args);
}

export function beforeBack(): void {
  tellEvents(currentPage(), 'onBack');
}

export function beforeTabTap(tab: Fields): void {
  causes.wasTabInFront = currentPage()?.tab === tab.index;

  if (!causes.wasTabInFront) tellEvents(currentPage(), 'beforeTabItemTap', tab);
}

function translateArguments(handler: string, args: unknown[]): unknown[] {
  const first = asFields(args[0]);

  if (handler === 'onLoad') return [decodeQuery(first)];
  if (handler === 'onTabItemTap') return [{ from: 'user', ...first }];
  if (handler !== 'onPullDownRefresh') return args;

  const from = causes.refresh;

  causes.refresh = 'manual';

  return [{ from }];
}

/** Alipay decodes a query, which WeChat leaves to the program. */
export function decodeQuery(query: unknown): Record<string, string> {
  const decode = (text: unknown) => {
    try {
      return decodeURIComponent(String(text));
    } catch {
      return text;
    }
  };

  return Object.fromEntries(Object.entries(asFields(query)).map((pair) => pair.map(decode)));
}
