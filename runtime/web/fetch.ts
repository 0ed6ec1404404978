import { newTask } from '@/runtime/logic/apis/network';
import { packageFiles } from '@/runtime/logic/packages';
import type { HttpReply } from '@/runtime/shared/protocol';
import { messageOf } from '@/runtime/shared/values';
import { bundlePathOf } from '@/runtime/shared/web-protocol';
import { typeOf } from './files';
import { override, shell } from './links';

const ownFetch = window.fetch.bind(window);
const withoutBody = [101, 204, 205, 304];

function readLocal(path: string): HttpReply {
  const body = packageFiles.get(path);

  return {
    status: body ? 200 : 404,
    headers: { 'content-type': typeOf(path) },
    body: body ?? new Uint8Array(),
  };
}

async function sendRemote(request: Request): Promise<HttpReply> {
  const { url, method, signal } = request;
  const task = newTask();
  const headers = Object.fromEntries(request.headers);
  const body = /^(GET|HEAD)$/.test(method) ? null : new Uint8Array(await request.arrayBuffer());

  signal.throwIfAborted();
  signal.addEventListener('abort', () => shell.notify('invoke', 'abortTask', { task }));

  try {
    const reply = await shell.call('invoke', 'request', { task, url, method, headers, body });

    return reply as unknown as HttpReply;
  } catch (error) {
    throw signal.aborted ? signal.reason : new TypeError(`Failed to fetch: ${messageOf(error)}`);
  }
}

/** A file of the package, or a request that the host holds to the bundle's `request` domains. */
export async function bridgedFetch(input: RequestInfo | URL, init?: RequestInit) {
  const request = new Request(input, init);

  if (/^(blob|data):/.test(request.url)) return ownFetch(request);

  const path = bundlePathOf(new URL(request.url));
  const { status, headers, body } =
    path === undefined ? await sendRemote(request) : readLocal(path);
  const content = withoutBody.includes(status) ? null : new Uint8Array(body);

  return Object.defineProperty(new Response(content, { status, headers }), 'url', {
    value: request.url,
  });
}

export function replaceFetch(): void {
  window.fetch = bridgedFetch;

  override(Navigator.prototype, {
    sendBeacon(url: string | URL, body?: BodyInit) {
      bridgedFetch(url, { method: 'POST', body }).catch(() => {});

      return true;
    },
  });
}
