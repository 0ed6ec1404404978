import { adErrors, noAd } from '@/runtime/shared/ads';
import type { HostForBanners } from '@/runtime/shared/protocol';
import { asFields, failure, messageOf } from '@/runtime/shared/values';
import type { AdRequest } from './native-types';
import { type Presence, requireFront } from './presence';
import { blameHook, findImage, readChoice, readTexts } from './readers';
import type { ApiHook } from './types';

const maxLoaded = 200;

/** The API whose grant each kind needs. */
const creators = {
  rewarded: 'createRewardedVideoAd',
  interstitial: 'createInterstitialAd',
  banner: 'createBannerAd',
};

/** Stands between a program and the superapp's ads. The program holds only a ticket for each. */
export class Ads {
  private readonly loaded = new Map<unknown, AdRequest & { adId: string }>();
  private lastTicket = 0;
  private isPlaying = false;

  constructor(private readonly presence: Presence) {}

  get calls(): Record<string, ApiHook> {
    if (!this.provider) return {};

    return {
      loadAd: async ({ kind, adUnitId }) => {
        const fullScreen = readChoice(kind, 'kind', ['rewarded', 'interstitial'] as const);

        return { ticket: (await this.load(fullScreen, adUnitId)).ticket };
      },
      showAd: ({ ticket }) => this.play(ticket),
    };
  }

  /** Only the view reaches these, so a program's code cannot tap a banner. */
  readonly banners: HostForBanners = {
    loadBanner: async (adUnitId) => {
      const { ticket, text, image } = await this.load('banner', adUnitId);

      if (!image) throw blameHook('a banner needs an image');

      return { ticket, text, image };
    },

    openBanner: async (ticket) => {
      const ad = this.loaded.get(ticket);

      if (ad?.kind === 'banner') await this.provider?.showAd?.(ad);
    },
  };

  private get provider() {
    const { native } = this.presence.services;

    return native?.loadAd && native.showAd ? native : undefined;
  }

  private async load(kind: AdRequest['kind'], adUnitId: unknown) {
    this.presence.checkGrant(creators[kind]);

    if (!this.provider) throw noAd();

    if (typeof adUnitId !== 'string' || adUnitId === '' || adUnitId.length > 200)
      throw failure('adUnitId should be the id of an ad unit', { errCode: adErrors.parameter });

    const request = { appid: this.presence.manifest.id, adUnitId, kind };
    const reply = await this.provider.loadAd?.(request);

    if (!reply) throw noAd();

    const { adId, text } = readTexts(reply, blameHook, ['adId'], ['text']);
    const ticket = ++this.lastTicket;

    this.loaded.set(ticket, { ...request, adId });
    this.loaded.delete(ticket - maxLoaded);

    return { ticket, text, ...findImage(asFields(reply)) };
  }

  private async play(ticket: unknown) {
    const ad = this.loaded.get(ticket);

    if (!ad || ad.kind === 'banner') throw noAd();
    if (this.isPlaying) throw failure('another ad is showing', { errCode: adErrors.busy });

    this.presence.checkGrant(creators[ad.kind]);
    requireFront(this.presence);
    this.loaded.delete(ticket);
    this.isPlaying = true;

    try {
      return { isEnded: asFields(await this.provider?.showAd?.(ad)).isEnded === true };
    } catch (error) {
      if (messageOf(error) === 'cancel') return { isEnded: false };

      throw error;
    } finally {
      this.isPlaying = false;
    }
  }
}
