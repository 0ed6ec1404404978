import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect } from '@playwright/test';
import { Webhook } from 'standardwebhooks';
import { test } from './support/cast';
import { chooseAction, expectAccessible, takeSecret } from './support/pages';
import { button } from './support/programs';

test('a webhook is added, tested, replayed, rotated and deleted', async ({ cast }) => {
  const { id: teamId, owner } = await cast.team(await cast.superapp());

  let status = 500;
  const received = [];
  const receiver = createServer(async (request, response) => {
    received.push({ headers: request.headers, body: await text(request) });
    response.writeHead(status).end();
  });
  await once(receiver.listen(0, '127.0.0.1').unref(), 'listening');

  const url = `http://127.0.0.1:${receiver.address().port}`;
  const { api } = await cast.platformAdmin();
  await api.allowedHosts.allow.mutate({ host: url, use: 'any' });

  const page = await owner.open(`/teams/${teamId}/webhooks`);
  const dialog = page.getByRole('dialog');
  await button(page, 'Add webhook').click();
  await page.getByLabel('Name').fill('Pipeline');
  await page.getByLabel('Address').fill('ftp://localhost');
  await button(dialog, 'Add webhook').click();
  await expect(page.getByLabel('Address')).toHaveAttribute('aria-invalid', 'true');
  await expectAccessible(page);

  await page.getByLabel('Address').fill(url);
  await button(dialog, 'Add webhook').click();
  const first = await takeSecret(page);

  await chooseAction(page, 'Pipeline', 'Send a test');
  await expect(dialog.getByText(/HTTP 500/).first()).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('row', { name: 'webhook.test' })).toContainText('Pipeline');

  await chooseAction(page, 'Pipeline', 'Rotate secret');
  await button(dialog, 'Rotate secret').click();
  const second = await takeSecret(page);
  await expect(page.getByText('The old secret also signs until')).toBeVisible();

  status = 200;
  await button(page, 'Details of webhook.test').click();
  await button(dialog, 'Replay').click();
  await expect(dialog.getByText('Delivered')).toBeVisible();
  await page.keyboard.press('Escape');

  const { body, headers } = received.at(-1);
  for (const secret of [first, second]) {
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({
      type: 'webhook.test',
      teamId,
    });
    expect(await page.content()).not.toContain(secret);
  }
  await expectAccessible(page);

  await chooseAction(page, 'Pipeline', 'Delete');
  await button(dialog, 'Delete').click();
  await expect(page.getByText('No webhooks yet')).toBeVisible();
  await expect(page.getByRole('row', { name: 'webhook.test' })).toContainText('A deleted webhook');
  receiver.close();
});

test('the API reference finds a route, and shows what it takes and answers', async ({ cast }) => {
  const page = await (await cast.platformAdmin()).open('/account/api');

  await page.getByRole('searchbox', { name: 'Search routes and events' }).fill('rollback');
  await expect(page.locator('main details')).toHaveCount(1);
  await page.getByText('/programs/{appid}/rollback').click();

  const entry = page.locator('main details');
  await expect(entry).toContainText('Token scope: release.');
  await expect(entry).toContainText(/curl -X POST ".*\/api\/v1\/programs\/APPID\/rollback"/);
  await expect(entry).toContainText('fromRelease?: integer');
  await expect(entry).toContainText('releaseNumber: number');
  await expectAccessible(page);
});
