import { expect } from '@playwright/test';
import { asDevice, call, stableToken, test } from './support/backends';
import { expectAccessible, visit } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';
import { readSnippet, runInShell, takeEnv } from './support/snippets';

test('an admin connects a backend, and the test names each step that fails', async ({
  cast,
  backends,
}) => {
  const { superapp, admin, appid } = await seedProgram(cast);

  const page = await admin.open(`/superapps/${superapp.id}/keys`);
  const env = {};
  for (const name of ['User token secret', 'Backend signing key', 'Backend data key']) {
    await button(page, `Generate ${name}`).click();
    Object.assign(env, await takeEnv(page));
  }

  const config = {
    superappId: env.ATRIUM_SUPERAPP_ID,
    signingKey: 'mistyped',
    dataKey: env.ATRIUM_DATA_KEY,
    userTokenSecret: env.ATRIUM_USER_TOKEN_SECRET,
  };
  const { url } = await backends.superapp(config);

  await page.getByRole('link', { name: 'Backend', exact: true }).click();
  await page.getByLabel('Backend address').fill(url);
  await button(page, 'Save').click();
  await expect(page.getByRole('progressbar', { name: '4 of 5 done' })).toBeVisible();

  const failedStep = page.getByRole('listitem').filter({ hasText: 'Failed' });
  await button(page, 'Test connection').click();
  await expect(failedStep).toContainText('The address is public or allowed');
  await expectAccessible(page);

  const hosts = await (await cast.platformAdmin()).open('/platform/hosts');
  await (await openDialog(hosts, 'Allow host')).getByLabel('Host', { exact: true }).fill(url);
  await confirm(hosts, 'Allow host');
  await expectAccessible(hosts);

  await button(page, 'Test connection').click();
  await expect(failedStep).toContainText('It accepts Atrium’s signature');

  config.signingKey = env.ATRIUM_SIGNING_KEY;
  await button(page, 'Test connection').click();
  await expect(page.getByText('Test passed')).toBeVisible();
  await expect(page.getByText('Still to do')).toBeHidden();
  expect(await asDevice(config, appid, '/login')).toHaveProperty('code');

  await openDialog(hosts, `Remove ${new URL(url).host}`);
  await confirm(hosts, 'Remove');
  expect((await asDevice(config, appid, '/login')).error.code).toBe('backend_unavailable');
});

test('a template’s snippet sends a message, and the admin replays it when it fails', async ({
  cast,
  backends,
}) => {
  const { superapp, admin, owner, appid, path } = await seedProgram(cast);
  const { config, backend } = await backends.connect(superapp);

  const desk = await admin.open(`/superapps/${superapp.id}/messages`);
  const draft = await openDialog(desk, 'Create template');
  await draft.getByLabel('Title').fill('Order ready');
  await draft.getByLabel('Field 1').fill('Order');
  await button(draft, 'Add field').click();
  await draft.getByLabel('Field 2', { exact: true }).fill('Counter');
  await draft.getByLabel('Type').last().selectOption('One of a list');
  await button(draft, 'Add field').click();
  await button(draft, 'Remove field 3').click();
  await expect(button(draft, 'Add field')).toBeFocused();

  await draft.getByLabel('Values').fill(',');
  await button(draft, 'Create template').click();
  await expect(draft.getByRole('alert')).toHaveText('Give at least one entry.');
  await draft.getByLabel('Values').fill(`Baker's "$HOME", Till`);
  await expectAccessible(desk);
  await confirm(desk, 'Create template');

  const page = await owner.open(`${path}/development/messages`);
  await (await openDialog(page, 'Add Order ready'))
    .getByLabel('When it is sent')
    .fill('At pick-up');
  await confirm(page, 'Add template');
  await expectAccessible(page);
  const snippet = await readSnippet(await openDialog(page, 'How to send Order ready'), 'curl');

  const [{ id: templateId }] = await owner.api.templates.ofProgram.query({ appid });
  const { secret } = await owner.api.appSecrets.rotate.mutate({ appid });
  const { code } = await asDevice(config, appid, '/login');
  const { openid } = await call(
    `/sns/jscode2session?appid=${appid}&secret=${secret}&js_code=${code}`,
  );
  await asDevice(config, appid, '/subscriptions', { answers: [{ templateId, answer: 'accept' }] });

  const { signingKey } = config;
  config.signingKey = 'mistyped';
  const { access_token: ACCESS_TOKEN } = await stableToken(appid, secret);
  const { msgid } = await runInShell(snippet, { ACCESS_TOKEN, OPENID: openid });

  const failing = () =>
    admin.api.deliveries.ofSuperapp.query({ superappId: superapp.id, status: 'failing' });
  await expect.poll(async () => (await failing()).items.length).toBe(1);

  await visit(desk, `/superapps/${superapp.id}`);
  await desk.getByRole('link', { name: '/message/send' }).click();
  const detail = desk.getByRole('dialog');
  await expect(detail).toContainText('The backend refused the signature');

  config.signingKey = signingKey;
  await button(detail, 'Replay').click();
  await expect(detail.getByText('Delivered')).toBeVisible();
  expect(backend.messages.get(String(msgid)).fields.map((field) => field.value)).toEqual([
    'Sample text',
    `Baker's "$HOME"`,
  ]);
});
