import { createHmac, type KeyObject, timingSafeEqual } from 'node:crypto';
import { decodeProtectedHeader, errors, type JWTPayload, UnsecuredJWT } from 'jose';
import { storableText } from '@/server/core/db/storable-text';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import { activeKeys } from '@/server/tenancy/keys/keyring';
import { reservedUserPrefix } from '@/server/workflow/backend/vocabulary';

const refusal = (problem: string) => new Refusal('unauthenticated.bad_user_token', { problem });

function userIdIn({ sub }: JWTPayload): string {
  const isUsable = typeof sub === 'string' && sub !== '' && storableText(sub, 256) === sub;
  if (!isUsable || sub.startsWith(reservedUserPrefix)) throw refusal('sub');
  return sub;
}

function explain(error: unknown): Refusal {
  if (error instanceof errors.JWTExpired) return new Refusal('unauthenticated.user_token_expired');
  return refusal(error instanceof errors.JWTClaimValidationFailed ? error.claim : 'format');
}

/*
 * jose verifies through WebCrypto, whose trip to the thread pool costs many times the HMAC itself,
 * and every batch of events has a token. So the signature is checked here, and the claims by jose.
 */
const unsecuredHeader = Buffer.from('{"alg":"none"}').toString('base64url');

function takeApart(token: string) {
  const [, signed, claims, signature] = /^([\w-]+\.([\w-]+))\.([\w-]+)$/.exec(token) ?? [];

  try {
    const { alg, crit } = decodeProtectedHeader(token);
    if (signed && signature && alg === 'HS256' && crit === undefined) {
      return { signed, claims, signature: Buffer.from(signature, 'base64url') };
    }
  } catch {
    // Not a JWT at all, which gets the same answer as one of another kind.
  }
  throw refusal('format');
}

function isSignedWith(key: KeyObject, { signed, signature }: ReturnType<typeof takeApart>) {
  const expected = createHmac('sha256', key).update(signed).digest();

  return signature.length === expected.length && timingSafeEqual(signature, expected);
}

function checkClaims(claims: string | undefined, audience: string, currentDate: Date): JWTPayload {
  try {
    const options = { audience, currentDate, requiredClaims: ['exp', 'sub'] };
    return UnsecuredJWT.decode(`${unsecuredHeader}.${claims}.`, options).payload;
  } catch (error) {
    throw explain(error);
  }
}

/** Returns the id of the user for whom the superapp's backend minted the token. */
export async function verifyUserToken(
  platform: Platform,
  superappId: string,
  token: string,
): Promise<string> {
  const parts = takeApart(token);
  const keys = await activeKeys(platform, superappId, 'user_token');
  const signer = keys.find(({ key }) => isSignedWith(key, parts));
  if (!signer) throw refusal('signature');

  const payload = checkClaims(parts.claims, superappId, platform.clock.now());
  countKeyUse(platform, signer.id);

  return userIdIn(payload);
}
