import { and, inArray, lt } from 'drizzle-orm';
import { systemActor } from '@/server/access/actor';
import { transact } from '@/server/access/transact';
import { accountLinks, passwordGuesses, sessions } from '@/server/accounts/tables';
import { after, DAY, HOUR } from '@/server/clock';
import { endLapsedCredentials } from '@/server/credentials/end-credentials';
import { freeOrphanedJobs } from '@/server/db/queue';
import { deliveries } from '@/server/deliveries/tables';
import { previewGrants } from '@/server/distribution/tables';
import { oneTimeCodes } from '@/server/login/tables';
import { mails } from '@/server/mail/tables';
import { accessTokens, callFailures, quotaCounts } from '@/server/openserver/tables';
import type { Platform } from '@/server/platform';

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
