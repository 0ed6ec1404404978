import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { locales } from '@/messages/locales';
import { systemActor } from '@/server/access/actor';
import { anyone } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { sendResetLink } from '@/server/accounts/reset-password';
import { people } from '@/server/accounts/tables';
import { countGuess } from '@/server/accounts/throttle-guesses';
import { MINUTE } from '@/server/clock';
import { enqueue, type Jobs } from '@/server/db/queue';
import { transact } from '@/server/db/transact';
import type { Platform } from '@/server/platform';
import { emailField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { sha256 } from '@/server/vault/secrets';

/** A job looks the address up, so neither the reply nor its timing tells who has an account. */
export const requestReset = operation({
  input: z.object({ email: emailField, locale: z.enum(locales).optional() }),
  access: anyone,
  async run({ platform: { settings, clock, vault }, db, actor, input: { email, locale } }) {
    if (!settings.mail) throw new Refusal('conflict.mail_is_off');

    const now = clock.now();
    const limits = { [`reset from ${actor.address}`]: 20, [`reset for ${sha256(email)}`]: 3 };
    for (const [key, most] of Object.entries(limits)) {
      const { count, resetsAt } = await countGuess(db, key, now);
      const minutes = Math.ceil((resetsAt.getTime() - now.getTime()) / MINUTE);
      if (count > most) throw new Refusal('throttled.too_many_resets', { minutes });
    }

    await enqueue(db, 'offer_reset', { sealedEmail: vault.seal(email, 'reset'), locale });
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

  await transact(platform, systemActor, (write) => sendResetLink(write, person, locale));
}
