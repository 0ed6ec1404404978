import { desc, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { cached } from '@/server/core/db/cached';
import type { Platform } from '@/server/core/platform';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { restores } from './tables';

/* A restored copy has the live installation's partners, jobs and perhaps bucket, so it is on hold until confirmed. */

const cacheId = 'restore';

const latestUnconfirmed = cached(async ({ db }) => {
  const [restore] = await db
    .select({ backupTakenAt: restores.backupTakenAt })
    .from(restores)
    .where(isNull(restores.confirmedAt))
    .orderBy(desc(restores.id))
    .limit(1);
  return restore ?? null;
});

/** Null unless this is a restored copy that is on hold. */
export function restoreOnHold(platform: Platform) {
  return latestUnconfirmed(platform, cacheId);
}

/** Returns whether there was a hold. */
export async function liftRestoreHold({ tx, now, announce, audit }: Write): Promise<boolean> {
  const [restore] = await tx
    .update(restores)
    .set({ confirmedAt: now })
    .where(isNull(restores.confirmedAt))
    .returning();
  if (!restore) return false;

  await announce(cacheId);
  await audit({
    action: 'restore.confirm',
    tenancy: null,
    target: { id: restore.id, name: 'Atrium' },
  });
  return true;
}

export const confirmRestore = operation({
  input: z.object({}),
  access: platformAdmin,
  asksAgain: true,
  run: ({ transact }) => transact(liftRestoreHold),
});
