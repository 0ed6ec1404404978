import { randomInt } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { unixSeconds } from '@/server/core/clock';
import type { Platform } from '@/server/core/platform';
import { pushSignature } from './push-crypto';
import { pushChannels } from './tables';

export async function openChannel({ db, vault }: Platform, appid: string) {
  const [row] = await db.select().from(pushChannels).where(eq(pushChannels.appid, appid));
  if (!row) return undefined;

  const { sealedToken, sealedAesKey, ...channel } = row;
  return {
    ...channel,
    token: vault.unseal(sealedToken, `${appid} push token`),
    aesKey: vault.unseal(sealedAesKey, `${appid} push key`),
  };
}

export function sealSecrets(
  { vault }: Platform,
  appid: string,
  secrets: { token: string; aesKey: string },
) {
  return {
    sealedToken: vault.seal(secrets.token, `${appid} push token`),
    sealedAesKey: vault.seal(secrets.aesKey, `${appid} push key`),
  };
}

export type PushChannel = NonNullable<Awaited<ReturnType<typeof openChannel>>>;

/** The query by which a partner knows that a request is ours. */
export function signedQuery(token: string) {
  const timestamp = String(unixSeconds(new Date()));
  const nonce = String(randomInt(1e8, 2 ** 31));
  return { signature: pushSignature(token, timestamp, nonce), timestamp, nonce };
}

/** Leaves the partner's own query as they wrote it. */
export function withQuery(url: string, query: Record<string, string>): string {
  return `${url}${url.includes('?') ? '&' : '?'}${new URLSearchParams(query)}`;
}
