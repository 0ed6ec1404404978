import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { anyone, platformAdmin, signedIn } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { paths } from '@/server/console-paths';
import type { Write } from '@/server/db/transact';
import { queueMail } from '@/server/mail/queue-mail';
import { idField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { issueLink, linkTokenField, readLink, spendLink } from './account-links';
import { actingAs, actorFor } from './create-person';
import { givenPasswordField, hashPassword, newPasswordField } from './passwords';
import { readPerson } from './read-person';
import { endSessions } from './sessions';
import { accountLinks, type Person, people } from './tables';
import { checkPasswordGuess, forgetGuesses } from './throttle-guesses';

/** Whoever knew the old password, or holds an unused reset link, is out. */
async function replacePassword(write: Write, person: Person, passwordHash: string, kept?: string) {
  await write.tx.update(people).set({ passwordHash }).where(eq(people.id, person.id));
  await write.tx.delete(accountLinks).where(eq(accountLinks.personId, person.id));
  await endSessions(write, person.id, kept);
  await forgetGuesses(write.tx, person.email);
}

export const changePassword = operation({
  input: z.object({ currentPassword: givenPasswordField, password: newPasswordField }),
  access: signedIn,
  async run({ platform, db, input, person: actor, transact }) {
    const person = await readPerson(db, actor.personId);
    const correct = await checkPasswordGuess(platform, {
      email: person.email,
      address: actor.address ?? 'unknown',
      password: input.currentPassword,
      storedHash: person.passwordHash,
    });
    if (!correct) throw new Refusal('invalid.wrong_password', {}, { field: 'currentPassword' });

    const passwordHash = await hashPassword(input.password);
    await transact(async (write) => {
      await replacePassword(write, person, passwordHash, actor.sessionId);
      await write.audit({ action: 'person.change_password', tenancy: null, target: person });
    });
  },
});

/** For platform admins only: an account may have roles in superapps that others must not enter. */
export const issueResetLink = operation({
  input: z.object({ personId: idField }),
  access: platformAdmin,
  asksAgain: true,
  run: ({ platform, input, transact }) =>
    transact(async (write) => {
      const { tx, now, audit } = write;
      const person = await readPerson(tx, input.personId);
      await tx.delete(accountLinks).where(eq(accountLinks.personId, person.id));

      const { token, expiresAt } = await issueLink(tx, 'reset', now, person.id);
      await audit({ action: 'person.issue_reset', tenancy: null, target: person });

      const link = platform.settings.publicUrl + paths.reset(token);
      const mail = { kind: 'reset', link, expiresAt: expiresAt.toISOString() } as const;
      return { link, expiresAt, mailed: await queueMail(write, person.email, mail) };
    }),
});

export const describeReset = operation({
  input: z.object({ token: linkTokenField }),
  access: anyone,
  async run({ platform, db, input }) {
    const link = await readLink(db, 'reset', input.token, platform.clock.now());
    const { email } = await readPerson(db, link.personId);
    return { email };
  },
});

export const resetPassword = operation({
  input: z.object({ token: linkTokenField, password: newPasswordField }),
  access: anyone,
  async run({ platform, db, actor, input, transact }) {
    await readLink(db, 'reset', input.token, platform.clock.now());
    const passwordHash = await hashPassword(input.password);

    return transact(async (write) => {
      const link = await spendLink(write, 'reset', input.token);
      const person = await readPerson(write.tx, link.personId);

      await replacePassword(write, person, passwordHash);
      await actingAs(write, actorFor(person, actor.address)).audit({
        action: 'person.reset_password',
        tenancy: null,
        target: person,
      });
      return { email: person.email };
    });
  },
});
