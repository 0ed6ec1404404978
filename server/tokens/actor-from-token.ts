import { and, eq, isNull, or } from 'drizzle-orm';
import type { TokenActor } from '@/server/access/actor';
import { people } from '@/server/accounts/tables';
import { after, MINUTE } from '@/server/clock';
import type { Platform } from '@/server/platform';
import { Refusal } from '@/server/refusals/refusal';
import { sha256 } from '@/server/vault/secrets';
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
