import { randomUUID } from 'node:crypto';
import { expect } from '@playwright/test';
import { startLoopback } from './runtime/support/loopback';
import { tokenIn } from './support/api';
import { newAccount, test } from './support/cast';
import { inSharedDatabase } from './support/database';
import { expectAccessible, visit } from './support/pages';
import { seedProgram } from './support/programs';
import { startAtrium } from './support/server';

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

test('with ClickHouse down, pages say so in place of their figures', async ({ cast }) => {
  const broken = await startLoopback((_, reply) => reply.destroy());
  const atrium = await startAtrium({ env: { CLICKHOUSE_URL: broken.url } });
  const account = newAccount('admin');

  try {
    const visitor = await cast.visitor({ baseURL: atrium.url });
    const { superappId } = await visitor.api.auth.completeSetup.mutate({
      ...account,
      token: tokenIn(atrium.setupLink),
      superappName: 'Test superapp',
      timeZone: 'UTC',
    });
    const admin = await cast.signedIn(account, { baseURL: atrium.url });

    // The cast's own teams are on the shared server.
    async function team() {
      const { email, ...owner } = newAccount('owner');
      const made = { superappId, name: 'Test team', ownerEmail: email };
      const { id, invitation } = await admin.api.teams.create.mutate(made);

      await visitor.api.auth.acceptInvitation.mutate({ ...owner, token: tokenIn(invitation.link) });
      return { id, owner: await cast.signedIn({ email, ...owner }, { baseURL: atrium.url }) };
    }
    const superapp = { id: superappId, admin };
    const { path: program, addVersion } = await seedProgram({ team }, 'Test program', { superapp });
    await addVersion('1.0.0', 'live');

    const page = await admin.open(`/superapps/${superappId}/programs`);
    await expect(page.getByRole('row', { name: 'Test program' })).toContainText('Unavailable');

    const notice = page.getByRole('status').filter({ hasText: 'Analytics cannot be reached' });
    const headings = {
      [`/superapps/${superappId}`]: 'Test superapp',
      [program]: 'Test program',
      [`${program}/analytics`]: 'Test program',
      [`${program}/analytics/requests`]: 'Test program',
    };
    for (const [path, heading] of Object.entries(headings)) {
      await visit(page, path);
      await expect(page.getByRole('heading', { level: 1 }), path).toHaveText(heading);
      await expect(notice, path).toBeVisible();
    }

    await visit(page, '/platform/system');
    await expect(page.getByText('ClickHouse is down')).toBeVisible();
    await expect(page.getByText('ClickHouse, external')).toBeVisible();
    await expectAccessible(page);
  } finally {
    await atrium.stop();
    broken.stop();
  }
});
