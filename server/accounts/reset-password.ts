import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Locale } from '@/messages/locales';
import { anyone, platformAdmin } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { paths } from '@/server/console-paths';
import type { Write } from '@/server/db/transact';
import { queueMail } from '@/server/mail/queue-mail';
import { idField } from '@/server/refusals/fields';
import { issueLink, linkTokenField, readLink, spendLink } from './account-links';
import { replacePassword } from './change-password';
import { actingAs, actorFor } from './create-person';
import { hashPassword, newPasswordField } from './passwords';
import { readPerson } from './read-person';
import { accountLinks, type Person } from './tables';

/** Makes a link that sets the person's password, and mails it to them where mail is set up. */
export async function sendResetLink(write: Write, person: Person, locale?: Locale) {
  const { token, expiresAt } = await issueLink(write.tx, 'reset', write.now, person.id);
  await write.audit({ action: 'person.issue_reset', tenancy: null, target: person });

  const link = write.platform.settings.publicUrl + paths.reset(token);
  const mail = { kind: 'reset', link, expiresAt: expiresAt.toISOString(), locale } as const;
  return { link, expiresAt, mailed: await queueMail(write, person.email, mail) };
}

/** For platform admins only: an account may have roles in superapps that others must not enter. */
export const issueResetLink = operation({
  input: z.object({ personId: idField }),
  access: platformAdmin,
  asksAgain: true,
  run: ({ input, transact }) =>
    transact(async (write) => {
      const { tx } = write;
      const person = await readPerson(tx, input.personId);
      await tx.delete(accountLinks).where(eq(accountLinks.personId, person.id));

      return sendResetLink(write, person);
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
