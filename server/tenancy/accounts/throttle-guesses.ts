import { eq, like, sql } from 'drizzle-orm';
import { after, MINUTE } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import { networkOf } from '@/server/core/network/address-ranges';
import type { Platform } from '@/server/core/platform';
import { sha256 } from '@/server/core/vault/secrets';
import type { Actor } from '@/server/tenancy/access/actor';
import { verifyPassword } from './passwords';
import { type Lockout, reportLockout } from './report-lockout';
import { sourceOf } from './source-of';
import { passwordGuesses } from './tables';

const period = 15 * MINUTE;

/** Hashed, because people sometimes type their password into the e-mail field. */
const accountKey = (email: string) => sha256(email);

export interface Guesser {
  email: string;
  actor: Actor;
  /** Set for a browser that has signed in to this account before, or is signed in now. */
  browserId?: string;
}

interface Limit {
  key: string;
  max: number;
  /** Set if reaching it keeps others out too. */
  lockout?: Lockout;
}

/**
 * The narrowest limit comes first. A guess that it stops is not counted further on, so one source
 * cannot lock an account's owner out. Many sources cannot lock out a browser that the owner has used.
 */
function limitsFor({ email, actor, browserId }: Guesser): Limit[] {
  const account = accountKey(email);
  if (browserId) {
    return [
      { key: `${account} ${browserId}`, max: 5 },
      { key: `${account} known browsers`, max: 50, lockout: { kind: 'account', name: email } },
    ];
  }

  const source = sourceOf(actor);
  const network = networkOf(actor.address ?? 'unknown');
  // A proxy that is not configured cannot be told from a caller who invents addresses.
  const viaProxy: Limit = {
    key: `via ${network}`,
    max: 1000,
    lockout: { kind: 'source', name: network },
  };

  return [
    { key: `${account} ${source}`, max: 5 },
    { key: source, max: 100, lockout: { kind: 'source', name: source } },
    ...(source === network ? [] : [viaProxy]),
    { key: account, max: 50, lockout: { kind: 'account', name: email } },
  ];
}

export async function countGuess(db: Queryable, key: string, now: Date) {
  const lapsed = sql`${passwordGuesses.resetsAt} <= ${now.toISOString()}`;

  return only(
    await db
      .insert(passwordGuesses)
      .values({ key, count: 1, resetsAt: after(now, period) })
      .onConflictDoUpdate({
        target: passwordGuesses.key,
        set: {
          count: sql`case when ${lapsed} then 1 else ${passwordGuesses.count} + 1 end`,
          resetsAt: sql`case when ${lapsed} then excluded.resets_at else ${passwordGuesses.resetsAt} end`,
        },
      })
      .returning(),
  );
}

async function uncountGuess(db: Queryable, key: string) {
  await db
    .update(passwordGuesses)
    .set({ count: sql`greatest(${passwordGuesses.count} - 1, 0)` })
    .where(eq(passwordGuesses.key, key));
}

/** Admins hear of each lockout once a period, however long it goes on. */
async function tellAdmins(platform: Platform, actor: Actor, limit: Limit, now: Date) {
  const isNews = async (key: string) =>
    (await countGuess(platform.db, `told ${key}`, now)).count === 1;

  if (limit.lockout && (await isNews(limit.key)))
    await reportLockout(platform, actor, limit.lockout);
  if (actor.type === 'anonymous' && actor.forwardedFor && (await isNews('proxy'))) {
    await reportLockout(platform, actor, { kind: 'proxy', name: actor.address ?? '' });
  }
}

/** Counts a guess before it is checked, so that simultaneous guesses cannot outrun the limit. */
export async function checkGuess(
  platform: Platform,
  guesser: Guesser,
  isCorrect: () => Promise<boolean>,
): Promise<boolean> {
  const { db, clock } = platform;
  const now = clock.now();
  const counted: string[] = [];
  let isWrong = false;

  try {
    for (const limit of limitsFor(guesser)) {
      const { count, resetsAt } = await countGuess(db, limit.key, now);
      counted.push(limit.key);
      if (count <= limit.max) continue;

      await tellAdmins(platform, guesser.actor, limit, now);
      const minutes = Math.ceil((resetsAt.getTime() - now.getTime()) / MINUTE);
      throw new Refusal('throttled.too_many_guesses', { minutes });
    }

    isWrong = !(await isCorrect());
    return !isWrong;
  } finally {
    // One that was refused, by a limit or a full pool, was never checked.
    if (!isWrong) for (const key of counted) await uncountGuess(db, key);
  }
}

export function checkPasswordGuess(
  platform: Platform,
  guess: Guesser & { password: string; storedHash: string | undefined },
): Promise<boolean> {
  return checkGuess(platform, guess, () =>
    verifyPassword(guess.password, guess.storedHash, guess.actor),
  );
}

export async function forgetGuesses(db: Queryable, email: string): Promise<void> {
  await db.delete(passwordGuesses).where(like(passwordGuesses.key, `${accountKey(email)}%`));
}
