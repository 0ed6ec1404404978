import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { emailField } from '@/server/core/errors/fields';
import { parseInput } from '@/server/core/errors/parse-input';
import type { Platform } from '@/server/core/platform';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { issueLink } from './account-links';
import { reclaimAccount } from './change-password';
import { createPerson, nameFromEmail } from './create-person';
import { needsSetup } from './first-run';
import { hasTwoFactor, removeTwoFactor } from './second-factor';
import { people } from './tables';
import { forgetGuesses } from './throttle-guesses';

/** Makes someone an enabled platform admin, and gives a link that sets their password. Only the command line calls it. */
export async function recoverAdmin(
  platform: Platform,
  given: { email: string; resetTwoFactor?: boolean },
) {
  const { email } = parseInput(z.object({ email: emailField }), given);
  const { resetTwoFactor = false } = given;

  if (await needsSetup(platform.db)) {
    throw new Error(
      'This installation has not been set up. `atrium start` prints the link for that.',
    );
  }

  return transact(platform, systemActor, async (write) => {
    const { tx, now } = write;
    const [known] = await tx.select().from(people).where(eq(people.email, email));
    const name = known?.name ?? nameFromEmail(email);
    const id = known?.id ?? (await createPerson(write, { name, email, passwordHash: '' })).personId;

    // Anyone may have made the account, so only the link that is printed now leads into it.
    if (known) await reclaimAccount(write, known, '');
    await tx.update(people).set({ platformAdmin: true, disabledAt: null }).where(eq(people.id, id));
    await forgetGuesses(tx, email);
    if (resetTwoFactor) await removeTwoFactor(tx, id);

    const { token } = await issueLink(tx, 'reset', now, { personId: id });
    await write.audit({
      action: 'sign_in.recover',
      tenancy: null,
      target: { id, name },
      after: { resetTwoFactor },
    });

    return {
      email,
      isNew: !known,
      hasTwoFactor: await hasTwoFactor(tx, id),
      link: platform.settings.publicUrl + paths.reset(token),
    };
  });
}
