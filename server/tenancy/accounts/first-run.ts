import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import { nameField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { insertSuperapp, timeZoneField } from '@/server/tenancy/superapps/create-superapp';
import { issueLink, linkTokenField, readLink, spendLink } from './account-links';
import { actingAs, newAccountInput, prepareAccount } from './create-person';
import { accountLinks, people } from './tables';

export async function needsSetup(db: Queryable): Promise<boolean> {
  return (await db.select({ id: people.id }).from(people).limit(1)).length === 0;
}

/** A link at which the first admin is made; null once there is one. */
export async function issueSetupLink({ db, clock, settings }: Platform): Promise<string | null> {
  if (!(await needsSetup(db))) return null;

  const { token } = await issueLink(db, 'setup', clock.now());
  return settings.publicUrl + paths.setup(token);
}

export const describeSetup = operation({
  input: z.object({ token: linkTokenField }),
  access: anyone,
  async run({ db, platform, input }) {
    const { expiresAt } = await readLink(db, 'setup', input.token, platform.clock.now());
    return { expiresAt };
  },
});

export const completeSetup = operation({
  input: newAccountInput.extend({
    token: linkTokenField,
    superappName: nameField,
    timeZone: timeZoneField,
  }),
  access: anyone,
  async run({ db, platform, actor, input, transact }) {
    await readLink(db, 'setup', input.token, platform.clock.now());
    const createAdmin = await prepareAccount(actor, input, { platformAdmin: true });

    return transact(async (write) => {
      // Each start prints a link of its own, and only one of them may win.
      await write.tx.execute(sql`select pg_advisory_xact_lock(hashtext('atrium.setup'))`);
      await spendLink(write, 'setup', input.token);
      if (!(await needsSetup(write.tx))) throw new Refusal('gone.setup_link_spent');
      await write.tx.delete(accountLinks).where(eq(accountLinks.purpose, 'setup'));

      const admin = await createAdmin(write);
      const superapp = await insertSuperapp(
        actingAs(write, admin),
        { name: input.superappName, timeZone: input.timeZone },
        admin,
      );
      return { superappId: superapp.id };
    });
  },
});
