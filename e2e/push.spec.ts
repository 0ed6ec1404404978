import { expect } from '@playwright/test';
import { test } from './support/backends';
import { inSharedDatabase } from './support/database';
import { expectAccessible } from './support/pages';
import { button, expectUnavailable, openDialog, seedProgram } from './support/programs';
import { readEnv } from './support/snippets';

test('a push channel is verified and tested, and a failed push is replayed', async ({
  cast,
  backends,
}) => {
  const { team, owner, appid, path } = await seedProgram(cast);
  const config = { appid, pushToken: 'notDeployedYet', pushAesKey: '' };
  const partner = await backends.partner(config);

  const page = await owner.open(`${path}/development/push`);
  await page.getByLabel('URL').fill(`${partner.url}/push`);
  await button(page, 'Generate both').click();
  const env = await readEnv(page);
  await button(page, 'Verify and save').click();
  await expect(page.getByLabel('URL')).toHaveAccessibleDescription(/did not pass verification/);
  await expectAccessible(page);

  Object.assign(config, { pushToken: env.ATRIUM_PUSH_TOKEN, pushAesKey: env.ATRIUM_PUSH_AES_KEY });
  await button(page, 'Verify and save').click();
  await button(page, 'Send a test').click();
  await expect(page.getByText('Your backend acknowledged the test')).toBeVisible();
  expect(partner.events).toMatchObject([{ Event: 'debug_demo' }]);
  expect(await page.content()).not.toContain(env.ATRIUM_PUSH_AES_KEY);

  config.pushToken = 'lostInADeploy';
  await button(page, 'Send a test').click();
  await expect(page.getByText('The reply has HTTP status 401.')).toBeVisible();

  const developer = await cast.member(owner, team.id, 'developer');

  // A failed test is no alarm, so this one is made to stand for an event.
  await inSharedDatabase(
    (sql) => sql`update deliveries set kind = 'push' where appid = ${appid} and status = 'failed'`,
  );
  const failing = `${path}/development/deliveries?status=failing`;
  const log = await developer.open(`/teams/${team.id}`);
  await log.getByRole('link', { name: '1 failing delivery' }).click();
  await expect(log).toHaveURL(failing);

  await log.getByRole('link', { name: 'Overview' }).click();
  await expect(log.getByText('1 failing delivery')).toBeVisible();
  await log.getByRole('link', { name: 'Show deliveries' }).click();
  await expect(log).toHaveURL(failing);

  const detail = await openDialog(log, 'Details of debug_demo');
  await expect(detail).toContainText(`POST ${partner.url}/push?signature=hidden`);
  await expect(detail).toContainText('The signature is wrong');
  await expectAccessible(log);

  config.pushToken = env.ATRIUM_PUSH_TOKEN;
  await button(detail, 'Replay').click();
  await expect(detail.getByText('Delivered')).toBeVisible();
  await expect(detail.getByRole('group')).toHaveCount(2);
  expect(partner.events).toHaveLength(2);

  await page.getByRole('switch', { name: 'Send events' }).click();
  await expectUnavailable(page, 'Send a test', /Turn the channel on/);

  const analyst = await cast.member(owner, team.id, 'analyst');
  const closed = await analyst.open(`${path}/development/push`);
  await expect(closed.getByText('This page is for those who build the program')).toBeVisible();
});
