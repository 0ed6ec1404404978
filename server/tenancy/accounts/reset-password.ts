import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Locale } from '@/messages/locales';
import { paths } from '@/server/core/console-paths';
import { idField } from '@/server/core/errors/fields';
import { anyone, platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { makerOf } from '@/server/tenancy/credentials/maker-of';
import { queueMail } from '@/server/tenancy/mail/queue-mail';
import { issueLink, linkTokenField, readLink, spendLink } from './account-links';
import { reclaimAccount } from './change-password';
import { actingAs, actorFor } from './create-person';
import { markEmailProven } from './email-proof';
import { hashPassword, newPasswordField } from './passwords';
import { readPerson } from './read-person';
import { mustUseCompany, refuseUselessPassword } from './sign-in-policy';
import { accountLinks, type Person } from './tables';

/** Makes a link that sets the person's password, and mails it to them where mail is set up. */
export async function sendResetLink(
  write: Write,
  person: Person,
  origin: { mailedTo: string } | { issuedBy: string },
  locale?: Locale,
) {
  const { token, expiresAt } = await issueLink(write.tx, 'reset', write.now, {
    ...origin,
    personId: person.id,
  });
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

      return sendResetLink(write, person, { issuedBy: await makerOf(write) });
    }),
});

export const describeReset = operation({
  input: z.object({ token: linkTokenField }),
  access: anyone,
  async run({ platform, db, input }) {
    const link = await readLink(db, 'reset', input.token, platform.clock.now());
    const person = await readPerson(db, link.personId);
    const companyOnly = await mustUseCompany(platform, person);

    return { email: person.email, company: (companyOnly && platform.settings.oidc?.name) || null };
  },
});

export const resetPassword = operation({
  input: z.object({ token: linkTokenField, password: newPasswordField }),
  access: anyone,
  async run({ platform, db, actor, input, transact }) {
    const { personId } = await readLink(db, 'reset', input.token, platform.clock.now());
    await refuseUselessPassword(platform, await readPerson(db, personId));
    const passwordHash = await hashPassword(input.password, actor);

    return transact(async (write) => {
      const link = await spendLink(write, 'reset', input.token);
      const person = await readPerson(write.tx, link.personId);

      const asOwner = actingAs(write, actorFor(person, actor.address));
      await reclaimAccount(asOwner, person, passwordHash);
      if (link.mailedTo === person.email) await markEmailProven(asOwner, person.id);
      await asOwner.audit({
        action: 'person.reset_password',
        tenancy: null,
        target: person,
      });
      return { email: person.email };
    });
  },
});
