import { browserNetwork } from '@/runtime/host/browser-services';
import { launchProgram } from '@/runtime/host/launch';
import type {
  DownloadProgress,
  LaunchOptions,
  PluginManifest,
  RunningProgram,
  Services,
} from '@/runtime/host/types';
import { toBytes, toText } from '@/runtime/shared/bytes';
import { create } from '@/runtime/shared/dom';
import { formatMoney } from '@/runtime/shared/money';
import type { HttpReply } from '@/runtime/shared/protocol';
import { type DeviceApi, deviceApi, queryOf, receive, send } from './device-api';
import { styled } from './panels';
import { simulatedServices } from './simulated/services';
import { showSheet } from './simulated/sheet';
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

async function askToPay(
  element: HTMLElement,
  language: string,
  { description, total, currency }: PaymentSheet,
): Promise<boolean> {
  const { sandbox, sandboxHint, pay, cancel } = containerWords(language);
  const amount = styled(
    create('strong', '', formatMoney(total, currency, language)),
    'font-size:32px',
  );

  return (
    (await showSheet(element, sandbox, [description, amount, sandboxHint], { pay, cancel })) ===
    'pay'
  );
}

/** Runs any version, released or not, in a page that Atrium itself serves. */
export async function launchPreview(options: PreviewOptions): Promise<RunningProgram> {
  const { appid, token, element, exit } = options;
  const language = options.device?.language ?? navigator.language;
  const base = `/device/v1/programs/${encodeURIComponent(appid)}`;
  const call = deviceApi(base, async () => `preview.${token}`);

  const frameScript = send('/runtime/frame.js', undefined).then((reply) => reply.text());
  const [{ manifest }, { openCookieJar }] = await Promise.all([
    deviceApi(base)<{ manifest: Manifest }>(`/manifest${queryOf({ preview: token })}`),
    import('@/runtime/host/cookie-jar'),
  ]);

  async function pay(sheet: PaymentSheet): Promise<boolean> {
    const pays = await askToPay(element, language, sheet);
    if (pays) await call(`/orders/${sheet.orderId}/pay`, {});
    return pays;
  }

  async function download({ bundleUrl, size }: Download, onProgress?: DownloadProgress) {
    // By its path, since this page may have been reached under another name than the public one.
    const { pathname, search } = new URL(bundleUrl);

    return receive(await send(pathname + search, undefined, undefined, 120_000), size, onProgress);
  }

  const services: Services = {
    ...userServices(call, pay, { released: false }),
    fetch: proxiedFetch(call),
    connectSocket: browserNetwork.connectSocket,
    openCookieJar,
    ...simulatedServices({ element, language, exit, program: () => program }),
    exit,
  };
  const program = launchProgram({
    ...options,
    frameScript,
    frameUrl: '/runtime/frame.html',
    manifest,
    services,
    loadPackage: (root, onProgress) =>
      download(manifest.subpackages.find((one) => one.root === root) ?? manifest, onProgress),
    loadPlugin: (plugin) => download(plugin as PluginManifest & Download),
  });

  return program;
}
