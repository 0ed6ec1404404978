import { type LookupAddress, lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { Agent, request } from 'undici';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { restoreOnHold } from '@/server/tenancy/restores/restore-hold';
import { mayBePrivate } from './allowed-hosts';
import { isPrivateLiteral, isPublicAddress } from './classify-address';
import type { HostUse } from './vocabulary';

export interface OutboundRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string;
}

export interface OutboundReply {
  status: number;
  body: string;
}

/** One call and what came of it. */
export interface Exchange {
  /** Null when the call could not even be put together. `plainBody` is what an encrypted body says. */
  request: (OutboundRequest & { plainBody?: string }) | null;
  reply: OutboundReply | null;
  /** The reply as it came, for those who pass it on. */
  raw?: { bytes: Buffer; headers: Record<string, string>; cookies: string[] };
  /** Null when the other side acknowledged. */
  problem: Refusal | null;
}

interface SendOptions {
  use?: HostUse;
  /** It changes nothing on the other side, so a restored copy that is on hold may make it. */
  onlyReads?: boolean;
  timeoutMs?: number;
  maxReplyBytes?: number;
  /** A body that is not text. */
  bytes?: Buffer;
}

/** A host that hangs ties up this many calls at most, and later ones fail at once. */
const maxCallsPerOrigin = 256;

const privateAddress = (host: string) => new Refusal('upstream.private_address', { host });

/** The check is made on the very addresses that are then dialled, so DNS cannot change its answer. */
function lookUpHost(allowsPrivate: boolean): LookupFunction {
  return (host, options, done) => {
    function settle(error: Error | null, addresses: LookupAddress[] = []) {
      const [first] = addresses;
      if (error || !first) return done(new Refusal('upstream.dns', { host }), []);

      const isRefused = !allowsPrivate && addresses.some((one) => !isPublicAddress(one.address));
      if (isRefused) return done(privateAddress(host), []);
      return options.all ? done(null, addresses) : done(null, first.address, first.family);
    }

    // RFC 6761 reserves these names for loopback, which not every resolver knows.
    if (host.endsWith('.localhost'))
      setImmediate(settle, null, [{ address: '127.0.0.1', family: 4 }]);
    else lookup(host, { ...options, all: true }, settle);
  };
}

const clientOf = perPlatform((platform) => {
  const agent = (allowsPrivate: boolean) =>
    new Agent({ connect: { lookup: lookUpHost(allowsPrivate) } });
  const client = { guarded: agent(false), trusting: agent(true), calls: new Map<string, number>() };

  platform.onClose(async () => {
    await Promise.all([client.guarded.destroy(), client.trusting.destroy()]);
  });
  return client;
});

function explain(error: unknown, url: URL, timeoutMs: number): Refusal {
  if (error instanceof Refusal) return error;

  const { name, code } = error as { name?: string; code?: unknown };
  const params = { host: url.host, detail: String(code ?? name) };

  if (name === 'TimeoutError') {
    return new Refusal('upstream.timeout', { ...params, seconds: Math.ceil(timeoutMs / 1000) });
  }
  if (/CERT|TLS|SSL|SIGNATURE/.test(params.detail)) return new Refusal('upstream.tls', params);
  if (/REFUSED|UNREACH|TIMEDOUT|CONNECT/.test(params.detail)) {
    return new Refusal('upstream.connect', params);
  }
  return new Refusal('upstream.broken', params);
}

async function dial(
  dispatcher: Agent,
  { url, ...call }: OutboundRequest,
  { signal, bytes, maxReplyBytes = 256 * 1024 }: SendOptions & { signal: AbortSignal },
) {
  const { statusCode, headers, body } = await request(url, {
    ...call,
    body: bytes ?? call.body,
    dispatcher,
    signal,
  });
  const chunks: Buffer[] = [];
  let size = 0;

  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxReplyBytes) {
      throw new Refusal('upstream.reply_too_large', { kilobytes: maxReplyBytes / 1024 });
    }
    chunks.push(chunk);
  }

  const flat = Object.entries(headers).map(([name, value]) => [name, String(value)]);
  const cookies = [headers['set-cookie'] ?? []].flat();
  const raw = { bytes: Buffer.concat(chunks), headers: Object.fromEntries(flat), cookies };
  return { raw, reply: { status: statusCode, body: new TextDecoder().decode(raw.bytes) } };
}

/** The client notices an abort only once it is connected, and a stalled connection must end too. */
function beforeAbort<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
    work.then(resolve, reject);
  });
}

function statusProblem({ status }: OutboundReply): Refusal | null {
  if (status >= 200 && status < 300) return null;
  return new Refusal(status >= 300 && status < 400 ? 'upstream.redirect' : 'upstream.http_status', {
    status: String(status),
  });
}

/**
 * The one way to call an address that a tenant typed. It dials no private address unless a platform
 * admin allowed the host, follows no redirect, and caps time and reply size.
 */
export async function sendOutbound(
  platform: Platform,
  call: OutboundRequest,
  { use = 'any', onlyReads, timeoutMs = 5000, ...options }: SendOptions = {},
): Promise<Exchange> {
  if (!onlyReads && (await restoreOnHold(platform)))
    return neverSent(new Refusal('upstream.restore_on_hold'));

  const url = new URL(call.url);
  const allowsPrivate = await mayBePrivate(platform, url, use);
  const failed = (problem: Refusal) => ({ request: call, reply: null, problem });

  // An address is dialled without a look-up.
  if (!allowsPrivate && isPrivateLiteral(url)) return failed(privateAddress(url.host));

  const { guarded, trusting, calls } = clientOf(platform);
  const underWay = calls.get(url.origin) ?? 0;
  if (underWay >= maxCallsPerOrigin)
    return failed(new Refusal('upstream.busy', { host: url.host }));

  calls.set(url.origin, underWay + 1);
  try {
    const signal = AbortSignal.timeout(Math.max(Math.round(timeoutMs), 1));
    const dialling = dial(allowsPrivate ? trusting : guarded, call, { ...options, signal });
    const { raw, reply } = await beforeAbort(dialling, signal);
    return { request: call, raw, reply, problem: statusProblem(reply) };
  } catch (error) {
    return failed(explain(error, url, timeoutMs));
  } finally {
    const left = (calls.get(url.origin) ?? 1) - 1;
    if (left > 0) calls.set(url.origin, left);
    else calls.delete(url.origin);
  }
}

/** Why every call to this URL would be refused, as far as that shows without a look-up. */
export async function foreseeRefusal(platform: Platform, address: string): Promise<Refusal | null> {
  const url = new URL(address);
  const isPrivate = isPrivateLiteral(url) || /(^|\.)localhost$/.test(url.hostname);

  return isPrivate && !(await mayBePrivate(platform, url, 'any')) ? privateAddress(url.host) : null;
}

/** An exchange that ended before any call, for want of a setting. */
export function neverSent(problem: Refusal): Exchange {
  return { request: null, reply: null, problem };
}
