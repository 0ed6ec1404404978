import { adApis } from '@/runtime/logic/apis/ads';
import { openChat } from '@/runtime/logic/apis/customer-service';
import { viewCalls } from '@/runtime/logic/apis/dialogs';
import { fileApis } from '@/runtime/logic/apis/files';
import { imageApis } from '@/runtime/logic/apis/images';
import { lifeApis } from '@/runtime/logic/apis/life';
import { networkApis } from '@/runtime/logic/apis/network';
import { playerApis } from '@/runtime/logic/apis/players';
import { privacyApis } from '@/runtime/logic/apis/privacy';
import { recorderApis } from '@/runtime/logic/apis/recorder';
import { storageApis } from '@/runtime/logic/apis/storage';
import { downloadPackage } from '@/runtime/logic/apis/subpackages';
import { systemApis } from '@/runtime/logic/apis/system';
import { createWorker } from '@/runtime/logic/apis/workers';
import type { ApiGroup } from '@/runtime/logic/callbacks';
import { Listeners, signals } from '@/runtime/logic/listeners';
import { createFailingObject } from '@/runtime/logic/missing-apis';
import { reportError, reportUnsupported } from '@/runtime/logic/report';
import { createBannerAd } from './banners';
import { buttonFor } from './buttons';
import { asGameCanvas, drawingApis } from './canvas';
import { runPackage } from './entries';
import { setPreferredFramesPerSecond } from './frames';
import knownGameApis from './known-apis.json';
import { gameSharingApis } from './sharing';
import { textApis } from './text';

/** Adapters replace the global one. */
const clock = performance;

const errors = new Listeners();

// A program's listener gets the text, and a game's an object.
signals.add('Error', (text: unknown) => errors.emit('Error', { message: text, stack: text }));

/** The part of a program's APIs that games have too. */
function forGames({ now = {}, later = {} }: ApiGroup): ApiGroup {
  const keep = <Api>(apis: Record<string, Api>) =>
    Object.fromEntries(Object.entries(apis).filter(([name]) => knownGameApis.includes(name)));

  return { now: keep(now), later: keep(later) };
}

function runLoaded(root: string): void {
  try {
    runPackage(root);
  } catch (error) {
    reportError(error);

    throw error;
  }
}

let openData: object | undefined;

/** There are no friends' data to draw, but many games draw this canvas in every frame. */
export function getOpenDataContext(): object {
  reportUnsupported('getOpenDataContext');
  openData ??= createFailingObject('OpenDataContext', 'not supported', () => {}, {
    canvas: asGameCanvas(new OffscreenCanvas(1, 1)),
  });

  return openData;
}

const { onError: _on, offError: _off, loadSubpackage: _load, ...life } = lifeApis.now ?? {};

const shared = [
  viewCalls(),
  { now: life },
  systemApis,
  storageApis,
  fileApis,
  networkApis,
  imageApis,
  playerApis,
  adApis,
  recorderApis,
  privacyApis,
];

export const gameApiGroups: Record<string, ApiGroup> = {
  ...Object.fromEntries(shared.map(forGames).entries()),
  drawingApis,
  textApis,
  gameSharingApis,
  chat: {
    later: {
      openCustomerServiceChat: (options) => openChat(options),
      openCustomerServiceConversation: (options) => openChat(options),
    },
  },
  banners: {
    now: { createBannerAd, createCustomAd: createBannerAd, createGridAd: createBannerAd },
  },

  input: {
    now: {
      ...signals.methods('TouchStart', 'TouchMove', 'TouchEnd', 'TouchCancel'),
      ...signals.methods('MouseDown', 'MouseMove', 'MouseUp', 'Wheel', 'KeyDown', 'KeyUp'),
      createUserInfoButton: buttonFor('getUserInfo'),
      createOpenSettingButton: buttonFor('openSetting'),
    },
  },

  life: {
    now: {
      ...signals.methods('Show', 'Hide'),
      ...errors.methods('Error'),
      loadSubpackage: downloadPackage('loadSubpackage', runLoaded),
      setPreferredFramesPerSecond,
      createWorker,
      // In microseconds, as on a phone.
      getPerformance: () => ({ now: () => clock.now() * 1000 }),
    },
  },
};
