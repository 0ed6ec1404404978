import { failure } from './values';

/** The APIs that the host answers with one of its services, and the hook that each needs. */
export const serviceApis = {
  login: 'login',
  checkSession: 'checkSession',
  getUserProfile: 'getProfile',
  getUserInfo: 'getProfile',
  requestSubscribeMessage: 'recordSubscriptions',
  requestPayment: 'requestPayment',
  requestVirtualPayment: 'requestVirtualPayment',
  requestMidasPaymentGameItem: 'requestVirtualPayment',
  invokeNativePlugin: 'customApis',
  exitMiniProgram: 'exit',
} as const;

/** The bridge's calls behind `getRecorderManager`. All but the last are hooks too. */
export const recorderCallNames = [
  'startRecording',
  'pauseRecording',
  'resumeRecording',
  'stopRecording',
  'awaitRecording',
];

/** The host gives each of these where the sensor has its hooks. */
export const sensorEvents = ['AccelerometerChange', 'CompassChange'];

/** The native calls that have types. The host checks them, and no program reaches a hook directly. */
export const typedNativeCalls = [
  'scanCode',
  'chooseAddress',
  'chooseLocation',
  'openLocation',
  'openDocument',
  'shareAppMessage',
  'getRegions',
  'loadAd',
  'showAd',
  'chooseInvoiceTitle',
  'openCustomerServiceChat',
  'getScreenBrightness',
  'setScreenBrightness',
  'startAccelerometer',
  'stopAccelerometer',
  'startCompass',
  'stopCompass',
  ...recorderCallNames,
];

/** The host answers these with the hook `programs`. */
export const programApis = ['navigateToMiniProgram', 'navigateBackMiniProgram'];

/** Without the call behind it, each says that it has nothing to show, and `canIUse` says false. */
export const showsNothingWithout: Record<string, string> = {
  createRewardedVideoAd: 'loadAd',
  createInterstitialAd: 'loadAd',
  createBannerAd: 'loadAd',
  createCustomAd: 'loadAd',
  createGridAd: 'loadAd',
  ad: 'loadAd',
  'ad-custom': 'loadAd',
};

/** A failure of one of these shows in its launch's timeline. */
export const tracedApis = [
  'login',
  'requestPayment',
  'requestVirtualPayment',
  'requestMidasPaymentGameItem',
];

/** The APIs that the host answers by itself. */
export const settingApis = ['authorize', 'getSetting', 'openSetting'] as const;

/** So it does these, from the permissions that the program declares. */
export const privacyNoticeApis = ['getPrivacySetting', 'openPrivacyContract'];

/** As WeChat says it, since programs look for its number. */
export const privacyRefused = () => failure('privacy permission is not authorized', { errno: 104 });

/** The APIs that a browser can answer. `browserNative` has them, and a superapp may do better. */
export const browserApis = [
  'getLocation',
  'getFuzzyLocation',
  'getClipboardData',
  'setClipboardData',
  'getNetworkType',
  'getBatteryInfo',
  'vibrateShort',
  'vibrateLong',
  'setKeepScreenOn',
  'makePhoneCall',
  'chooseFiles',
  'saveImageToPhotosAlbum',
  'saveVideoToPhotosAlbum',
] as const;

/** These work only where the container has the native call behind them. */
export const needsNative: Record<string, string> = {
  chooseImage: 'chooseFiles',
  chooseMedia: 'chooseFiles',
  chooseMessageFile: 'chooseFiles',
  chooseVideo: 'chooseFiles',
  getRecorderManager: 'startRecording',
  openCustomerServiceChat: 'openCustomerServiceChat',
  openCustomerServiceConversation: 'openCustomerServiceChat',
  shareAppMessage: 'shareAppMessage',
  onShareAppMessage: 'shareAppMessage',
  offShareAppMessage: 'shareAppMessage',
  showShareMenu: 'shareAppMessage',
  hideShareMenu: 'shareAppMessage',
  updateShareMenu: 'shareAppMessage',
};

export function storedSize(key: string, value: string): number {
  return new TextEncoder().encode(key + value).length;
}
