import { browserNative, browserNetwork } from '@/runtime/host/browser-services';
import { launchProgram } from '@/runtime/host/launch';
import type {
  DownloadProgress,
  LaunchOptions,
  PluginManifest,
  RunningProgram,
  Services,
} from '@/runtime/host/types';
import { toBytes, toText } from '@/runtime/shared/bytes';
import { create, createDialog } from '@/runtime/shared/dom';
import { formatMoney } from '@/runtime/shared/money';
import type { HttpReply } from '@/runtime/shared/protocol';
import { type DeviceApi, deviceApi, queryOf, receive, send } from './device-api';
import { covering, panelButton, styled, typeface } from './panels';
import type { Download, Manifest, PaymentSheet } from './types';
import { userServices } from './user-services';
import { containerWords } from './words';

type Passed = 'element' | 'launchOptions' | 'device' | 'storage' | 'observer' | 'inspect';

export interface PreviewOptions extends Pick<LaunchOptions, Passed> {
  appid: string;
  /** Of a preview grant. It also signs in the grant's test user. */
  token: string;
  exit?(): void;
}

/** Through Atrium's guarded client, since a partner's backend need not send CORS headers. */
function proxiedFetch(call: DeviceApi): Services['fetch'] {
  return async ({ url, method, headers, body, kind }) => {
    const request = { url, method, headers, kind, body: body ? toText(body, 'base64') : undefined };
    const reply = await call<Omit<HttpReply, 'body'> & { body: string }>('/proxy', request, 40_000);
    return { ...reply, body: toBytes(reply.body, 'base64') };
  };
}

function askToPay(
  { element, device }: PreviewOptions,
  { description, total, currency }: PaymentSheet,
): Promise<boolean> {
  const language = device?.language ?? navigator.language;
  const words = containerWords(language);

  return new Promise((resolve) => {
    const answer = (pays: boolean) => () => {
      backdrop.remove();
      resolve(pays);
    };
    const pay = panelButton(words.pay, answer(true), true);
    const amount = styled(
      create('strong', '', formatMoney(total, currency, language)),
      'font-size:32px',
    );
    const parts = [
      create('strong', '', words.sandbox),
      description,
      amount,
      words.sandboxHint,
      pay,
      panelButton(words.cancel, answer(false)),
    ];

    const sheet = styled(
      createDialog('', words.sandbox, ...parts),
      `${typeface}display:grid;gap:10px;padding:24px;background:#fff;border-radius:16px 16px 0 0`,
    );
    const backdrop = styled(
      create('div', '', sheet),
      `${covering}z-index:1;display:grid;align-content:end;background:#0007`,
    );
    element.append(backdrop);
    pay.focus({ preventScroll: true });
  });
}

/** Runs any version, released or not, in a page that Atrium itself serves. */
export async function launchPreview(options: PreviewOptions): Promise<RunningProgram> {
  const { appid, token, exit } = options;
  const base = `/device/v1/programs/${encodeURIComponent(appid)}`;
  const call = deviceApi(base, async () => `preview.${token}`);

  const frameScript = send('/runtime/frame.js', undefined).then((reply) => reply.text());
  const [{ manifest }, { openCookieJar }] = await Promise.all([
    deviceApi(base)<{ manifest: Manifest }>(`/manifest${queryOf({ preview: token })}`),
    import('@/runtime/host/cookie-jar'),
  ]);

  async function pay(sheet: PaymentSheet): Promise<boolean> {
    const pays = await askToPay(options, sheet);
    if (pays) await call(`/orders/${sheet.orderId}/pay`, {});
    return pays;
  }

  async function download({ bundleUrl, size }: Download, onProgress?: DownloadProgress) {
    // By its path, since this page may have been reached under another name than the public one.
    const { pathname, search } = new URL(bundleUrl);

    return receive(await send(pathname + search, undefined, undefined, 120_000), size, onProgress);
  }

  const services = {
    ...userServices(call, pay, { released: false }),
    fetch: proxiedFetch(call),
    connectSocket: browserNetwork.connectSocket,
    openCookieJar,
    native: browserNative,
    exit,
  };
  return launchProgram({
    ...options,
    frameScript,
    frameUrl: '/runtime/frame.html',
    manifest,
    services,
    loadPackage: (root, onProgress) =>
      download(manifest.subpackages.find((one) => one.root === root) ?? manifest, onProgress),
    loadPlugin: (plugin) => download(plugin as PluginManifest & Download),
  });
}
