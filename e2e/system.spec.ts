import { randomUUID } from 'node:crypto';
import { expect } from '@playwright/test';
import { test } from './support/cast';
import { inSharedDatabase } from './support/database';
import { expectAccessible } from './support/pages';

/** A job that has used up its attempts, and that will succeed when it is run again. */
function addFailedJob(error: string) {
  return inSharedDatabase(async (sql) => {
    const [{ id }] = await sql`
      select id from graphile_worker.add_job('expire_rows', run_at => now() + interval '1 hour')`;
    await sql`select graphile_worker.permanently_fail_jobs(array[${id}::bigint], ${error})`;
  });
}

test('a platform admin is told of a failed job on their home page, and retries it', async ({
  cast,
}) => {
  const error = `Sample failure <b>${randomUUID()}</b>`;
  await addFailedJob(error);

  const page = await (await cast.platformAdmin()).open('/platform');
  await expect(page.getByText('1 background job has been given up')).toBeVisible();
  await page.getByRole('link', { name: 'See failed jobs' }).click();

  const job = page.getByRole('row').filter({ hasText: error });
  await expect(job).toContainText('Given up');
  await expect(page.getByRole('table', { name: 'Queue' })).toContainText('Remove old records');
  await expect(page.getByText('No worker is running')).toBeHidden();
  await expectAccessible(page);

  await job.getByRole('button', { name: 'Retry' }).click();
  await expect(page.getByText('1 job is queued again')).toBeVisible();
  await expect(job).toBeHidden({ timeout: 30_000 });
});

test("the console's replies carry their request's id", async ({ request }) => {
  const reply = await request.get('/sign-in', { headers: { 'x-request-id': 'edge-7' } });

  expect(reply.headers()['x-request-id']).toBe('edge-7');
});
