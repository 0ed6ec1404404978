import { errors, type JWTPayload, jwtVerify } from 'jose';
import { storableText } from '@/server/db/storable-text';
import { countKeyUse } from '@/server/keys/key-usage';
import { activeKeys } from '@/server/keys/keyring';
import type { Platform } from '@/server/platform';
import { Refusal } from '@/server/refusals/refusal';

/** Ids that begin with this are ours, and can never be a real user's. */
export const reservedUserPrefix = 'atrium:';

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

/** Returns the id of the user for whom the superapp's backend minted the token. */
export async function verifyUserToken(
  platform: Platform,
  superappId: string,
  token: string,
): Promise<string> {
  const options = {
    algorithms: ['HS256'],
    audience: superappId,
    requiredClaims: ['exp', 'sub'],
    currentDate: platform.clock.now(),
  };

  for (const { id, key } of await activeKeys(platform, superappId, 'user_token')) {
    const verified = await jwtVerify(token, key, options).catch((error) => {
      if (error instanceof errors.JWSSignatureVerificationFailed) return null;
      throw explain(error);
    });
    if (!verified) continue;

    countKeyUse(platform, id);
    return userIdIn(verified.payload);
  }
  throw refusal('signature');
}
