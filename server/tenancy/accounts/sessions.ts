import { and, desc, eq, gt, isNull, ne } from 'drizzle-orm';
import { z } from 'zod';
import { after, DAY, MINUTE } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { idField, pastedField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { PersonActor } from '@/server/tenancy/access/actor';
import { anyone, signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { transact, type Write } from '@/server/tenancy/access/transact';
import { actorFor } from './create-person';
import { browserMark, knownBrowserId } from './known-browser';
import { givenPasswordField } from './passwords';
import { codeField, hasTwoFactor, spendAppCode, spendRecoveryCode } from './second-factor';
import { mustUseCompany, signInPolicyOf } from './sign-in-policy';
import { type Person, people, sessions } from './tables';
import { checkGuess, checkPasswordGuess, type Guesser } from './throttle-guesses';

export const sessionLifetime = 14 * DAY;

export async function openSession(
  platform: Platform,
  person: Person,
  client: Pick<typeof sessions.$inferInsert, 'address' | 'userAgent' | 'method' | 'confirmedAt'>,
): Promise<{ sessionId: string }> {
  return transact(platform, actorFor(person, client.address), async ({ tx, now, audit }) => {
    // The password may have been reset while the old one was being checked.
    const [current] = await tx.select().from(people).where(eq(people.id, person.id)).for('share');
    if (current?.passwordHash !== person.passwordHash) {
      throw new Refusal('unauthenticated.wrong_credentials');
    }

    const sessionId = newId('ses');
    await tx.insert(sessions).values({
      ...client,
      id: sessionId,
      personId: person.id,
      createdAt: now,
      lastSeenAt: now,
      expiresAt: after(now, sessionLifetime),
    });
    await audit({ action: 'person.sign_in', tenancy: null, target: person });
    return { sessionId };
  });
}

async function checkSecondFactor(
  platform: Platform,
  { id }: Person,
  code: string,
  guesser: Guesser,
) {
  if (!(await hasTwoFactor(platform.db, id))) return;
  if (!code) throw new Refusal('unauthenticated.code_required');

  const isCorrect = async () =>
    (await spendAppCode(platform, id, code)) || spendRecoveryCode(platform.db, id, code);
  if (!(await checkGuess(platform, guesser, isCorrect))) throw new Refusal('invalid.wrong_code');
}

export const signIn = operation({
  input: z.object({
    email: pastedField.toLowerCase().min(1).max(254),
    password: givenPasswordField,
    code: codeField.default(''),
    userAgent: z.string().default(''),
    /** What an earlier sign-in left in this browser. */
    mark: z.string().default(''),
  }),
  access: anyone,
  async run({ platform, db, actor, input: { email, password, code, userAgent, mark } }) {
    const address = actor.address ?? 'unknown';
    const [person] = await db.select().from(people).where(eq(people.email, email));

    const guesser = { email, actor, browserId: knownBrowserId(platform, person, mark) };
    const guess = { ...guesser, password, storedHash: person?.passwordHash };
    if (!(await checkPasswordGuess(platform, guess)) || !person) {
      throw new Refusal('unauthenticated.wrong_credentials');
    }
    if (person.disabledAt) throw new Refusal('forbidden.account_disabled');
    if (await mustUseCompany(platform, person)) throw new Refusal('forbidden.company_required');
    await checkSecondFactor(platform, person, code, guesser);

    const client = { address, userAgent: userAgent.slice(0, 300) };
    const { sessionId } = await openSession(platform, person, client);
    return { sessionId, mark: browserMark(platform, person, guesser.browserId) };
  },
});

/** Runs on every request, which is what makes a session revocable. */
export async function resumeSession(
  platform: Platform,
  sessionId: string,
  address: string | undefined,
): Promise<PersonActor | null> {
  const { db, clock } = platform;
  const now = clock.now();
  const [row] = await db
    .select({ person: people, session: sessions })
    .from(sessions)
    .innerJoin(people, eq(people.id, sessions.personId))
    .where(and(eq(sessions.id, sessionId), gt(sessions.expiresAt, now), isNull(people.disabledAt)));
  if (!row) return null;

  const { person, session } = row;
  const byPassword = session.method === 'password';
  if (byPassword && (await mustUseCompany(platform, person))) return null;

  if (after(session.lastSeenAt, MINUTE) < now) {
    await db.update(sessions).set({ lastSeenAt: now }).where(eq(sessions.id, sessionId));
  }

  // For a company's session, a second factor is its provider's affair.
  const needsTwoFactor = byPassword && (await signInPolicyOf(platform)).requiresTwoFactor;

  return {
    ...actorFor(person, address),
    sessionId,
    confirmedAt: session.confirmedAt ?? session.createdAt,
    lacksTwoFactor: needsTwoFactor && !(await hasTwoFactor(db, person.id)),
  };
}

export async function signOut({ db }: Platform, sessionId: string): Promise<void> {
  await db.delete(sessions).where(eq(sessions.id, sessionId));
}

export async function endSessions({ tx }: Write, personId: string, keptSessionId = '') {
  await tx
    .delete(sessions)
    .where(and(eq(sessions.personId, personId), ne(sessions.id, keptSessionId)));
}

export const listSessions = operation({
  input: z.object({}),
  access: signedIn,
  async run({ platform, db, person }) {
    const rows = await db
      .select()
      .from(sessions)
      .where(
        and(eq(sessions.personId, person.personId), gt(sessions.expiresAt, platform.clock.now())),
      )
      .orderBy(desc(sessions.lastSeenAt))
      .limit(200);

    return rows.map((row) => ({ ...row, current: row.id === person.sessionId }));
  },
});

export const revokeSession = operation({
  input: z.object({ sessionId: idField }),
  access: signedIn,
  run: ({ input, person, transact }) =>
    transact(async ({ tx, audit }) => {
      const [row] = await tx
        .delete(sessions)
        .where(and(eq(sessions.id, input.sessionId), eq(sessions.personId, person.personId)))
        .returning();

      const { id, address } = found(row);
      await audit({ action: 'session.revoke', tenancy: null, target: { id, name: address } });
    }),
});
