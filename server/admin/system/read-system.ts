import { and, eq, gt, sql } from 'drizzle-orm';
import { z } from 'zod';
import { version } from '@/package.json';
import { analyticsStatus } from '@/server/analytics/usage/analytics-status';
import { after, DAY } from '@/server/core/clock';
import { only } from '@/server/core/db/rows';
import { workerHeartbeats } from '@/server/core/db/tables';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { mails } from '@/server/tenancy/mail/tables';
import { countJobs } from './count-jobs';

export const getSystem = operation({
  input: z.object({}),
  access: platformAdmin,
  async run({ db, platform }) {
    const { settings, clock } = platform;
    const isAlive = gt(workerHeartbeats.seenAt, sql`now() - interval '10 seconds'`);
    // A mail to a wrong address can never be sent, and must not be an alert for as long as it is kept.
    const hasFailedLately = and(
      eq(mails.status, 'failed'),
      gt(mails.createdAt, after(clock.now(), -7 * DAY)),
    );
    const database = await db.execute<{ version: string; bytes: number }>(sql`
      select split_part(current_setting('server_version'), ' ', 1) as version,
        pg_database_size(current_database())::float8 as bytes`);

    return {
      version,
      queue: await countJobs(db),
      hasWorker: (await db.$count(workerHeartbeats, isAlive)) > 0,
      failedMails: await db.$count(mails, hasFailedLately),
      database: { ...only([...database]), isEmbedded: !settings.databaseUrl },
      analytics: await analyticsStatus(platform),
      bucket: settings.s3?.bucket ?? null,
      cdnUrl: settings.cdnUrl ?? null,
      hasMetrics: settings.metricsToken !== undefined,
    };
  },
});
