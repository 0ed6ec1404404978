import { create, createButton } from '@/runtime/shared/dom';
import { asNumber, type Fields } from '@/runtime/shared/values';
import { toObjectUrl } from './assets';
import { host, words } from './links';
import { frontPage } from './page-view';

/** One of the superapp's banners, marked as an ad. `ratio` is its height over its width. */
export async function createBanner(adUnitId: string) {
  const { ticket, image, text } = await host.call('loadBanner', adUnitId);
  const picture = Object.assign(new Image(), { src: toObjectUrl(image), alt: text });
  const element = createButton('wx-banner', '', () => {
    host.call('openBanner', ticket).catch(() => {});
  });

  await picture.decode().finally(() => URL.revokeObjectURL(picture.src));
  element.append(picture, create('span', '', words.ad));

  return { element, ratio: picture.naturalHeight / picture.naturalWidth };
}

const ofGame = new Map<number, HTMLElement>();

export const gameBanners = {
  async loadBanner(id: number, adUnitId: string): Promise<number> {
    const { element, ratio } = await createBanner(adUnitId);

    ofGame.set(id, element);

    return ratio;
  },

  placeBanner(id: number, box: Fields | null): void {
    const element = ofGame.get(id);
    const pixels = (side: string) => `${side}:${asNumber(box?.[side])}px`;

    element?.remove();

    if (!element || !box) return;

    element.style.cssText = ['position:fixed', ...['left', 'top', 'width'].map(pixels)].join(';');
    // Within the page it stays below the close button.
    frontPage().scroller.append(element);
  },

  removeBanner(id: number): void {
    ofGame.get(id)?.remove();
    ofGame.delete(id);
  },
};
