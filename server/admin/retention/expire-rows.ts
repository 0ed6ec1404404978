import { freeOrphanedJobs } from '@/server/core/db/queue';
import type { Platform } from '@/server/core/platform';
import { expirePreviews } from '@/server/devices/distribution/expire-previews';
import { expireCodes } from '@/server/devices/login/expire-codes';
import { expireCalls } from '@/server/devices/openserver/expire-calls';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { expireSignIns } from '@/server/tenancy/accounts/expire-sign-ins';
import { endLapsedCredentials } from '@/server/tenancy/credentials/end-credentials';
import { expireMails } from '@/server/tenancy/mail/expire-mails';
import { expireDeliveries } from '@/server/workflow/deliveries/expire-deliveries';

const expiries = [
  expireSignIns,
  expireMails,
  expireDeliveries,
  expirePreviews,
  expireCodes,
  expireCalls,
];

/** Deletes what can no longer be used. */
export async function expireRows(platform: Platform): Promise<void> {
  const { bulkDb: db, clock } = platform;
  const now = clock.now();
  await freeOrphanedJobs(db);
  await transact(platform, systemActor, (write) => endLapsedCredentials(write));

  for (const expire of expiries) await expire(db, now);
}
