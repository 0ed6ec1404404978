import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { locales } from '@/messages/locales';
import { enqueue, type Jobs } from '@/server/core/db/queue';
import { emailField } from '@/server/core/errors/fields';
import type { Platform } from '@/server/core/platform';
import { systemActor } from '@/server/tenancy/access/actor';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { transact } from '@/server/tenancy/access/transact';
import { sendResetLink } from '@/server/tenancy/accounts/reset-password';
import { people } from '@/server/tenancy/accounts/tables';
import { limitLinkMail } from './limit-link-mail';

/** A job looks the address up, so neither the reply nor its timing tells who has an account. */
export const requestReset = operation({
  input: z.object({ email: emailField, locale: z.enum(locales).optional() }),
  access: anyone,
  async run({ platform, db, actor, input: { email, locale } }) {
    await limitLinkMail(platform, actor, 'reset', email);
    await enqueue(db, 'offer_reset', { sealedEmail: platform.vault.seal(email, 'reset'), locale });
  },
});

/** Earlier links stay good: a stranger who asks must not spoil the one that its owner is about to use. */
export async function offerReset(platform: Platform, { sealedEmail, locale }: Jobs['offer_reset']) {
  const email = platform.vault.unseal(sealedEmail, 'reset');
  const [person] = await platform.db
    .select()
    .from(people)
    .where(and(eq(people.email, email), isNull(people.disabledAt)));
  // A password would keep someone in whom the company's provider has turned away.
  if (!person?.passwordHash) return;

  await transact(platform, systemActor, (write) =>
    sendResetLink(write, person, { mailedTo: email }, locale),
  );
}
