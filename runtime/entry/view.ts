import { moving } from '@/runtime/shared/channel';
import type { ViewForHost, ViewForLogic } from '@/runtime/shared/protocol';
import { asFields, asText, messageOf } from '@/runtime/shared/values';
import { wordsFor } from '@/runtime/shared/words';
import { animate, clearAnimation } from '@/runtime/view/animations';
import { loadBytes, loadImage } from '@/runtime/view/assets';
import { operateAudio, pausePlayers } from '@/runtime/view/audio';
import { operateBackgroundAudio, pauseBackgroundAudio } from '@/runtime/view/background-audio';
import { gameBanners } from '@/runtime/view/banners';
import { dismissLayer } from '@/runtime/view/dialogs';
import { drawButton } from '@/runtime/view/game/buttons';
import { operateKeyboard } from '@/runtime/view/game/keyboard';
import { openGame } from '@/runtime/view/game/screen';
import { host, logic, words } from '@/runtime/view/links';
import { measure, observeIntersections, stopObserving } from '@/runtime/view/measure';
import { measureVideo } from '@/runtime/view/measure-video';
import { addPackage } from '@/runtime/view/packages';
import { frontPage, PageView, pages } from '@/runtime/view/page-view';
import { attachPlugin, createGuests } from '@/runtime/view/plugins/guests';
import { followWidth } from '@/runtime/view/resize';
import { showsContent } from '@/runtime/view/shows-content';
import { createSheet, setTheme } from '@/runtime/view/styles';
import { tabBar } from '@/runtime/view/tab-bar';
import { countTaps, takeTap } from '@/runtime/view/taps';
import { listenForTouches } from '@/runtime/view/touches';
import { applyOperations, elements } from '@/runtime/view/tree';
import { viewApiHandlers } from '@/runtime/view/view-apis';
import { ViewNode } from '@/runtime/view/view-node';
import { startWebShell, webShowsContent } from '@/runtime/view/web/shell';
import { ExternalElementWidget } from '@/runtime/view/widgets/external-element';
import { dismissPageContainer } from '@/runtime/view/widgets/page-parts';
import { startLogic, startWorker, stopWorker } from '@/runtime/view/workers';

// Put in by the build.
declare const SHELL_STYLES: string;

const isWeb = 'web' in document.body.dataset;

const forHost: ViewForHost = {
  ...createGuests(() => forLogic),

  configure({ language, statusBarHeight, safeAreaBottom }) {
    const { documentElement } = document;

    Object.assign(words, wordsFor(language));
    documentElement.lang = language;
    documentElement.style.setProperty('--status-bar', `${statusBarHeight}px`);
    documentElement.style.setProperty('--safe-bottom', `${safeAreaBottom}px`);
  },

  addPackage,
  setTheme,
  pauseBackgroundAudio,
  loadBytes,
  takeTap: (use) => takeTap(use, isWeb),
  dismissLayer: () => dismissLayer() || dismissPageContainer(),

  sendElementEvent(id, detail) {
    const widget = elements.get(id)?.widget;

    if (widget instanceof ExternalElementWidget) widget.receive(detail);
  },

  hasContent: () =>
    isWeb
      ? webShowsContent()
      : pages.size > 0 && showsContent(frontPage().root, frontPage().viewport),
};

const forLogic: ViewForLogic = {
  ...gameBanners,
  apply: applyOperations,
  attachPlugin,
  setTabBar: (config) => tabBar.configure(config),
  setStyles: (page, styles) => pages.get(page)?.setStyles(styles),
  changePage: (page, changes) => pages.get(page)?.change(changes),
  showPage: (page, placement) => pages.get(page)?.show(placement),
  invoke: async (api, options) => viewApiHandlers[api as keyof typeof viewApiHandlers](options),
  unobserve: stopObserving,
  loadBytes,
  measureVideo,
  openGame,
  drawButton,
  startWorker,
  stopWorker,
  operateAudio,
  operateBackgroundAudio,
  operateKeyboard,
  pausePlayers,

  rendered() {
    for (const page of pages.values()) page.spreadBackground();

    // Lays the page out, so that what waits for this can measure it.
    document.body.getBoundingClientRect();
  },

  openPage(page, config) {
    followWidth();
    elements.set(page, new ViewNode(page, '', new PageView(page, config).scroller));
  },

  closePage(page) {
    pages.get(page)?.close();
    elements.delete(page);
  },

  measure(page, node, fields) {
    // A program may hear of a new size before this frame does.
    followWidth();

    const element = node === null ? pages.get(page)?.scroller : elements.get(node)?.element;

    return element ? measure(element, fields) : null;
  },

  async operate(id, method, options) {
    const node = elements.get(id);

    if (!node) throw new Error('the node is gone');
    if (method === 'animate') return animate(node, options);
    if (method === 'clearAnimation') return clearAnimation(node);

    return node.widget?.operate?.(method, options);
  },

  observe(id, page, ids, options) {
    const targets = ids.flatMap((node) => elements.get(node) ?? []);
    const reference = elements.get(Number(options.root))?.element;

    // A browser can only measure against an ancestor.
    const holdsAll = targets.every(({ element }) => reference?.contains(element));
    const root = (holdsAll && reference) || pages.get(page)?.scroller;

    if (root) observeIntersections(id, root, targets, options);
  },

  async loadBitmap(source) {
    const bitmap = await createImageBitmap(await loadImage(source));

    return moving(bitmap, [bitmap]);
  },
};

function reportFault(error: unknown): void {
  host.notify('report', {
    type: 'error',
    origin: 'runtime',
    message: messageOf(error),
    stack: asText(asFields(error).stack),
  });
}

const worker = isWeb ? undefined : startLogic();

addEventListener('message', function connect({ source, ports: [toHost, hostToLogic] }) {
  if (source !== parent || !toHost || !hostToLogic) return;

  const { port1, port2 } = new MessageChannel();

  removeEventListener('message', connect);

  if (worker) worker.postMessage('connect', [hostToLogic, port2]);
  else startWebShell(hostToLogic, port2);

  logic.connect(port1, forLogic);
  host.connect(toHost, forHost);
});

// Browsers report a skipped resize notice as an error without one.
addEventListener('error', ({ error }) => error && reportFault(error));
addEventListener('unhandledrejection', ({ reason }) => reportFault(reason));
addEventListener('resize', followWidth);
document.adoptedStyleSheets = [createSheet(SHELL_STYLES)];
countTaps();
listenForTouches();
