import { MINUTE } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { sha256 } from '@/server/core/vault/secrets';
import type { Actor } from '@/server/tenancy/access/actor';
import { sourceOf } from '@/server/tenancy/accounts/source-of';
import { countGuess } from '@/server/tenancy/accounts/throttle-guesses';

/** Bounds the mail that a stranger can make Atrium send. */
export async function limitLinkMail(
  { db, settings, clock }: Platform,
  actor: Actor,
  purpose: 'reset' | 'proof',
  email: string,
): Promise<void> {
  if (!settings.mail) throw new Refusal('conflict.mail_is_off');

  const now = clock.now();
  const limits = { [`link from ${sourceOf(actor)}`]: 20, [`${purpose} for ${sha256(email)}`]: 3 };
  for (const [key, max] of Object.entries(limits)) {
    const { count, resetsAt } = await countGuess(db, key, now);
    const minutes = Math.ceil((resetsAt.getTime() - now.getTime()) / MINUTE);
    if (count > max) throw new Refusal('throttled.too_many_resets', { minutes });
  }
}
