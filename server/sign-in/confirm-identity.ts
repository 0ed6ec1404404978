import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { requireRecentSignIn } from '@/server/access/ask-again';
import { signedIn } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { givenPasswordField } from '@/server/accounts/passwords';
import { readPerson } from '@/server/accounts/read-person';
import { sessions } from '@/server/accounts/tables';
import { checkPasswordGuess } from '@/server/accounts/throttle-guesses';
import { Refusal } from '@/server/refusals/refusal';

/** Lets this session change keys and payment settings again for a while. */
export const confirmIdentity = operation({
  input: z.object({ password: givenPasswordField }),
  access: signedIn,
  beforeTwoFactor: true,
  async run({ platform, db, input: { password }, person: actor }) {
    const { personId, sessionId = '' } = actor;
    const { email, passwordHash: storedHash } = await readPerson(db, personId);

    const guess = { email, actor, browserId: sessionId, password, storedHash };
    if (!(await checkPasswordGuess(platform, guess))) {
      throw new Refusal('invalid.wrong_password', {}, { field: 'password' });
    }
    await db
      .update(sessions)
      .set({ confirmedAt: platform.clock.now() })
      .where(eq(sessions.id, sessionId));
  },
});

/** Asked before leaving for the provider, where a refusal could no longer be answered with a password. */
export const prepareToConnect = operation({
  input: z.object({}),
  access: signedIn,
  run: async ({ platform, actor }) => requireRecentSignIn(platform, actor),
});
