import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { Refusal } from '@/server/core/errors/refusal';
import { requireRecentSignIn } from '@/server/tenancy/access/ask-again';
import { signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { givenPasswordField } from './passwords';
import { readPerson } from './read-person';
import { sessions } from './tables';
import { checkPasswordGuess } from './throttle-guesses';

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
