import { toBuffer, toBytes, toText } from '@/runtime/shared/bytes';
import {
  capsule,
  navigationBarHeight,
  type SafeArea,
  type Screen,
  tabBarHeight,
} from '@/runtime/shared/protocol';
import { asNumber } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { signals } from '../listeners';
import { attempt } from '../report';
import { session } from '../session';
import { reportingApis } from './reporting';

/** Libraries choose their code paths by this. It is WeChat's level that the runtime follows. */
const baseLibraryVersion = '3.0.0';

let measureBars = () => ({ hasBar: false, hasTabs: false });

/** Each kind of program has its own bars, and a game has none. */
export function measureBarsWith(measure: typeof measureBars): void {
  measureBars = measure;
}

/** False if nothing is different. */
export function changeScreen(screen: Screen, safeArea?: SafeArea): boolean {
  const before = JSON.stringify([session.screen, session.device]);

  session.screen = screen;
  Object.assign(session.device, safeArea);

  return JSON.stringify([screen, session.device]) !== before;
}

export function measureWindow() {
  const { width, height } = session.screen;
  const { pixelRatio, statusBarHeight, safeAreaBottom } = session.device;
  const { hasBar, hasTabs } = measureBars();
  const screenTop = hasBar ? statusBarHeight + navigationBarHeight : 0;
  const bottom = height - safeAreaBottom;

  return {
    pixelRatio,
    screenWidth: width,
    screenHeight: height,
    windowWidth: width,
    windowHeight: height - screenTop - (hasTabs ? tabBarHeight + safeAreaBottom : 0),
    statusBarHeight,
    screenTop,
    safeArea: {
      left: 0,
      right: width,
      top: statusBarHeight,
      bottom,
      width,
      height: bottom - statusBarHeight,
    },
  };
}

function getDeviceInfo() {
  const { brand, model, system, platform } = session.device;

  return { brand, model, system, platform, benchmarkLevel: -1 };
}

function getAppBaseInfo() {
  const { language, theme } = session.device;

  return {
    SDKVersion: baseLibraryVersion,
    version: session.containerVersion,
    language: language.replace('-', '_'),
    theme,
    enableDebug: session.inspect,
    fontSizeSetting: 16,
    fontSizeScaleFactor: 1,
    host: { env: 'Atrium' },
  };
}

function getSystemInfo() {
  const deviceOrientation = session.screen.width > session.screen.height ? 'landscape' : 'portrait';

  return { ...measureWindow(), ...getDeviceInfo(), ...getAppBaseInfo(), deviceOrientation };
}

export function getMenuButtonBoundingClientRect() {
  const { width, height } = capsule;
  const top = session.device.statusBarHeight + capsule.top;
  const right = session.screen.width - capsule.right;

  return { width, height, top, right, bottom: top + height, left: right - width };
}

const getSkylineInfo = () => ({ isSupported: false, version: '', reason: 'client not supported' });

export const systemApis: ApiGroup = {
  now: {
    getSystemInfoSync: getSystemInfo,
    getWindowInfo: measureWindow,
    getDeviceInfo,
    getAppBaseInfo,
    getMenuButtonBoundingClientRect,
    getSkylineInfoSync: getSkylineInfo,
    // Only a third-party platform gives a program such settings.
    getExtConfigSync: () => ({}),
    ...reportingApis,
    arrayBufferToBase64: (buffer: unknown) => toText(toBytes(buffer), 'base64'),
    base64ToArrayBuffer: (text: unknown) => toBuffer(toBytes(text, 'base64')),
    nextTick: (callback: unknown) => void setTimeout(() => attempt(callback, null)),
    ...signals.methods('WindowResize', 'ThemeChange', 'MenuButtonBoundingClientRectWeightChange'),

    // Atrium runs no experiments, and WeChat gives this to a user who is in none.
    getExptInfoSync: () => ({}),

    getAccountInfoSync() {
      const { id, version, isPreview } = session.program;

      return { miniProgram: { appId: id, version, envVersion: isPreview ? 'trial' : 'release' } };
    },
  },

  later: {
    getSystemInfo,
    getSystemInfoAsync: getSystemInfo,
    getSkylineInfo,
    getExtConfig: () => ({ extConfig: {} }),
    getRandomValues: ({ length }) => ({
      randomValues: crypto.getRandomValues(new Uint8Array(asNumber(length))).buffer,
    }),
  },
};
