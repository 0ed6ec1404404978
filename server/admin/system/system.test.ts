import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { HOUR } from '@/server/core/clock';
import { enqueue } from '@/server/core/db/queue';
import { startWorker } from '@/server/entry/jobs/worker';
import { getVersion } from '@/server/publishing/versions/read-versions';
import { addPerson, addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { listFailedJobs, retryAllJobs, retryJob } from './failed-jobs';
import { getSystem } from './read-system';

const { platform, logLines } = await startTestPlatform();
const { db } = platform;
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });
const failed = async (input = {}) => (await listFailedJobs(platform, operator, input)).items;

const changeJobs = (change) => db.execute(sql`update graphile_worker._private_jobs set ${change}`);

test('the depth of the queue tells due jobs from later ones, and that nobody works on them', async () => {
  for (const delayMs of [-90_000, 0, HOUR]) await enqueue(db, 'expire_rows', {}, { delayMs });
  const { queue, hasWorker } = await getSystem(platform, operator, {});

  expect(queue).toMatchObject([{ task: 'expire_rows', waiting: 2, scheduled: 1, running: 0 }]);
  expect(queue[0].waitSeconds).toBeGreaterThanOrEqual(89);
  expect(hasWorker).toBe(false);
});

test('failed jobs are paged, and can all be given their attempts again', async () => {
  await changeJobs(sql`last_error = 'Sample failure', attempts = max_attempts`);
  const first = await listFailedJobs(platform, operator, { limit: 2 });

  expect(first.items).toMatchObject([{ state: 'failed' }, { state: 'failed' }]);
  expect(await failed({ cursor: first.nextCursor })).toHaveLength(1);
  expect(await failed({ search: 'another' })).toEqual([]);

  expect(await retryAllJobs(platform, operator, {})).toEqual({ count: 3 });
  expect(await failed()).toMatchObject(Array(3).fill({ state: 'waiting', attempts: 0 }));
  expect(await auditOf(platform, 'jobs')).toMatchObject([{ action: 'job.retry_all' }]);
  await db.execute(sql`delete from graphile_worker._private_jobs`);
});

test('a job that fails shows its cause, and a retry finishes it once that is mended', async () => {
  const tenant = await addTenant(platform);
  const versionId = await addVersion(platform, tenant, '1.0.0', 'checking');
  await changeJobs(sql`max_attempts = 1`);

  const [{ name }] = await Readable.from(platform.blobs.list('sources')).toArray();
  const source = await buffer(platform.blobs.read('sources', name));
  await platform.blobs.remove('sources', name);
  platform.onClose((await startWorker(platform)).stop);

  await expect
    .poll(failed, { timeout: 20_000 })
    .toMatchObject([{ task: 'check_version', state: 'failed' }]);
  const [{ id, lastError }] = await failed();
  expect(lastError).toContain('ENOENT');
  expect(logLines.join()).toContain(`"jobId":"${id}"`);
  expect((await getSystem(platform, operator, {})).hasWorker).toBe(true);

  await platform.blobs.put('sources', name, Readable.from(source));
  await retryJob(platform, operator, { job: id });

  const status = async () => (await getVersion(platform, tenant.owner, { versionId })).status;
  await expect.poll(status, { timeout: 20_000 }).toBe('ready');
  expect(await auditOf(platform, `job_${id}`)).toMatchObject([{ action: 'job.retry' }]);
  await expect(retryJob(platform, operator, { job: id })).rejects.toMatchObject({
    code: 'job_not_failed',
  });
});
