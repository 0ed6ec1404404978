import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { locales } from '@/messages/locales';
import { signedIn } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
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
  input: z.object({ notifications: z.boolean(), locale: z.enum(locales) }),
  access: signedIn,
  async run({ db, input, person: { personId } }) {
    await db
      .insert(mailPreferences)
      .values({ ...input, personId })
      .onConflictDoUpdate({ target: mailPreferences.personId, set: input });
  },
});
