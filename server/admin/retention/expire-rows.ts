import { and, inArray, lt } from 'drizzle-orm';
import { after, DAY, HOUR } from '@/server/core/clock';
import { freeOrphanedJobs } from '@/server/core/db/queue';
import type { Platform } from '@/server/core/platform';
import { previewGrants } from '@/server/devices/distribution/tables';
import { oneTimeCodes } from '@/server/devices/login/tables';
import { accessTokens, callFailures, quotaCounts } from '@/server/devices/openserver/tables';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { accountLinks, passwordGuesses, sessions } from '@/server/tenancy/accounts/tables';
import { endLapsedCredentials } from '@/server/tenancy/credentials/end-credentials';
import { mails } from '@/server/tenancy/mail/tables';
import { deliveries } from '@/server/workflow/deliveries/tables';

/** Deletes what can no longer be used. Codes and tokens stay a while, so that a late call learns why it failed. */
export async function expireRows(platform: Platform): Promise<void> {
  const { bulkDb: db, clock } = platform;
  const now = clock.now();
  await freeOrphanedJobs(db);
  await transact(platform, systemActor, (write) => endLapsedCredentials(write));

  await db.delete(sessions).where(lt(sessions.expiresAt, now));
  await db.delete(accountLinks).where(lt(accountLinks.expiresAt, now));
  await db.delete(passwordGuesses).where(lt(passwordGuesses.resetsAt, now));
  await db.delete(previewGrants).where(lt(previewGrants.expiresAt, now));
  await db.delete(oneTimeCodes).where(lt(oneTimeCodes.expiresAt, after(now, -HOUR)));
  await db.delete(quotaCounts).where(lt(quotaCounts.endsAt, after(now, -HOUR)));
  await db.delete(accessTokens).where(lt(accessTokens.expiresAt, after(now, -DAY)));
  await db.delete(mails).where(lt(mails.createdAt, after(now, -30 * DAY)));

  await db.delete(callFailures).where(lt(callFailures.lastAt, after(now, -30 * DAY)));

  const isOver = inArray(deliveries.status, ['delivered', 'failed', 'cancelled']);
  await db.delete(deliveries).where(and(isOver, lt(deliveries.createdAt, after(now, -30 * DAY))));
}
