import { AdLoader, quietly } from '@/runtime/logic/apis/ads';
import { view } from '@/runtime/logic/links';
import { session } from '@/runtime/logic/session';
import { asFields, asNumber, asText, clamp } from '@/runtime/shared/values';
import { watched } from './watched';

const minWidth = 300;
let lastId = 0;

/** The view draws it over the canvas. Its height follows from its width and its picture. */
export function createBannerAd(given: unknown) {
  const id = ++lastId;
  const options = asFields(given);
  const asked = { ...asFields(options.style) };
  let ratio = 0;
  let isShown = false;

  const ad = new AdLoader(async () => {
    ratio = await view.call('loadBanner', id, asText(options.adUnitId));
    place();
  });

  function place(): void {
    const width = clamp(asNumber(asked.width), minWidth, session.screen.width);
    const height = Math.round(width * ratio);
    const box = { left: asNumber(asked.left), top: asNumber(asked.top), width };

    if (ad.isDestroyed) view.notify('removeBanner', id);
    if (ad.isDestroyed || !ratio) return;

    view.notify('placeBanner', id, isShown ? box : null);

    if (width === asked.realWidth) return;

    Object.assign(asked, { realWidth: width, realHeight: height });
    ad.emit('Resize', { width, height });
  }

  ad.renew();

  return {
    ...ad.listeners.methods('Load', 'Error', 'Resize', 'Close', 'Hide'),
    style: watched(asked, place),
    isShow: () => isShown && ratio > 0 && !ad.isDestroyed,

    show: quietly(async () => {
      isShown = true;
      await ad.load();
      place();
    }),

    hide: quietly(async () => {
      isShown = false;
      place();
      ad.emit('Hide');
    }),

    destroy() {
      ad.isDestroyed = true;
      place();
    },
  };
}
