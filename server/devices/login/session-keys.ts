import { randomBytes } from 'node:crypto';
import { and, eq, sql } from 'drizzle-orm';
import { after, DAY } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import type { Platform } from '@/server/core/platform';
import type { EndUser } from './as-user';
import { looksLikeOpenid } from './pseudonyms';
import { programUsers } from './tables';

const sessionLifetime = 30 * DAY;

function newSessionKey({ vault }: Platform, openid: string) {
  const sessionKey = randomBytes(16).toString('base64');
  return { sessionKey, sealedSessionKey: vault.seal(sessionKey, openid) };
}

/** A login keeps a key that is still good, so that data signed a moment ago still verifies. */
export async function renewSession(
  platform: Platform,
  db: Queryable,
  user: EndUser,
): Promise<void> {
  const now = platform.clock.now();
  const { sealedSessionKey } = newSessionKey(platform, user.openid);
  const sessionEndsAt = after(now, sessionLifetime);

  await db
    .insert(programUsers)
    .values({ ...user, sealedSessionKey, sessionEndsAt, createdAt: now })
    .onConflictDoUpdate({
      target: programUsers.openid,
      set: {
        sessionEndsAt,
        sealedSessionKey: sql`case when ${programUsers.sessionEndsAt} > ${now.toISOString()}
          then ${programUsers.sealedSessionKey} else excluded.sealed_session_key end`,
      },
    });
}

/** Undefined for an openid that is not this program's. `sessionKey` is null once it has run out. */
export async function findUser({ db, vault, clock }: Platform, appid: string, openid: string) {
  if (!looksLikeOpenid(openid)) return undefined;

  const [user] = await db
    .select()
    .from(programUsers)
    .where(and(eq(programUsers.openid, openid), eq(programUsers.appid, appid)));
  if (!user) return undefined;

  const { sealedSessionKey, sessionEndsAt } = user;
  const isCurrent = sealedSessionKey && sessionEndsAt && sessionEndsAt > clock.now();
  return { ...user, sessionKey: isCurrent ? vault.unseal(sealedSessionKey, openid) : null };
}

/** Null if the old key has gone, so that of two resets at once only one hands out a key. */
export async function replaceSessionKey(platform: Platform, openid: string, sealedOld: string) {
  const { sessionKey, sealedSessionKey } = newSessionKey(platform, openid);
  const replaced = await platform.db
    .update(programUsers)
    .set({ sealedSessionKey })
    .where(and(eq(programUsers.openid, openid), eq(programUsers.sealedSessionKey, sealedOld)))
    .returning({ openid: programUsers.openid });

  return replaced.length > 0 ? sessionKey : null;
}
