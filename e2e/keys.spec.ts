import { expect } from '@playwright/test';
import { compactVerify, importSPKI } from 'jose';
import { asDevice, call, stableToken, test } from './support/backends';
import { chooseAction, expectAccessible, takeSecret, visit } from './support/pages';
import { button, confirm, expectUnavailable, openDialog, seedProgram } from './support/programs';
import { readSnippet, runInShell, takeEnv } from './support/snippets';

const hintOf = (secret: string) => `…${secret.slice(-4)}`;

test('an owner generates, rotates, revokes, freezes and fences in an AppSecret', async ({
  cast,
}) => {
  const { owner, appid, path } = await seedProgram(cast);
  const errcodeOf = async (secret) => (await stableToken(appid, secret)).errcode ?? 0;

  const page = await owner.open(`${path}/development/keys`);
  await button(page, 'Generate AppSecret').click();
  const { ATRIUM_APP_SECRET: first, ATRIUM_APPID } = await takeEnv(page);
  const { access_token } = await stableToken(ATRIUM_APPID, first);

  const rotation = await openDialog(page, 'Rotate AppSecret');
  await expect(rotation).toContainText('last used just now. It has had 1 use in 14 days');
  await rotation.getByLabel('Keep the old key working').selectOption('For 7 days');
  await expectAccessible(page);
  await button(rotation, 'Rotate').click();
  const second = await takeSecret(page);

  const oldRow = page.getByRole('row', { name: hintOf(first) });
  await expect(oldRow).toContainText(/Ends in (7 days|1 week)/);
  expect([await errcodeOf(first), await errcodeOf(second)]).toEqual([0, 0]);
  expect(await page.content()).not.toContain(second);
  await expectUnavailable(page, 'Rotate AppSecret', /under way/);
  await expectAccessible(page);

  const overlap = await chooseAction(page, hintOf(first), 'Change overlap');
  await overlap.getByLabel('Keep the old key working').selectOption('Not at all');
  await confirm(page, 'Save');
  await expect(oldRow).toContainText('Ended');
  expect(await errcodeOf(first)).toBe(40125);

  // A live token gets as far as the complaint about the missing openid.
  const tokenErrcode = async () =>
    (await call(`/wxa/checksession?access_token=${access_token}`)).errcode;
  expect(await tokenErrcode()).toBe(40097);
  await chooseAction(page, hintOf(first), 'Revoke now');
  await confirm(page, 'Revoke now');
  expect(await tokenErrcode()).toBe(40001);

  await openDialog(page, 'Freeze');
  await confirm(page, 'Freeze');
  expect(await errcodeOf(second)).toBe(40243);
  await openDialog(page, 'Unfreeze');
  await confirm(page, 'Unfreeze');
  expect(await errcodeOf(second)).toBe(0);

  await page.getByLabel('Addresses').fill('203.0.113.0/24, office');
  await button(page, 'Save allowlist').click();
  await expect(page.getByLabel('Addresses')).toHaveAccessibleDescription(/“office” is not an IP/);
  await page.getByLabel('Addresses').fill('203.0.113.0/24；198.51.100.7');
  await button(page, 'Save allowlist').click();
  await expect(page.getByLabel('Addresses')).toHaveValue('203.0.113.0/24\n198.51.100.7');
  expect(await errcodeOf(second)).toBe(40164);

  await visit(page, `${path}/development`);
  await expect(page.getByRole('row', { name: '40164' })).toContainText(
    'The call came from 127.0.0.1',
  );
});

test('a developer sees what login lacks, and its snippets work as pasted', async ({
  cast,
  backends,
}) => {
  const { superapp, team, owner, appid, path } = await seedProgram(cast);
  const developer = await cast.member(owner, team.id, 'developer');

  const page = await developer.open(`${path}/development`);
  await expect(page.getByRole('progressbar', { name: '0 of 3 done' })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Go to keys' }).click();
  await expectUnavailable(page, 'Generate AppSecret', /Owner/);

  const { config } = await backends.connect(superapp);
  const { secret } = await owner.api.appSecrets.rotate.mutate({ appid });
  await owner.api.domains.add.mutate({ appid, kinds: ['request'], domains: 'shop.example.com' });
  await visit(page, `${path}/development`);
  await expect(page.getByText('Ready', { exact: true })).toBeVisible();
  expect(await readSnippet(page, 'In the program')).toContain('https://shop.example.com/login');

  const loginCode = async () => (await asDevice(config, appid, '/login')).code;
  const variables = { ATRIUM_APP_SECRET: secret, CODE: await loginCode() };
  const exchange = await readSnippet(page, 'Exchange (curl)');
  const { openid } = await runInShell(exchange, variables);
  expect(openid).toMatch(/^o[\w-]{27}$/);

  const script = `${await readSnippet(page, 'Exchange (Node.js)')}
    exchange('${await loginCode()}').then((reply) => console.log(JSON.stringify(reply)))`;
  expect(await runInShell('node -e "$SCRIPT"', { ...variables, SCRIPT: script })).toMatchObject({
    openid,
  });
  expect(await runInShell(await readSnippet(page, 'Access token'), variables)).toHaveProperty(
    'access_token',
  );

  await runInShell(exchange, variables);
  await expect(page.getByRole('row', { name: '40163' })).toContainText('exchanged already');
});

test('an admin rotates the bundle key, sees its traffic, and retires the old one', async ({
  cast,
}) => {
  const { superapp, admin, appid, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');
  const manifestFor = (kid) => call(`/device/v1/programs/${appid}/manifest?kid=${kid}`);
  const kids = async () =>
    (await call(`/device/v1/superapps/${superapp.id}/keys`)).keys.map((key) => key.kid);

  const [oldKid] = await kids();
  await manifestFor(oldKid);

  const page = await admin.open(`/superapps/${superapp.id}/keys`);
  await expectUnavailable(page, `Retire …${oldKid.slice(-6)}`, /only key/);
  await openDialog(page, 'Rotate Bundle signing key');
  await confirm(page, 'Rotate');
  await expectAccessible(page);

  const [newKid] = await kids();
  const pem = await readSnippet(await openDialog(page, `Public key of ${newKid}`), 'PEM');
  await compactVerify((await manifestFor(newKid)).jws, await importSPKI(pem, 'ES256'));
  await confirm(page, 'Close');

  await expect(await openDialog(page, `Retire …${oldKid.slice(-6)}`)).toContainText(
    '1 use in 14 days',
  );
  await confirm(page, 'Retire');
  expect((await manifestFor(oldKid)).error.code).toBe('unknown_key');

  await visit(page, `/superapps/${superapp.id}/audit`);
  await expect(page.getByRole('row', { name: 'Retired a key' })).toContainText(
    'Bundle signing key',
  );
});
