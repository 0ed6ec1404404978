import { type KeyObject, randomUUID } from 'node:crypto';
import type { z } from 'zod';
import { storableText } from '@/server/core/db/storable-text';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import { activeKeys, type OpenKey } from '@/server/tenancy/keys/keyring';
import { readJsonObject } from '@/server/workflow/outbound/read-json';
import { type Exchange, neverSent, sendOutbound } from '@/server/workflow/outbound/send-outbound';
import { backendSettingsOf } from './backend-settings';
import { encryptIdentity, type Identity, signCall } from './signature';

/** Leaves a second of the five in which a device must have its answer. */
const timeAllowedMs = 4000;

export const backendDeadline = () => performance.now() + timeAllowedMs;

export interface BackendCall {
  superappId: string;
  path: string;
  body: Record<string, unknown>;
  /** Sent as `encryptedData`, under the data key. */
  identity?: Identity;
  /** From `backendDeadline`, where several calls answer one request. */
  deadline?: number;
}

export type BackendExchange = Exchange & { returnCode?: string; data?: unknown };

export function readEnvelope(exchange: Exchange): BackendExchange {
  if (!exchange.reply) return exchange;

  const envelope = readJsonObject(exchange.reply.body);
  if (typeof envelope?.returnCode !== 'string' && typeof envelope?.returnCode !== 'number') {
    return { ...exchange, problem: exchange.problem ?? new Refusal('upstream.not_an_envelope') };
  }

  const returnCode = storableText(String(envelope.returnCode), 20);
  if (returnCode === '0') return { ...exchange, returnCode, data: envelope.data };

  const said = typeof envelope.returnMessage === 'string' ? envelope.returnMessage : '';
  const params = { code: returnCode, message: storableText(said, 200) };
  const known = { '40101': 'signature_refused', '40102': 'clock_skew' } as const;
  const problem = known[returnCode as keyof typeof known] ?? 'call_refused';
  return { ...exchange, returnCode, problem: new Refusal(`upstream.${problem}`, params) };
}

export async function sendSigned(
  platform: Platform,
  baseUrl: string,
  call: BackendCall,
  keys: { signing: KeyObject | string; data?: KeyObject },
): Promise<BackendExchange> {
  const url = new URL(baseUrl + call.path);
  const encryptedData =
    call.identity && keys.data && encryptIdentity(keys.data.export(), call.identity);
  const body = JSON.stringify({ ...call.body, encryptedData });

  // The backend compares this with its own clock, so it is the real time.
  const signed = { applicationId: call.superappId, timestamp: String(Date.now()), body };
  const headers = {
    'Content-Type': 'application/json',
    'TC-ApplicationID': signed.applicationId,
    'TC-Timestamp': signed.timestamp,
    'TC-TraceID': randomUUID(),
    'TC-Signature': signCall(keys.signing, {
      ...signed,
      direction: 'P2S',
      method: 'POST',
      target: url.pathname,
    }),
  };

  const timeoutMs = (call.deadline ?? backendDeadline()) - performance.now();
  const request = { method: 'POST' as const, url: url.href, headers, body };
  const onlyReads = call.path.startsWith('/user/');
  return readEnvelope(
    await sendOutbound(platform, request, { use: 'backend', onlyReads, timeoutMs }),
  );
}

type KeyPair = { signing: OpenKey; data: OpenKey | undefined };

/** Tencent's sample backend answers 40101 to data that it cannot decrypt too, so that may be about either key. */
function pairsAfter(returnCode: string | undefined, tried: KeyPair, others: KeyPair[]): KeyPair[] {
  if (returnCode === '40101') return others;
  return returnCode === '40001' ? others.filter(({ signing }) => signing === tried.signing) : [];
}

/**
 * Calls the superapp's backend with the newest keys. During an overlap, a refusal that may be about
 * a key is tried again with the older one, so the backend can switch at any moment.
 */
export async function callBackend(platform: Platform, call: BackendCall): Promise<BackendExchange> {
  const { url } = await backendSettingsOf(platform, call.superappId);
  const signingKeys = await activeKeys(platform, call.superappId, 'backend_signing');
  const dataKeys = call.identity ? await activeKeys(platform, call.superappId, 'backend_data') : [];
  const timed = { deadline: backendDeadline(), ...call };

  const pairs = (dataKeys.length > 0 ? dataKeys : [undefined]).flatMap((data) =>
    signingKeys.map((signing) => ({ signing, data })),
  );

  async function attempt(address: string, [pair, ...others]: KeyPair[]): Promise<BackendExchange> {
    if (!pair) return neverSent(new Refusal('upstream.no_signing_key'));

    const { signing, data } = pair;
    const exchange = await sendSigned(platform, address, timed, {
      signing: signing.key,
      data: data?.key,
    });

    const worthTrying = pairsAfter(exchange.returnCode, pair, others);
    if (worthTrying.length > 0) return attempt(address, worthTrying);

    for (const key of exchange.problem ? [] : [signing, data]) {
      if (key) countKeyUse(platform, key.id);
    }
    return exchange;
  }

  return url ? attempt(url, pairs) : neverSent(new Refusal('upstream.no_backend'));
}

/** What a device is told. The cause, which names private hosts, is for the console alone. */
export function backendFailure(cause: Refusal): Refusal {
  const extras = { cause };

  if (cause.code.startsWith('no_'))
    return new Refusal('unavailable.backend_not_configured', {}, extras);
  if (cause.code === 'timeout') return new Refusal('timeout.backend_timeout', {}, extras);

  const isNonsense = ['not_an_envelope', 'unexpected_data', 'reply_too_large'].includes(cause.code);
  return new Refusal(
    isNonsense ? 'upstream.backend_bad_reply' : 'upstream.backend_unavailable',
    {},
    extras,
  );
}

/** The `data` of a call that a device is waiting for. */
export async function askBackend<Data>(
  platform: Platform,
  call: BackendCall,
  expected: z.ZodType<Data>,
) {
  const { problem, data, returnCode = '' } = await callBackend(platform, call);

  // The program's team reads the cause, and the backend's own words may name the user.
  if (problem?.code === 'call_refused') {
    throw backendFailure(new Refusal('upstream.call_refused', { code: returnCode, message: '' }));
  }
  if (problem) throw backendFailure(problem);

  const parsed = expected.safeParse(data);
  if (!parsed.success)
    throw backendFailure(new Refusal('upstream.unexpected_data', { path: call.path }));
  return parsed.data;
}
