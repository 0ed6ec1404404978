import type { ViewApi } from '@/runtime/shared/components';
import { asFields, asList, asNumber, asText, type Fields } from '@/runtime/shared/values';
import { loadBytes } from './assets';
import { hideToast, previewMedia, showActionSheet, showModal, showToast } from './dialogs';
import { frontPage } from './page-view';
import { tabBar } from './tab-bar';

function focusedField(): HTMLInputElement | null {
  return frontPage().root.querySelector('input:focus, textarea:focus');
}

export const viewApiHandlers: Record<ViewApi, (options: Fields) => unknown> = {
  showToast,
  hideToast,
  showLoading: (options) => showToast({ ...options, icon: 'loading', duration: Infinity }),
  hideLoading: hideToast,
  showModal,
  showActionSheet,
  previewImage: ({ urls, current }) =>
    previewMedia(
      asList(urls).map((url) => ({ url })),
      asList(urls).indexOf(current),
    ),
  previewMedia: ({ sources, current }) => previewMedia(asList(sources), asNumber(current)),

  setNavigationBarTitle: ({ title }) => frontPage().bar.setTitle(title),
  setNavigationBarColor: ({ frontColor, backgroundColor }) =>
    frontPage().bar.setColors(frontColor, backgroundColor),
  showNavigationBarLoading: () => frontPage().bar.setLoading(true),
  hideNavigationBarLoading: () => frontPage().bar.setLoading(false),
  hideHomeButton: () => frontPage().bar.home.remove(),
  setBackgroundColor: ({ backgroundColor, backgroundColorTop }) =>
    frontPage().setBackground(backgroundColorTop ?? backgroundColor, null),
  setBackgroundTextStyle: ({ textStyle }) => frontPage().setBackground(null, textStyle),

  showTabBar: () => tabBar.setHidden(false),
  hideTabBar: () => tabBar.setHidden(true),
  setTabBarBadge: ({ index, text }) => tabBar.changeItem(index, { badge: asText(text) }),
  removeTabBarBadge: ({ index }) => tabBar.changeItem(index, { badge: '' }),
  showTabBarRedDot: ({ index }) => tabBar.changeItem(index, { hasDot: true }),
  hideTabBarRedDot: ({ index }) => tabBar.changeItem(index, { hasDot: false }),
  setTabBarStyle: (changes) => tabBar.restyle(changes),
  setTabBarItem: ({ index, ...changes }) => tabBar.changeItem(index, changes),

  startPullDownRefresh: () => frontPage().pullDown.start(),
  stopPullDownRefresh: () => frontPage().pullDown.stop(),
  pageScrollTo: (options) => frontPage().scrollTo(options),
  hideKeyboard: () => focusedField()?.blur(),

  getSelectedTextRange() {
    const field = focusedField();

    if (!field) throw new Error('no focused input');

    return { start: field.selectionStart, end: field.selectionEnd };
  },

  async loadFontFace({ family, source, desc }) {
    const url = /url\(["']?(.*?)["']?\)/.exec(asText(source))?.[1] ?? asText(source);
    const font = new FontFace(asText(family), new Uint8Array(await loadBytes(url)), asFields(desc));

    document.fonts.add(await font.load());

    return { status: font.status };
  },
};
