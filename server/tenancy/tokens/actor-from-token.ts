import { and, eq, isNull, or } from 'drizzle-orm';
import { after, MINUTE } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { sha256 } from '@/server/core/vault/secrets';
import type { TokenActor } from '@/server/tenancy/access/actor';
import { people } from '@/server/tenancy/accounts/tables';
import { apiTokens } from './tables';
import { personalTokenStore, programTokenStore } from './token-credentials';

const isUsable = or(
  and(isNull(apiTokens.appid), personalTokenStore.makerHasRight),
  programTokenStore.makerHasRight,
);

export async function actorFromToken(
  { db, clock }: Platform,
  secret: string,
  address: string | undefined,
): Promise<TokenActor> {
  const [row] = await db
    .select({ token: apiTokens, maker: people })
    .from(apiTokens)
    .innerJoin(people, eq(people.id, apiTokens.createdBy))
    .where(and(eq(apiTokens.tokenHash, sha256(secret)), isUsable));
  if (!row) throw new Refusal('unauthenticated.bad_token');

  const now = clock.now();
  const { id, name, scopes, appid, expiresAt, lastUsedAt } = row.token;
  if (expiresAt && expiresAt <= now) throw new Refusal('unauthenticated.token_expired');

  if (!lastUsedAt || after(lastUsedAt, MINUTE) < now) {
    await db.update(apiTokens).set({ lastUsedAt: now }).where(eq(apiTokens.id, id));
  }

  const token = { id, name, scopes, appid };
  return { type: 'token', token, personId: row.maker.id, name: row.maker.name, address };
}
