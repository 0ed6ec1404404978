import { randomUUID } from 'node:crypto';
import { asRefusal } from '@/server/core/errors/as-refusal';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { isSameSecret } from '@/server/core/vault/secrets';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import { activeKeys } from '@/server/tenancy/keys/keyring';
import { readJsonObject } from '@/server/workflow/outbound/read-json';
import { signCall } from './signature';

/** One endpoint that a superapp's backend calls, under `/host/v1`. */
export interface HostCall {
  path: string;
  run(platform: Platform, superappId: string, body: Record<string, unknown>): Promise<void>;
}

export interface HostRequest {
  id: string;
  /** The path with its query. */
  target: string;
  header(name: string): string;
  body: Buffer;
}

export function isFresh(milliseconds: number): boolean {
  return Math.abs(Date.now() - milliseconds) <= 300_000;
}

async function authenticate(
  platform: Platform,
  { target, header, body }: HostRequest,
): Promise<string> {
  const applicationId = header('tc-applicationid');
  const timestamp = header('tc-timestamp');
  const call = {
    direction: 'S2P' as const,
    method: 'POST',
    target,
    applicationId,
    timestamp,
    body,
  };

  const keys = await activeKeys(platform, applicationId, 'backend_signing').catch(
    (error: unknown) => {
      if (error instanceof Refusal) return [];
      throw error;
    },
  );
  const signer = keys.find(({ key }) =>
    isSameSecret(header('tc-signature').toLowerCase(), signCall(key, call)),
  );
  if (!signer) throw new Refusal('unauthenticated.bad_host_signature');
  if (!isFresh(Number(timestamp))) throw new Refusal('unauthenticated.stale_timestamp');

  countKeyUse(platform, signer.id);
  return applicationId;
}

function returnCodeOf({ code, kind }: Refusal): string {
  if (code === 'bad_host_signature') return '40101';
  if (code === 'stale_timestamp') return '40102';
  return kind === 'internal' ? '50000' : '40001';
}

export async function answerHost(platform: Platform, call: HostCall, request: HostRequest) {
  const requestId = randomUUID();

  try {
    const superappId = await authenticate(platform, request);
    const body = readJsonObject(request.body.toString());
    if (!body) throw new Refusal('invalid.bad_json');

    await call.run(platform, superappId, body);
    return { returnCode: '0', returnMessage: 'ok', data: true, requestId };
  } catch (error) {
    const refusal = asRefusal(platform, error, request.id);
    return {
      returnCode: returnCodeOf(refusal),
      returnMessage: refusal.message,
      data: { reason: refusal.code },
      requestId,
    };
  }
}
