import { and, eq, isNull, sql } from 'drizzle-orm';
import { after, MINUTE } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { randomLetters, sha256 } from '@/server/core/vault/secrets';
import { oneTimeCodes, programUsers } from './tables';

type Purpose = typeof oneTimeCodes.$inferSelect.purpose;

export async function issueCode(
  { vault, clock }: Platform,
  db: Queryable,
  { purpose, openid, value }: { purpose: Purpose; openid: string; value?: string },
): Promise<string> {
  const code = randomLetters(32);
  const codeHash = sha256(code);

  await db.insert(oneTimeCodes).values({
    codeHash,
    purpose,
    openid,
    sealedValue: value && vault.seal(value, codeHash),
    expiresAt: after(clock.now(), 5 * MINUTE),
  });
  return code;
}

interface Claim {
  code: string;
  purpose: Purpose;
  appid: string;
  openid?: string;
}

async function explainFailure({ db }: Platform, claim: Claim): Promise<Refusal> {
  const { purpose, usedAt, openid } = oneTimeCodes;
  const [row] = await db
    .select({ purpose, usedAt, openid, appid: programUsers.appid })
    .from(oneTimeCodes)
    .innerJoin(programUsers, eq(programUsers.openid, openid))
    .where(eq(oneTimeCodes.codeHash, sha256(claim.code)));

  const isLogin = claim.purpose === 'login';
  if (!row) return new Refusal('openserver.code_unknown');
  if (row.purpose !== claim.purpose) return new Refusal('openserver.code_of_other_kind');
  if (row.appid !== claim.appid) {
    return new Refusal(
      isLogin ? 'openserver.login_code_of_other_app' : 'openserver.code_of_other_app',
    );
  }
  if (row.usedAt)
    return new Refusal(isLogin ? 'openserver.login_code_used' : 'openserver.code_used');
  if (claim.openid && claim.openid !== row.openid)
    return new Refusal('openserver.code_of_other_user');
  return new Refusal('openserver.code_expired');
}

/** One UPDATE both checks and spends the code, so only one of many callers gets it. Every login runs it. */
const spendingOf = perPlatform(({ db }) => {
  const { openid, userId, sealedSessionKey } = programUsers;
  const now = sql`${sql.placeholder('now')}::text::timestamptz`;

  return db
    .update(oneTimeCodes)
    .set({ usedAt: now })
    .from(programUsers)
    .where(
      and(
        eq(oneTimeCodes.codeHash, sql.placeholder('codeHash')),
        eq(oneTimeCodes.purpose, sql.placeholder('purpose')),
        isNull(oneTimeCodes.usedAt),
        // As an expression, so that the planner is never tempted by the index that expiry uses.
        sql`(${oneTimeCodes.expiresAt} > ${now}) is true`,
        eq(openid, oneTimeCodes.openid),
        eq(programUsers.appid, sql.placeholder('appid')),
        eq(openid, sql`coalesce(${sql.placeholder('openid')}, ${openid})`),
      ),
    )
    .returning({ openid, userId, sealedSessionKey, sealedValue: oneTimeCodes.sealedValue })
    .prepare('spend_code');
});

export async function spendCode(platform: Platform, claim: Claim) {
  const codeHash = sha256(claim.code);
  const now = platform.clock.now().toISOString();

  const [spent] = await spendingOf(platform).execute({
    ...claim,
    codeHash,
    now,
    openid: claim.openid ?? null,
  });
  if (!spent) throw await explainFailure(platform, claim);

  const { sealedValue, ...user } = spent;
  return { ...user, value: sealedValue ? platform.vault.unseal(sealedValue, codeHash) : '' };
}
