import type { Services } from '@/runtime/host/types';
import type { Link } from './link';
import type { Given } from './messages';
import { withBytes } from './wire';

/** A page does these by following a link, which a WebView ignores, so they would only seem to work. */
const needsBrowser = {
  makePhoneCall: undefined,
  openDocument: undefined,
  saveImageToPhotosAlbum: undefined,
  saveVideoToPhotosAlbum: undefined,
};

/** WeChat's APIs give bytes as an `ArrayBuffer`. */
export const forProgram = (value: unknown) => withBytes(value, (bytes) => bytes.buffer);

/** The host itself reads these results, as its types describe them. */
const readByHost = ['loadAd', 'stopRecording'];

/** The hooks of one program that the app has said it answers. */
export function nativeCalls(link: Link, settings: Given<'start'>, appid: string): Services {
  const hookFor = (name: string) => async (options: object) => {
    const result = await link.call('call', { appid, name, options });

    return readByHost.includes(name) ? withBytes(result, (bytes) => bytes) : forProgram(result);
  };
  const hooksFor = (names?: string[] | null) =>
    Object.fromEntries((names ?? []).map((name) => [name, hookFor(name)]));

  return {
    native: { ...needsBrowser, ...hooksFor(settings.native) },
    ...(settings.customApis?.length && { customApis: hooksFor(settings.customApis) }),
  };
}
