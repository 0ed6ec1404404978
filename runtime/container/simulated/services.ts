import { browserNative } from '@/runtime/host/browser-services';
import type { AdRequest, TypedNativeCalls } from '@/runtime/host/native-types';
import type { RunningProgram, Services } from '@/runtime/host/types';
import { noAd } from '@/runtime/shared/ads';
import { create } from '@/runtime/shared/dom';
import { scenes } from '@/runtime/shared/protocol';
import { asText, type Fields } from '@/runtime/shared/values';
import { styled } from '../panels';
import { type DeviceCalls, simulatedDevice } from './device';
import { insertSimulatedMap } from './map';
import { createFields, showSheet } from './sheet';
import { type SimulatedWords, simulatedWords } from './words';

interface Preview {
  element: HTMLElement;
  language: string;
  program(): RunningProgram;
  exit?(): void;
}

const note = (text: string) => styled(create('span', '', text), 'color:#596070;font-size:14px');

function parseObject(text: string): Fields | undefined {
  try {
    const value = JSON.parse(text);

    return value?.constructor === Object ? value : undefined;
  } catch {
    return undefined;
  }
}

function drawBanner(text: string): Uint8Array {
  return new TextEncoder().encode(
    `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="200"><rect width="640" height="200" fill="#dfe6f3"/>
      <text x="320" y="112" text-anchor="middle" font-family="sans-serif" font-size="34" fill="#1a1d23">${text}</text></svg>`,
  );
}

/** Stands in for a superapp in a preview. Each sheet says so, and lets the developer choose the outcome. */
class StandIn {
  readonly words: SimulatedWords;

  constructor(private readonly preview: Preview) {
    this.words = simulatedWords(preview.language);
  }

  readonly native: Omit<TypedNativeCalls, keyof DeviceCalls> = {
    scanCode: ({ scanType }) =>
      this.fill(
        this.words.scanCode,
        scanType.includes('qrCode')
          ? { result: 'https://example.com/sample', scanType: 'QR_CODE' }
          : { result: '2000000000008', scanType: 'EAN_13' },
      ),

    chooseAddress: () => {
      const { chooseAddress, sampleName, sampleStreet, sampleRegion } = this.words;

      return this.fill(chooseAddress, {
        userName: sampleName,
        telNumber: '5550100',
        ...sampleRegion,
        detailInfo: sampleStreet,
        postalCode: '000000',
      });
    },

    chooseInvoiceTitle: async () => {
      const { chooseInvoiceTitle, sampleCompany: title, sampleStreet: companyAddress } = this.words;
      const given = await this.fill(chooseInvoiceTitle, {
        title,
        taxNumber: '000000',
        companyAddress,
      });

      return { ...given, type: given.taxNumber ? 0 : 1 };
    },

    openCustomerServiceChat: async ({ sessionFrom, url, card }) => {
      const { chat, done, tapCard } = this.words;
      const page = [card?.path, card?.query].filter(Boolean).join('?');
      const parts = [card?.title, page, sessionFrom, url].flatMap((text) =>
        text ? note(text) : [],
      );

      return (await this.ask(chat, parts, { done, ...(card && { tapCard }) })) === 'done'
        ? {}
        : { page };
    },

    chooseLocation: ({ latitude = 31.23, longitude = 121.47 }) => {
      const { chooseLocation, samplePlace: name, sampleStreet: address } = this.words;

      return this.fill(chooseLocation, { name, address, latitude, longitude });
    },

    openLocation: ({ name, address, latitude, longitude }) =>
      this.ask(this.words.openLocation, [name, note(address), note(`${latitude}, ${longitude}`)], {
        done: this.words.done,
      }),

    openDocument: async (request) => {
      const { openDocument, done, save } = this.words;

      if ((await this.ask(openDocument, [request.fileName], { done, save })) === 'save')
        await browserNative.openDocument(request, async () => {});
    },

    shareAppMessage: async ({ title, link, path, query }) => {
      const { share, openLink, done } = this.words;
      const page = note([path, query].filter(Boolean).join('?'));

      if ((await this.ask(share, [title, page], { openLink, done })) === 'openLink')
        this.enter({ link, scene: scenes.fromSharedLink });
    },

    getRegions: ({ parent }) => {
      const codes = ['1', '2', '3'].map((own) => (parent ? `${parent}.${own}` : own));

      return { regions: codes.map((code) => ({ code, name: `${this.words.sample} ${code}` })) };
    },

    loadAd: ({ adUnitId, kind }) => {
      const text = this.titled(this.words[kind]);

      return adUnitId.endsWith('no-ad') ? null : { adId: adUnitId, text, image: drawBanner(text) };
    },

    showAd: (ad) => this.showAd(ad),
  };

  readonly programs: Services['programs'] = {
    find: async (appid) => ({ name: appid }),

    open: async (appId, { path, link, referrerInfo }) => {
      const { openProgram, comeBack, badJson } = this.words;
      const { inputs, rows, read } = createFields({ extraData: '{}' });
      const sent = [path ?? link, JSON.stringify(referrerInfo?.extraData)];

      for (const input of inputs)
        input.oninput = () => input.setCustomValidity(parseObject(input.value) ? '' : badJson);

      await this.ask(openProgram, [appId, ...sent.map((text) => note(asText(text))), ...rows], {
        comeBack,
      });

      this.enter({
        scene: scenes.backFromProgram,
        referrerInfo: { appId, extraData: parseObject(read().extraData) },
      });
    },

    goBack: async ({ referrerInfo }) => {
      const { goBack, done } = this.words;

      await this.ask(goBack, [note(JSON.stringify(referrerInfo?.extraData))], { done });
      this.preview.exit?.();
    },
  };

  readonly openFeedback = () => {
    const { feedback, feedbackHint, done } = this.words;

    return showSheet(this.preview.element, this.titled(feedback), [note(feedbackHint)], { done });
  };

  private async showAd({ kind, adUnitId }: AdRequest) {
    const { watch, closeEarly, closeAd, failAd, [kind]: title } = this.words;
    const buttons: Record<string, string> = {
      rewarded: { watch, closeEarly, failAd },
      interstitial: { closeAd, failAd },
      banner: { closeAd },
    }[kind] as Record<string, string>;
    const answer = await showSheet(
      this.preview.element,
      this.titled(title),
      [note(adUnitId)],
      buttons,
    );

    if (answer === 'failAd') throw noAd();

    return { isEnded: answer === 'watch' };
  }

  /** As if the user had been away. The program first hears that its call succeeded. */
  private enter(request: Parameters<RunningProgram['show']>[0]): void {
    setTimeout(() => {
      this.preview.program().hide();
      this.preview.program().show(request);
    });
  }

  private titled(title: string): string {
    return `${this.words.simulated} · ${title}`;
  }

  private async ask(title: string, parts: (Node | string)[], buttons: Record<string, string>) {
    const { element } = this.preview;
    const { cancel } = this.words;
    const answer = await showSheet<string>(element, this.titled(title), parts, {
      ...buttons,
      cancel,
    });

    if (answer === 'cancel') throw new Error('cancel');

    return answer;
  }

  private async fill<Values extends Record<string, string | number>>(
    title: string,
    values: Values,
  ) {
    const { hint, confirm } = this.words;
    const { rows, read } = createFields(values);

    await this.ask(title, [note(hint), ...rows], { confirm });

    return read();
  }
}

export function simulatedServices(preview: Preview): Services {
  const { native, programs, openFeedback, words } = new StandIn(preview);
  const device = simulatedDevice({
    element: preview.element,
    words,
    emit: (name, payload) => preview.program().emit(name, payload),
  });

  return {
    native: { ...browserNative, ...native, ...device },
    programs,
    openFeedback,
    launchLink: 'atrium://open',
    map: (slot) => insertSimulatedMap(slot, words),
  };
}
