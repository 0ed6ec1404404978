import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { locales } from '@/messages/locales';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { editFields } from '@/server/core/errors/expected';
import { signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { mailPreferences } from './tables';

/** Null when mail is not set up. */
export const getMailPreferences = operation({
  input: z.object({}),
  access: signedIn,
  async run({ platform: { settings }, db, person }) {
    if (!settings.mail) return null;

    const { personId, notifications, locale } = mailPreferences;
    const [chosen] = await db
      .select({ notifications, locale })
      .from(mailPreferences)
      .where(eq(personId, person.personId));
    return chosen ?? { notifications: true, locale: settings.mail.locale };
  },
});

export const setMailPreferences = operation({
  input: z.object(editFields({ notifications: z.boolean(), locale: z.enum(locales) })),
  access: signedIn,
  run: ({ platform: { settings }, input, person: { personId }, transact }) =>
    transact(async ({ tx }) => {
      const isThis = eq(mailPreferences.personId, personId);
      const usual = { personId, notifications: true, locale: settings.mail?.locale ?? 'en' };
      await tx.insert(mailPreferences).values(usual).onConflictDoNothing();

      const stored = only(await tx.select().from(mailPreferences).where(isThis).for('update'));
      const changed = planEdit(stored, input);
      if (changed) await tx.update(mailPreferences).set(changed.after).where(isThis);
    }),
});
