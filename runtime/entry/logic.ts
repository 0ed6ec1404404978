import { gameForHost } from '@/runtime/game/life';
import { shareGame } from '@/runtime/game/sharing';
import { apiGroups } from '@/runtime/logic/api-groups';
import { createApiObject } from '@/runtime/logic/api-object';
import { addTemporaryFile, readFile } from '@/runtime/logic/apis/file-store';
import { loadStored } from '@/runtime/logic/apis/stored';
import {
  changeScreen,
  getMenuButtonBoundingClientRect,
  measureBarsWith,
  measureWindow,
} from '@/runtime/logic/apis/system';
import { runWorker } from '@/runtime/logic/apis/workers';
import { copyOf, defineApp, getApp, isLaunching } from '@/runtime/logic/app';
import { barsOfPage } from '@/runtime/logic/bars';
import { createLogger } from '@/runtime/logic/console';
import { dialect } from '@/runtime/logic/dialects/hooks';
import { installDialect } from '@/runtime/logic/dialects/install';
import { nodeHooks, nodes } from '@/runtime/logic/engine/backend';
import { constructors } from '@/runtime/logic/engine/definitions';
import { dispatch } from '@/runtime/logic/engine/events';
import { extendInstances } from '@/runtime/logic/engine/instance';
import { host, view } from '@/runtime/logic/links';
import { signals } from '@/runtime/logic/listeners';
import { defineGlobal, lockDown } from '@/runtime/logic/lock-down';
import { addPackage } from '@/runtime/logic/packages';
import { currentPage, livePages, stack } from '@/runtime/logic/page';
import { adoptPluginElement, followPages } from '@/runtime/logic/plugins/elements';
import { guestForHost, startGuest } from '@/runtime/logic/plugins/guest';
import { frontPlugin } from '@/runtime/logic/plugins/pages';
import { guestForView } from '@/runtime/logic/plugins/parts';
import { answerPlugin, requirePlugin } from '@/runtime/logic/plugins/require-plugin';
import { forwardErrors, reportError } from '@/runtime/logic/report';
import { enterAt, routes, setBackground } from '@/runtime/logic/router';
import { session } from '@/runtime/logic/session';
import { tabBarConfig, tabRoutes } from '@/runtime/logic/settings';
import { openPageChat, sharePage } from '@/runtime/logic/share-page';
import { WXWebAssembly } from '@/runtime/logic/web-assembly';
import { type LogicForHost, type LogicForView, scenes } from '@/runtime/shared/protocol';
import { asFields, asList, asText } from '@/runtime/shared/values';

declare function importScripts(url: string): void;

const loadScript = importScripts.bind(globalThis);
const linkScenes = [scenes.fromSharedLink, scenes.fromProgram, scenes.fromCode];
let api: ReturnType<typeof createApiObject> = {};

const forHost: LogicForHost = {
  async start(boot) {
    if (boot.kind === 'game') return Object.assign(forHost, gameForHost).start(boot);

    const enter = { ...boot.enter, path: boot.enter.path || (boot.app.entry ?? '') };

    Object.assign(session, boot, { enter, launch: enter });
    loadStored(boot.stored);
    measureBarsWith(barsOfPage);
    api = createApiObject(apiGroups);
    defineGlobal('wx', { ...api });
    installDialect(api);
    defineGlobal('__wxConfig', { envVersion: boot.program.isPreview ? 'trial' : 'release' });

    if (boot.guest) return startGuest(api, boot.guest);

    followPages();
    view.notify('setTabBar', tabBarConfig());
    await enterAt(enter, 'appLaunch');
  },

  async show(asked) {
    // A link or a program that names no page means the first, not the one that was left open.
    const isForHome = asked && !asked.path && linkScenes.includes(asked.scene);
    const enter = isForHome ? { ...asked, path: session.app.entry ?? '' } : asked;
    const page = currentPage();
    const here = { path: page?.route ?? '', query: page?.query ?? {} };

    session.enter = enter?.path ? enter : { ...(enter ?? session.enter), ...here };
    signals.emit('AppShow', copyOf(session.enter));

    if (enter?.path) await enterAt(enter, 'reLaunch');

    setBackground(false);
    await view.call('rendered');
  },

  hide() {
    view.notify('pausePlayers');
    setBackground(true);
    signals.emit('AppHide');
  },

  navigate: (how, options) => routes[how as keyof typeof routes](options),

  resize(screen, safeArea) {
    if (!changeScreen(screen, safeArea)) return;

    const { windowWidth, windowHeight } = measureWindow();
    const change = { size: { windowWidth, windowHeight } };

    signals.emit('WindowResize', change);
    signals.emit('MenuButtonBoundingClientRectWeightChange', getMenuButtonBoundingClientRect());
    currentPage()?.tellComponents('resize', change);
    currentPage()?.call('onResize', change);
  },

  emit(name, payload) {
    if (name === 'ThemeChange') session.device.theme = payload.theme === 'dark' ? 'dark' : 'light';

    signals.emit(name, payload);
  },

  ping() {},
};

const forView: LogicForView = {
  addPackage: (added, script) => addPackage(added, script, loadScript),
  dispatch,
  // Frameworks such as Taro answer an event only after a timer or two.
  ping: () => new Promise((resolve) => setTimeout(() => setTimeout(resolve))),
  setModel: (node, name, value) => nodes.get(node)?.models?.get(name)?.(value),
  callPage: (page, handler, argument) => void livePages.get(page)?.call(handler, argument),
  share: (button) => (session.kind === 'game' ? shareGame() : sharePage(button)),
  openChat: openPageChat,
  readFile,
  addTemporaryFile,
  emit: (name, payload) => signals.emit(name, payload),

  async callApi(name, options) {
    const call = api[name];

    if (typeof call !== 'function') return;

    try {
      await call(name === 'reLaunch' ? { url: `/${session.app.entry}`, ...options } : options);
    } catch (error) {
      throw new Error(asText(asFields(error).errMsg ?? error));
    }
  },

  async tapTab(index) {
    const pagePath = tabRoutes()[index];
    const { text } = asFields(asList(tabBarConfig().list)[index]);

    dialect.beforeTabTap?.({ index, pagePath, text });
    await routes.switchTab({ url: `/${pagePath}` });
    currentPage()?.call('onTabItemTap', { index, pagePath, text });
  },
};

function defineGlobals(): void {
  const globals = {
    ...constructors,
    App: defineApp,
    getApp,
    getCurrentPages: () => stack.flatMap(({ instance }) => instance ?? []),
    requirePlugin,
    WXWebAssembly,
    console: Object.assign(Object.create(console), createLogger()),
  };

  for (const [name, value] of Object.entries(globals)) defineGlobal(name, value);
}

addEventListener('error', (event) => {
  event.preventDefault();
  reportError(event.error ?? event.message);
});

addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  reportError(event.reason, { isRejection: true, breaksLaunch: isLaunching(event.promise) });
  signals.emit('UnhandledRejection', { reason: event.reason, promise: event.promise });
});

addEventListener(
  'message',
  ({ ports: [toHost, toView] }) => {
    if (toHost)
      host.connect(
        toHost,
        Object.assign(forHost, guestForHost, { runWorker, answerPlugin, frontPlugin }),
      );
    if (toView) view.connect(toView, Object.assign(forView, guestForView));
  },
  { once: true },
);

forwardErrors((text) => signals.emit('Error', text));
nodeHooks.adopt = adoptPluginElement;
extendInstances();
lockDown();
defineGlobals();
