import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { Refusal } from '@/server/core/errors/refusal';
import { signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { endAllCredentials } from '@/server/tenancy/credentials/end-credentials';
import { givenPasswordField, hashPassword, newPasswordField } from './passwords';
import { readPerson } from './read-person';
import { endSessions } from './sessions';
import { accountLinks, companyIdentities, type Person, people } from './tables';
import { checkPasswordGuess, forgetGuesses } from './throttle-guesses';

/** Whoever knew the old password, or holds an unused reset link, is out. */
async function replacePassword(write: Write, person: Person, passwordHash: string, kept?: string) {
  await write.tx.update(people).set({ passwordHash }).where(eq(people.id, person.id));
  await write.tx.delete(accountLinks).where(eq(accountLinks.personId, person.id));
  await endSessions(write, person.id, kept);
  await forgetGuesses(write.tx, person.email);
}

/** For an account that someone else may have had: nothing that they made or connected lets them back in. */
export async function reclaimAccount(write: Write, person: Person, passwordHash: string) {
  await replacePassword(write, person, passwordHash);
  await write.tx.delete(companyIdentities).where(eq(companyIdentities.personId, person.id));
  await endAllCredentials(write, person.id);
}

export const changePassword = operation({
  input: z.object({ currentPassword: givenPasswordField, password: newPasswordField }),
  access: signedIn,
  async run({ platform, db, input, person: actor, transact }) {
    const person = await readPerson(db, actor.personId);
    const correct = await checkPasswordGuess(platform, {
      email: person.email,
      actor,
      browserId: actor.sessionId,
      password: input.currentPassword,
      storedHash: person.passwordHash,
    });
    if (!correct) throw new Refusal('invalid.wrong_password', {}, { field: 'currentPassword' });

    const passwordHash = await hashPassword(input.password, actor);
    await transact(async (write) => {
      await replacePassword(write, person, passwordHash, actor.sessionId);
      await write.audit({ action: 'person.change_password', tenancy: null, target: person });
    });
  },
});
