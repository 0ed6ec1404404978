import { describeAdError, noAd } from '@/runtime/shared/ads';
import { asFields, type Fields } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { host } from '../links';
import { Listeners } from '../listeners';
import { session } from '../session';

/** Programs load again from `onError`, which would otherwise spin. */
const retryPauseMs = 500;

/** A provider settles only when its ad is closed. One that has not refused by now is showing it. */
const showingAfterMs = 500;

const wait = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** What all kinds of ad share: one load at a time, whose outcome the listeners hear. */
export class AdLoader<Loaded> {
  readonly listeners = new Listeners();
  isDestroyed = false;
  private loading?: Promise<Loaded>;
  private pause?: Promise<unknown>;

  constructor(private readonly request: () => Promise<Loaded>) {}

  load(): Promise<Loaded> {
    this.loading ??= this.loadAfresh();

    return this.loading;
  }

  /** The ad is used up, and the next is fetched. */
  renew(): void {
    this.loading = undefined;
    this.load().catch(() => {});
  }

  emit(name: string, payload?: unknown): void {
    if (!this.isDestroyed) this.listeners.emit(name, payload);
  }

  /** Tells `onError`, and gives what a promise is to reject with. */
  fail(error: unknown): Fields {
    const described = describeAdError(error);

    this.emit('Error', described);

    return described;
  }

  private async loadAfresh(): Promise<Loaded> {
    try {
      await this.pause;

      if (this.isDestroyed) throw new Error('the ad has been destroyed');

      const loaded = await this.request();

      this.emit('Load', {});

      return loaded;
    } catch (error) {
      this.loading = undefined;
      this.pause = wait(retryPauseMs);

      throw this.fail(error);
    }
  }
}

/** `onError` hears of a failure, so a promise that nobody awaits is no error of the program. */
export function quietly(work: () => Promise<unknown>): () => Promise<void> {
  return () => {
    const done = work().then(() => {});

    done.catch(() => {});

    return done;
  };
}

function createFullScreenAd(kind: string, adUnitId: unknown, forget = () => {}) {
  const ad = new AdLoader(async () => {
    if (!session.hostApis.includes('loadAd')) throw noAd();

    return host.call('invoke', 'loadAd', { kind, adUnitId });
  });

  let showing: Promise<unknown> | undefined;

  async function play(): Promise<void> {
    const playing = host.call('invoke', 'showAd', await ad.load());

    const close = (outcome: Fields) =>
      // The program first hears that the ad is showing.
      setTimeout(() => {
        showing = undefined;
        ad.renew();
        ad.emit('Close', kind === 'rewarded' ? outcome : {});
      });

    await Promise.race([playing, wait(showingAfterMs)]).catch((error) => {
      showing = undefined;
      ad.renew();

      throw ad.fail(error);
    });

    playing.then(close, (error) => {
      ad.fail(error);
      close({ isEnded: false });
    });
  }

  ad.renew();

  return {
    ...ad.listeners.methods('Load', 'Error', 'Close'),
    load: quietly(() => ad.load()),

    show: quietly(async () => {
      await ad.load();

      if (ad.isDestroyed) throw describeAdError('the ad has been destroyed');

      showing ??= play();
      await showing;
    }),

    destroy() {
      ad.isDestroyed = true;
      forget();
    },
  };
}

const rewarded = new Map<unknown, object>();

export const adApis: ApiGroup = {
  now: {
    createInterstitialAd: (given: unknown) =>
      createFullScreenAd('interstitial', asFields(given).adUnitId),

    /** A game gets the same ad again. In a program, a page that has gone must not hear of a reward. */
    createRewardedVideoAd(given: unknown) {
      const { adUnitId, multiton } = asFields(given);

      if (multiton || session.kind !== 'game') return createFullScreenAd('rewarded', adUnitId);

      const ad =
        rewarded.get(adUnitId) ??
        createFullScreenAd('rewarded', adUnitId, () => void rewarded.delete(adUnitId));

      rewarded.set(adUnitId, ad);

      return ad;
    },
  },
};
