import { eq, like, sql } from 'drizzle-orm';
import { after, MINUTE } from '@/server/clock';
import type { Queryable } from '@/server/db/connect';
import { only } from '@/server/db/rows';
import type { Platform } from '@/server/platform';
import { Refusal } from '@/server/refusals/refusal';
import { sha256 } from '@/server/vault/secrets';
import { verifyPassword } from './passwords';
import { passwordGuesses } from './tables';

const period = 15 * MINUTE;

/** Hashed, because people sometimes type their password into the e-mail field. */
const accountKey = (email: string) => sha256(email);

/**
 * The narrowest limit comes first. A guess that it stops is not counted further on, so one address
 * cannot lock an account's owner out.
 */
function limitsFor(email: string, address: string) {
  return [
    { key: `${accountKey(email)} ${address}`, most: 5 },
    { key: address, most: 100 },
    { key: accountKey(email), most: 50 },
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

/** Counts a guess before it is checked, so that simultaneous guesses cannot outrun the limit. */
export async function checkGuess(
  { db, clock }: Platform,
  guess: { email: string; address: string },
  isCorrect: () => Promise<boolean>,
): Promise<boolean> {
  const now = clock.now();
  const limits = limitsFor(guess.email, guess.address);

  for (const { key, most } of limits) {
    const { count, resetsAt } = await countGuess(db, key, now);
    if (count <= most) continue;

    await uncountGuess(db, key);
    const minutes = Math.ceil((resetsAt.getTime() - now.getTime()) / MINUTE);
    throw new Refusal('throttled.too_many_guesses', { minutes });
  }

  const correct = await isCorrect();
  if (correct) for (const { key } of limits) await uncountGuess(db, key);
  return correct;
}

export function checkPasswordGuess(
  platform: Platform,
  guess: { email: string; address: string; password: string; storedHash: string | undefined },
): Promise<boolean> {
  return checkGuess(platform, guess, () => verifyPassword(guess.password, guess.storedHash));
}

export async function forgetGuesses(db: Queryable, email: string): Promise<void> {
  await db.delete(passwordGuesses).where(like(passwordGuesses.key, `${accountKey(email)}%`));
}
