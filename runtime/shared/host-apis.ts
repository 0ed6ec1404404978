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

/** The APIs that the host answers by itself. */
export const settingApis = ['authorize', 'getSetting', 'openSetting'] as const;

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
};

export function storedSize(key: string, value: string): number {
  return new TextEncoder().encode(key + value).length;
}
