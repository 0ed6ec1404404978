import { asFields, asList, asNumber, asText, type Fields } from '@/runtime/shared/values';
import { frontColorOn, readColor } from '@/toolchain/compile/dialects/colors';
import { view } from '../../links';
import { currentPage } from '../../page';
import { tabBarConfig } from '../../settings';
import { causes, tellEvents } from './page';
import { adapt, type Translations } from './translation';

const toastIcons: Fields = {
  success: 'success',
  fail: 'error',
  exception: 'error',
  loading: 'loading',
};
const defaultBarColor = '#f7f7f7';

/** Rises with each call, so that a loading mark that is still waiting is not shown after its end. */
let loadingTurn = 0;

const wait = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

function changePage(changes: Fields): void {
  view.notify('changePage', currentPage()?.id ?? 0, changes);
}

export const interfaceApis: Translations = {
  now: {
    // uni-app goes through `actions` for callbacks to call, and ours have been called already.
    createSelectorQuery: ({ call }) => Object.assign(asFields(call()), { actions: [] }),
  },

  later: {
    alert: adapt(({ buttonText, ...options }) => ({
      ...options,
      confirmText: buttonText,
      showCancel: false,
    })),

    confirm: adapt(
      (options) => ({
        ...options,
        confirmText: options.confirmButtonText,
        cancelText: options.cancelButtonText,
      }),
      ({ confirm }) => ({ confirm }),
    ),

    prompt: adapt(
      ({ title, message, placeholder, okButtonText, cancelButtonText, ...options }) => ({
        ...options,
        title: [title, message].filter(Boolean).join('\n'),
        editable: true,
        placeholderText: placeholder,
        confirmText: okButtonText,
        cancelText: cancelButtonText,
      }),
      ({ confirm, content }) => ({ ok: confirm, inputValue: content ?? '' }),
    ),

    /** It succeeds when the toast has gone. */
    async showToast({ content, type, duration: given }, { call }) {
      const duration = asNumber(given, 2000);

      await call({ title: content, icon: toastIcons[asText(type)] ?? 'none', duration });
      await wait(duration);
    },

    async showLoading({ content, delay, mask }, { call }) {
      const turn = ++loadingTurn;

      if (asNumber(delay) > 0) await wait(asNumber(delay));
      if (turn === loadingTurn) await call({ title: content, mask });
    },

    async hideLoading(_options, { call }) {
      loadingTurn++;
      await call({});
    },

    async showActionSheet({ title, items }, { call }) {
      try {
        return { index: asFields(await call({ alertText: title, itemList: items })).tapIndex };
      } catch (error) {
        if (asText(asFields(error).errMsg).endsWith('cancel')) return { index: -1 };

        throw error;
      }
    },

    async setNavigationBar({ title, backgroundColor, frontColor, reset }, { call, wx }) {
      const background = reset ? defaultBarColor : readColor(backgroundColor);

      if (title !== undefined) await call({ title });

      if (background || frontColor) {
        await wx.setNavigationBarColor?.({
          backgroundColor: background,
          frontColor: frontColor ?? frontColorOn(background ?? ''),
        });
      }
    },

    hideBackHome: adapt(() => ({})),
    setOptionMenu: ({ icon, title }) => changePage({ optionMenu: { icon, title } }),
    setCustomPopMenu: ({ menus }) =>
      changePage({ popMenus: JSON.parse(JSON.stringify(asList(menus))) }),
    setCanPullDown: ({ canPullDown }) =>
      changePage({ enablePullDownRefresh: Boolean(canPullDown) }),

    startPullDownRefresh(options, { call }) {
      causes.refresh = 'code';

      return call(options);
    },

    async switchTab(options, { call }) {
      const before = currentPage();

      await call(options);

      const page = currentPage();

      if (!page || page === before) return;

      const { text } = asFields(asList(tabBarConfig().list)[page.tab]);

      tellEvents(page, 'onTabItemTap', {
        from: 'api',
        index: page.tab,
        pagePath: page.route,
        text,
      });
    },

    previewImage: adapt(({ urls, current }) => ({
      urls,
      current: asList(urls)[asNumber(current)],
    })),
  },
};
