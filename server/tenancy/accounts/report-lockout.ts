import { and, eq, isNull } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import type { Platform } from '@/server/core/platform';
import type { Actor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { notify, settleNotifications } from '@/server/tenancy/notifications/notify';
import { people } from './tables';

/** An account or a source that has reached its limit of wrong passwords, or a proxy that hides the sources. */
export interface Lockout {
  kind: 'account' | 'source' | 'proxy';
  name: string;
}

/** Tells the platform admins, and an account's owner. */
export async function reportLockout(platform: Platform, actor: Actor, { kind, name }: Lockout) {
  const { db } = platform;
  const [owner] =
    kind === 'account' ? await db.select().from(people).where(eq(people.email, name)) : [];
  // With no such account, the name may be a password that was typed into the wrong field.
  if (kind === 'account' && !owner) return;

  const admins = await db
    .select({ id: people.id })
    .from(people)
    .where(and(eq(people.platformAdmin, true), isNull(people.disabledAt)));

  await transact(platform, { type: 'anonymous', address: actor.address }, async (write) => {
    const target = { id: owner?.id ?? name, name };
    const notice = {
      type: 'sign_in_limited',
      params: { kind, name },
      subjectId: `sign-in ${name}`,
    } as const;
    const adminIds = admins.map(({ id }) => id);

    if (kind !== 'proxy') await write.audit({ action: 'sign_in.limit', tenancy: null, target });
    await settleNotifications(write, notice.subjectId);
    await notify(write, adminIds, { ...notice, path: `${paths.platform}/audit` });
    if (owner && !owner.platformAdmin)
      await notify(write, [owner.id], { ...notice, path: paths.security });
  });
}
