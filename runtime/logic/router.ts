import {
  canOpenPluginPage,
  claimPluginPage,
  isPluginPage,
  preparePlugins,
} from '@/runtime/logic/plugins/pages';
import { resolvePath, splitUrl } from '@/runtime/shared/paths';
import type { EnterOptions, Placement } from '@/runtime/shared/protocol';
import { takeTurns } from '@/runtime/shared/turns';
import { asFields, asList, asNumber, clamp, type Fields } from '@/runtime/shared/values';
import { startApp } from './app';
import { dialect } from './dialects/hooks';
import { settleRender } from './engine/backend';
import { reportPageData } from './inspect';
import { host, view } from './links';
import { signals } from './listeners';
import { isIndependent, loadPackageNamed, loadPackageOf } from './packages';
import { currentPage, livePages, Page, stack } from './page';
import { session } from './session';
import { tabRoutes } from './settings';

interface Target {
  path: string;
  query: Record<string, string>;
}

const maxDepth = 10;

let isInBackground = false;

/** One route ends before the next begins, even if a page's `onLoad` asked for it. */
const inTurn = takeTurns();

export const routes = {
  async navigateTo({ url, events }: Fields) {
    const target = locate(url, 'navigateTo');

    return inTurn(async () => {
      await prepare(target);

      if (stack.length >= maxDepth) throw new Error('webview count limit exceed');

      currentPage()?.hide();

      return { eventChannel: (await open(target, 'navigateTo', events)).channel };
    });
  },

  async redirectTo({ url }: Fields) {
    const target = locate(url, 'redirectTo');

    await inTurn(async () => {
      await prepare(target);
      stack.at(-1)?.unload();
      stack.pop();
      await open(target, 'redirectTo');
    });
  },

  navigateBack: ({ delta }: Fields) =>
    inTurn(async () => {
      const warning = currentPage()?.leaveWarning;

      if (stack.length < 2) throw new Error('cannot navigate back at first page.');

      if (warning) {
        const { confirm } = asFields(await view.call('invoke', 'showModal', { content: warning }));

        if (!confirm) throw new Error('cancel');
      }

      dialect.beforeBack?.();
      unloadDownTo(stack.length - clamp(Math.floor(asNumber(delta, 1)), 1, stack.length - 1));
      reveal('navigateBack');
    }),

  async switchTab({ url }: Fields) {
    const { path } = locate(url);

    if (!tabRoutes().includes(path)) throw new Error('can not switch to no-tabBar page');

    await inTurn(async () => {
      const target = { path, query: {} };

      await prepare(target);

      const waiting = [...livePages.values()].find(({ route, tab }) => route === path && tab >= 0);

      if (stack.length === 1 && currentPage() === waiting) return;

      unloadDownTo(stack[0] && stack[0].tab >= 0 ? 1 : 0);

      if (currentPage() !== waiting) currentPage()?.hide();

      stack.length = 0;

      if (waiting) {
        stack.push(waiting);
        reveal('switchTab');
      } else {
        await open(target, 'switchTab');
      }
    });
  },

  async reLaunch({ url }: Fields) {
    const target = locate(url);

    await inTurn(() => restartAt(target, 'reLaunch'));
  },
};

/** Opens the page that a cold or warm start names. Settles when some page has been drawn. */
export async function enterAt({ path, query }: EnterOptions, how: string): Promise<void> {
  const home = { path: session.app.entry ?? '', query: {} };

  const isKnown = isPluginPage(path)
    ? await canOpenPluginPage(path)
    : session.app.pages.includes(path);

  isInBackground = false;

  await inTurn(async () => {
    if (isKnown) return restartAt({ path, query }, how);

    await startApp();
    signals.emit('PageNotFound', { path, query, isEntryPage: true });
  });

  // `onPageNotFound` may have chosen a page by now.
  if (!isKnown) await inTurn(async () => stack.length === 0 && restartAt(home, how));
}

export function setBackground(isHidden: boolean): void {
  isInBackground = isHidden;

  if (isHidden) currentPage()?.hide();
  else currentPage()?.show();
}

function locate(url: unknown, refusesTabsAs?: string): Target {
  if (typeof url !== 'string') throw new Error('parameter error: url should be a string');

  const { path: written, query } = splitUrl(url.trim());
  const path = resolvePath(currentPage()?.route ?? '', claimPluginPage(written));

  if (!session.app.pages.includes(path)) throw new Error(`page "${path}" is not found`);

  if (refusesTabsAs && !dialect.stacksTabs && tabRoutes().includes(path)) {
    throw new Error(`can not ${refusesTabsAs} a tabbar page`);
  }

  return { path, query };
}

async function prepare({ path }: Target): Promise<void> {
  await preparePlugins(path);
  await Promise.all([isIndependent(path) || startApp(), loadPackageOf(path)]);
}

async function restartAt(target: Target, how: string): Promise<void> {
  await prepare(target);
  unloadDownTo(0);

  for (const page of [...livePages.values()]) page.unload();

  await open(target, how);
}

function unloadDownTo(depth: number): void {
  while (stack.length > depth) {
    currentPage()?.unload();
    stack.pop();
  }
}

function placementOf({ route, tab }: Page): Placement {
  const canGoBack = stack.length > 1;

  return { canGoBack, tab, offersHome: !canGoBack && tab < 0 && route !== session.app.entry };
}

async function open({ path, query }: Target, how: string, events?: unknown): Promise<Page> {
  const page = new Page(path, query, events, how !== 'navigateTo' && how !== 'redirectTo');

  stack.push(page);
  announce(page, how);
  page.load(placementOf(page));

  if (!isInBackground) page.show();

  await settleRender();
  page.call('onReady');
  finish(page, how);
  preloadFor(path);

  return page;
}

function reveal(how: string): void {
  const page = currentPage();

  if (!page) return;

  announce(page, how);
  view.notify('showPage', page.id, placementOf(page));

  if (!isInBackground) page.show();

  finish(page, how);
}

function announce({ route: path, query }: Page, how: string): void {
  host.notify('report', { type: 'page', path, query, how, stack: stack.map(({ route }) => route) });
  signals.emit('AppRoute', { path, query, openType: how });
}

function finish(page: Page, how: string): void {
  page.tellComponents('routeDone');
  page.call('onRouteDone');
  signals.emit('AppRouteDone', { path: page.route, query: page.query, openType: how });
  reportPageData();
}

function preloadFor(path: string): void {
  const rules = asFields(session.app.config.preloadRule);

  for (const name of asList(asFields(rules[path] ?? rules[`/${path}`]).packages)) {
    // The package is asked for again when it is needed, and a failure is reported then.
    loadPackageNamed(String(name)).catch(() => {});
  }
}
