import { create } from '@/runtime/shared/dom';
import type { browserApis } from '@/runtime/shared/host-apis';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import { findHeader } from './headers';
import type { TypedNativeCalls } from './native-types';
import type { ApiHook, Services } from './types';

const hidesCookies = 'a browser hides Set-Cookie, so this container gives and keeps no cookies';

/** A browser would leave the header out without a word, and the backend see a stranger. */
function refuseCookie(headers: Record<string, string>): void {
  if (findHeader(headers, 'cookie')) {
    throw new Error('this container sends from a browser, which cannot send a Cookie header');
  }
}

/** Straight from the embedding page, so a backend must send CORS headers and not redirect. */
export const browserNetwork: Pick<Services, 'fetch' | 'connectSocket'> = {
  async fetch({ url, method, headers, body, signal }) {
    refuseCookie(headers);

    const reply = await fetch(url, {
      method,
      headers,
      body: body && new Uint8Array(body),
      signal,
      credentials: 'omit',
      redirect: 'error',
      referrerPolicy: 'no-referrer',
    });

    return {
      status: reply.status,
      headers: Object.fromEntries(reply.headers),
      body: new Uint8Array(await reply.arrayBuffer()),
      warning: hidesCookies,
    };
  },

  connectSocket({ url, protocols, headers, cookie }, listener) {
    refuseCookie(headers);

    // A browser sends its cookies with every handshake, and the page's host may hold a session.
    if (
      new URL(url).hostname === location.hostname &&
      !/^(localhost|127\.)/.test(location.hostname)
    ) {
      throw new Error('a program may not open a socket to the container’s own host');
    }

    const socket = new WebSocket(url, protocols);

    socket.binaryType = 'arraybuffer';
    socket.onopen = () => listener.open();
    socket.onmessage = ({ data }) => listener.message(data);
    socket.onerror = () => listener.error('the connection failed');
    socket.onclose = ({ code, reason }) => listener.close(code, reason);

    const unsent = [...Object.keys(headers), ...(cookie ? ['Cookie'] : [])].join(', ');

    return Object.assign(
      socket,
      unsent && { warning: `a browser sends no headers with a socket, and left out ${unsent}` },
    );
  },
};

let wakeLock: WakeLockSentinel | undefined;

/** The device APIs that a browser can answer. Each fails where the browser lacks the means. */
export const browserNative: Record<(typeof browserApis)[number], ApiHook> &
  Pick<TypedNativeCalls, 'shareAppMessage' | 'openDocument'> = {
  getLocation: locate,

  async getFuzzyLocation() {
    const { latitude, longitude } = await locate();

    return { latitude: Number(latitude.toFixed(2)), longitude: Number(longitude.toFixed(2)) };
  },

  getClipboardData: async () => ({ data: await navigator.clipboard.readText() }),
  setClipboardData: ({ data }) => navigator.clipboard.writeText(asText(data)),

  getNetworkType() {
    const { type, effectiveType } = asFields(asFields(navigator).connection);
    const known = type === 'cellular' ? effectiveType : type === 'wifi' ? type : 'unknown';

    return { networkType: navigator.onLine ? known : 'none' };
  },

  async getBatteryInfo() {
    const { getBattery } = asFields(navigator);

    if (typeof getBattery !== 'function') throw new Error('this browser does not tell');

    const { level, charging } = await getBattery.call(navigator);

    return { level: Math.round(level * 100), isCharging: charging };
  },

  vibrateShort: () => vibrate(15),
  vibrateLong: () => vibrate(400),

  async setKeepScreenOn({ keepScreenOn }) {
    await wakeLock?.release();
    wakeLock = keepScreenOn ? await navigator.wakeLock.request('screen') : undefined;
  },

  makePhoneCall({ phoneNumber }) {
    if (!/^[\d+*#() -]+$/.test(asText(phoneNumber))) throw new Error('invalid phoneNumber');

    Object.assign(create('a'), { href: `tel:${phoneNumber}` }).click();
  },

  // A browser shares and copies only within a tap, which the sheet supplies.
  async shareAppMessage({ title, link }, confirm) {
    const data = { title, url: link };
    const canShare = navigator.canShare?.(data);

    await confirm(canShare ? 'share' : 'copy', title, link);

    if (!canShare) return navigator.clipboard.writeText(link);

    await navigator.share(data).catch((error) => {
      throw error.name === 'AbortError' ? new Error('cancel') : error;
    });
  },

  async openDocument({ bytes, fileName }, confirm) {
    await confirm('save', fileName);
    download(bytes, fileName);
  },

  chooseFiles,
  saveImageToPhotosAlbum: (options) => save(options, /\.(png|jpe?g|gif|webp)$/i),
  saveVideoToPhotosAlbum: (options) => save(options, /\.(mp4|webm|mov)$/i),
};

async function locate() {
  const { coords } = await new Promise<GeolocationPosition>((resolve, reject) =>
    navigator.geolocation.getCurrentPosition(resolve, reject),
  );

  const { latitude, longitude, accuracy, altitude, speed } = coords;

  return { latitude, longitude, accuracy, altitude: altitude ?? 0, speed: speed ?? -1 };
}

function vibrate(milliseconds: number): void {
  if (!navigator.vibrate?.(milliseconds)) throw new Error('this device cannot vibrate');
}

async function chooseFiles({ accept, count, capture }: Fields) {
  if (navigator.userActivation?.isActive === false) throw new Error('can only be invoked by a tap');

  const input = Object.assign(create('input'), { type: 'file', accept, multiple: count !== 1 });

  if (capture) input.setAttribute('capture', asText(capture));

  await new Promise((resolve, reject) => {
    input.onchange = resolve;
    input.oncancel = () => reject(new Error('cancel'));
    input.click();
  });

  const reading = [...(input.files ?? [])].map(async (file) => ({
    name: file.name,
    type: file.type,
    bytes: new Uint8Array(await file.arrayBuffer()),
  }));

  return { files: await Promise.all(reading) };
}

function save({ bytes, filePath }: Fields, endings: RegExp): void {
  const ending = endings.exec(asText(filePath))?.[0];

  if (!ending || !(bytes instanceof Uint8Array)) throw new Error('invalid file type');

  download(bytes, `${Date.now()}${ending}`);
}

function download(bytes: Uint8Array, fileName: string): void {
  // With a type of its own, the blob could be opened as a page of the container's origin.
  const href = URL.createObjectURL(
    new Blob([new Uint8Array(bytes)], { type: 'application/octet-stream' }),
  );

  Object.assign(create('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
