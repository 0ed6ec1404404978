import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { test } from './support/backends';
import { expectAccessible, visit } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';

async function addDomains(page, text: string) {
  const dialog = await openDialog(page, 'Add domains');
  await dialog.getByLabel('Domains', { exact: true }).fill(text);
  return dialog;
}

test('pasted domains and a verified site reach devices, and a block wins', async ({
  cast,
  backends,
}) => {
  const { superapp, team, admin, owner, path, addVersion, manifest } = await seedProgram(cast);
  const developer = await cast.member(owner, team.id, 'developer');
  await addVersion('1.0.0', 'live');

  const page = await developer.open(`${path}/development/domains`);
  const dialog = await addDomains(page, 'api.example.com *.com');
  await button(dialog, 'Add domains').click();
  await expect(dialog.getByRole('alert')).toContainText('“*.com” would cover');
  await expectAccessible(page);
  await dialog
    .getByLabel('Domains', { exact: true })
    .fill('HTTPS://API.Example.com/v1；bücher.example');
  await confirm(page, 'Add domains');
  expect((await manifest()).domains.request).toEqual(['api.example.com', 'xn--bcher-kva.example']);

  const site = await backends.site();
  await addDomains(page, site.host);
  await dialog.getByRole('checkbox', { name: 'Request' }).uncheck();
  await dialog.getByRole('checkbox', { name: 'Web view' }).check();
  await confirm(page, 'Add domains');

  await openDialog(page, `Verify ${site.host}`);
  await button(dialog, 'Verify').click();
  await expect(dialog.getByRole('alert')).toContainText('HTTP status 404');
  expect((await manifest()).domains.webView).toEqual([]);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('link').click(),
  ]);
  site.files.set(
    `/.well-known/${download.suggestedFilename()}`,
    await readFile(await download.path()),
  );
  await confirm(page, 'Verify');
  expect((await manifest()).domains.webView).toEqual([site.host]);

  await page.getByLabel('URL').fill('https://api.example.com:8443/orders');
  await button(page, 'Check').click();
  await expect(page.getByText('api.example.com is listed, but for another port')).toBeVisible();

  const rules = await admin.open(`/superapps/${superapp.id}/domains`);
  const block = await openDialog(rules, 'Block domains');
  await block.getByLabel('Domains', { exact: true }).fill('example.org');
  await button(block, 'Continue').click();
  await expect(block).toContainText('No program lists these');
  await block.getByLabel('Domains', { exact: true }).fill('example.com');
  await button(block, 'Continue').click();
  await expect(block).toContainText('This hits 1 program (1 live)');
  await expectAccessible(rules);
  expect((await manifest()).domains.blocked).toEqual([]);

  await confirm(rules, 'Block 1 domain');
  await expect(rules.getByRole('row', { name: 'api.example.com' })).toContainText('Blocked');
  await expectAccessible(rules);
  expect((await manifest()).domains).toMatchObject({
    request: ['xn--bcher-kva.example'],
    blocked: ['example.com'],
  });

  await button(page, 'Check').click();
  await expect(page.getByText('The superapp blocks example.com')).toBeVisible();
  await openDialog(page, 'Remove xn--bcher-kva.example (Request)');
  await confirm(page, 'Remove');
  await expect(page.getByRole('row', { name: 'api.example.com' })).toContainText(
    'by the rule example.com',
  );
  expect((await manifest()).domains.request).toEqual([]);
  await expectAccessible(page);
});

test('with approval on, domains can be withdrawn, rejected and approved', async ({ cast }) => {
  const { superapp, admin, owner, appid, path, addVersion, manifest } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');

  const desk = await admin.open(`/superapps/${superapp.id}/domains`);
  const approval = desk.getByRole('switch', { name: 'need approval' });
  await approval.click();
  await expect(approval).toHaveAttribute('aria-busy', 'false');

  const page = await owner.open(`${path}/development/domains`);
  const row = page.getByRole('row', { name: 'api.example.com' });
  await addDomains(page, 'api.example.com');
  await confirm(page, 'Add domains');
  await openDialog(page, 'Withdraw the request for api.example.com');
  await confirm(page, 'Withdraw');
  await expect(page.getByText('No domains yet')).toBeVisible();

  await owner.api.domains.add.mutate({ appid, kinds: ['request'], domains: 'api.example.com' });
  const [{ requestId }] = (await owner.api.domains.get.query({ appid })).domains;
  await admin.api.requests.reject.mutate({ requestId, reason: 'Say whose it is.' });
  await visit(page, `${path}/development/domains`);
  await expect(row).toContainText('Reason: Say whose it is.');

  await addDomains(page, 'api.example.com');
  await page.getByLabel('Note to the admin').fill('It is our own.');
  await confirm(page, 'Add domains');
  await expect(row).toContainText('Waiting for approval');
  expect((await manifest()).domains.request).toEqual([]);

  await visit(desk, `/superapps/${superapp.id}`);
  await desk.getByRole('link', { name: 'Domains for' }).click();
  await expect(desk.getByText('It is our own.')).toBeVisible();
  await expectAccessible(desk);
  await openDialog(desk, 'Approve');
  await confirm(desk, 'Approve');

  expect((await manifest()).domains.request).toEqual(['api.example.com']);
  await expect(row).toContainText('Active');
});
