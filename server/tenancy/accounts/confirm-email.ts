import { z } from 'zod';
import { type Locale, locales } from '@/messages/locales';
import { paths } from '@/server/core/console-paths';
import type { Platform } from '@/server/core/platform';
import type { Actor } from '@/server/tenancy/access/actor';
import { signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { transact } from '@/server/tenancy/access/transact';
import { limitLinkMail } from '@/server/tenancy/mail/limit-link-mail';
import { queueMail } from '@/server/tenancy/mail/queue-mail';
import { issueLink, linkTokenField } from './account-links';
import { spendEmailProof } from './email-proof';
import { readPerson } from './read-person';

/** Mails a link to the console page at `path`, with a `proof` that nobody else is shown. */
export async function mailEmailProof(
  platform: Platform,
  actor: Actor,
  { email, path, locale }: { email: string; path: string; locale?: Locale },
) {
  await limitLinkMail(platform, actor, 'proof', email);

  await transact(platform, actor, async (write) => {
    const { token, expiresAt } = await issueLink(write.tx, 'proof', write.now, { mailedTo: email });
    const link = `${platform.settings.publicUrl}${path}?proof=${token}`;
    await queueMail(write, email, {
      kind: 'proof',
      link,
      expiresAt: expiresAt.toISOString(),
      locale,
    });
  });
  return { email };
}

export const requestEmailProof = operation({
  input: z.object({ locale: z.enum(locales).optional() }),
  access: signedIn,
  async run({ platform, db, input: { locale }, person }) {
    const { email } = await readPerson(db, person.personId);
    return mailEmailProof(platform, person, { email, path: paths.security, locale });
  },
});

/** It takes the account's session too, or a mailbox's owner could confirm an account that is not theirs. */
export const confirmEmail = operation({
  input: z.object({ proof: linkTokenField }),
  access: signedIn,
  run: ({ input, person, transact }) =>
    transact((write) => spendEmailProof(write, input.proof, person.personId)),
});
