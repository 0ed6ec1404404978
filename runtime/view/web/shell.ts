import { Channel } from '@/runtime/shared/channel';
import { create } from '@/runtime/shared/dom';
import type {
  EnterOptions,
  HostForLogic,
  LogicForHost,
  LogicForView,
} from '@/runtime/shared/protocol';
import { asFields, failure } from '@/runtime/shared/values';
import { bundlePathOf, type PageStart, type ShellForPage } from '@/runtime/shared/web-protocol';
import { bundleUrlOf } from '@/toolchain/compile/web-names';
import { host as viewsHost, words } from '../links';
import { packageFiles } from '../packages';
import { PageView } from '../page-view';
import { createInnerFrame, PageFrame } from './page-frame';

/** One of the bundle's own pages, or a frame that shows something else and has no bridge. */
type Entry = { file: string; url: string } | { build(): HTMLElement };

const maxEntries = 50;

const host = new Channel<HostForLogic>();
const entries: Entry[] = [];
let boot: PageStart['boot'];
let session: PageStart['session'] = {};
let view: PageView;
let front: PageFrame | undefined;

/** As a web server would look for it. */
function findPage(path: string): string | undefined {
  const folder = path.replace(/\/?$/, '/');
  const guesses =
    path === '' ? [boot.app.entry ?? ''] : [path, `${path}.html`, `${folder}index.html`];

  return guesses.find((guess) => /\.html?$/i.test(guess) && packageFiles.has(guess));
}

function entryFor({ path, query }: EnterOptions): Entry {
  const file = findPage(path);
  const search = Object.entries(query).map(([name, value]) => `${name}=${value}`);

  if (!file) throw new Error(`There is no page ${path || boot.app.entry}.`);

  // Routers expect the first page at `/`, not at `/index.html`.
  const folder = file.replace(/(^|\/)index\.html$/, '$1');
  const shown = findPage(folder) === file ? folder : file;

  return {
    file,
    url: Object.assign(new URL(bundleUrlOf(shown)), { search: search.join('&') }).href,
  };
}

function placeBar(canStepBack: boolean): void {
  view.show({ canGoBack: canStepBack || entries.length > 1, offersHome: false, tab: -1 });
}

async function showLast(how: string): Promise<void> {
  const entry = entries.at(-1);

  front?.close();
  front = undefined;
  placeBar(false);

  if (!entry || 'build' in entry) return view.scroller.replaceChildren(entry?.build() ?? '');

  const frame = new PageFrame(host);
  const query = Object.fromEntries(new URL(entry.url).searchParams);
  const stack = entries.flatMap((one) => ('file' in one ? one.file : []));

  front = frame;
  frame.element.title = entry.file;
  frame.connect(forPage(entry), () =>
    go({ build: () => create('p', 'wx-missing', words.stopped) }),
  );
  view.scroller.replaceChildren(frame.element);
  host.notify('report', { type: 'page', path: entry.file, query, stack, how });

  await frame.page
    .call('start', { ...entry, boot, session, files: packageFiles.own() })
    // A page that has led on to another while it loaded has not failed.
    .catch((error) => (front === frame ? Promise.reject(error) : undefined));
}

function go(entry: Entry, replaces = false): Promise<void> {
  if (replaces) entries.pop();

  entries.push(entry);
  entries.splice(0, entries.length - maxEntries);

  return showLast(replaces ? 'redirectTo' : 'navigateTo');
}

function relaunch(enter: EnterOptions, how: string): Promise<void> {
  entries.splice(0, entries.length, entryFor(enter));

  return showLast(how);
}

async function back(): Promise<void> {
  if (await front?.page.call('stepBack')) return;
  if (entries.length < 2) throw new Error('cannot navigate back at first page');

  entries.pop();
  await showLast('navigateBack');
}

function forPage(entry: { file: string; url: string }): Omit<ShellForPage, 'invoke'> {
  return {
    report: (event) => host.notify('report', event),
    loadMedia: (url) => viewsHost.call('loadMedia', url),
    noteStopped: (url) => viewsHost.notify('noteStopped', url),
    back,

    async store(key, value) {
      if (value === null) delete boot.stored[key];
      else boot.stored[key] = value;

      await host.call('store', key, value);
    },

    async open(url, replaces) {
      const path = bundlePathOf(new URL(url));

      if (path === undefined) {
        await viewsHost.call('checkWebView', url);

        return go(
          {
            build: () => Object.assign(createInnerFrame('allow-scripts allow-forms'), { src: url }),
          },
          replaces,
        );
      }

      // An address that a script made up with pushState is reloaded from the file that made it.
      const file = findPage(path) ?? (url === entry.url ? entry.file : undefined);

      if (!file) throw new Error(`there is no page ${path}`);

      return go({ file, url }, replaces);
    },

    showReply: (srcdoc) =>
      void go({ build: () => Object.assign(createInnerFrame(''), { srcdoc }) }),

    moved(url, canStepBack) {
      if (bundlePathOf(new URL(url)) !== undefined) entry.url = url;

      placeBar(canStepBack);
    },

    keepSession(kept) {
      session = kept;
    },
  };
}

/** A page that is left while it is asked has answered well enough. */
const ignoringLeave = (call: Promise<unknown> | undefined) => call?.catch(() => {});

const forHost: LogicForHost = {
  async start(given) {
    boot = { ...given, launch: given.enter };
    view = new PageView(0, {});
    view.setStyles([]);
    await relaunch(given.enter, 'appLaunch');

    const fault = asFields(await ignoringLeave(front?.page.call('findFailure')));

    if (fault.message) throw failure(String(fault.message), { stack: fault.stack });
  },

  async show(enter) {
    boot.enter = enter ?? boot.enter;

    if (enter?.path) await relaunch(enter, 'reLaunch');
    else await ignoringLeave(front?.page.call('show', boot.enter));
  },

  hide: () => front?.page.notify('hide'),

  navigate(how, { url }) {
    if (how === 'navigateBack') return back();

    const { pathname, searchParams } = new URL(String(url), bundleUrlOf(''));
    const enter = { path: decodeURI(pathname.slice(1)), query: Object.fromEntries(searchParams) };

    return relaunch({ ...boot.enter, ...enter }, how);
  },

  resize(screen, safeArea) {
    boot.screen = screen;
    Object.assign(boot.device, safeArea);
    front?.page.notify('resize', screen, safeArea);
  },

  emit: (name, payload) => front?.emit(name, payload),
  ping: () => ignoringLeave(front?.page.call('ping')),
};

const forView: Partial<LogicForView> = {
  addPackage() {},
  callPage() {},
  callApi: back,
};

/** For a web bundle this takes the Worker's place, and passes on to whichever page is in front. */
export function startWebShell(toHost: MessagePort, toView: MessagePort): void {
  host.connect(toHost, forHost);
  new Channel().connect(toView, forView);

  // Where a frame goes is decided by the policy of its parent, so it is told here.
  addEventListener('securitypolicyviolation', ({ blockedURI }) =>
    viewsHost.notify('noteStopped', blockedURI),
  );
}

export async function webShowsContent(): Promise<boolean> {
  return (await ignoringLeave(front?.page.call('hasContent'))) === true;
}
