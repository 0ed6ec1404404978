import { expect } from '@playwright/test';
import { test } from './support/cast';
import { expectAccessible, takeSecret, visit } from './support/pages';
import { button, confirm, expectUnavailable, openDialog, seedProgram } from './support/programs';

test("a blocked version's findings say where and how to fix, in either language", async ({
  cast,
}) => {
  const { owner, addVersion } = await seedProgram(cast);
  const { path, versionId } = await addVersion('0.9.0', 'checked', {
    'app.js': `App({});\n${'eval(code);\n'.repeat(40)}`,
    'pages/home/home.js': "Page({});\nrequire('./absent.js');",
  });
  const { findings } = await owner.api.versions.get.query({ versionId });
  const missing = findings.find(({ file }) => file === 'pages/home/home.js');

  const page = await owner.open(path);
  await expect(page.getByRole('heading', { name: 'Version 0.9.0 Blocked' })).toBeVisible();
  await expect(button(page, 'Submit for review')).toBeHidden();

  const problem = page.getByRole('listitem').filter({ hasText: missing.message });
  await expect(problem).toContainText("pages/home/home.js:2require('./absent.js');");
  await expect(problem).toContainText(missing.fix);

  const repeats = page.getByText(/^app\.js:\d+$/);
  await expect(repeats).toHaveCount(3);
  await expect(page.getByText('15 more findings like this one')).toBeVisible();
  await button(page, 'Show all 25').click();
  await expect(repeats).toHaveCount(25);
  await expectAccessible(page);

  await page.getByRole('searchbox', { name: 'Filter by file or text' }).fill('home.js');
  await expect(repeats).toHaveCount(0);
  await expect(problem).toBeVisible();

  const upload = await openDialog(page, 'Upload a fix');
  await expect(upload.getByLabel('Version number')).toHaveValue('0.9.0');

  const chinese = await (await cast.signedIn(owner, { locale: 'zh-CN' })).open(path);
  const translated = chinese.getByRole('listitem').filter({ hasText: 'home.js:2' }).first();
  await expect(translated.locator('p').first()).toHaveText(/\p{Script=Han}/u);
  await expect(translated).not.toContainText(missing.fix);
});

test('a finding that is fixed in the console leads there', async ({ cast }) => {
  const { owner, addVersion } = await seedProgram(cast);
  const { path } = await addVersion('1.0.0', 'checked', {
    'app.js': "App({});\nwx.request({ url: 'https://api.example.com/orders' });",
  });

  const page = await owner.open(path);
  const problem = page.getByRole('listitem').filter({ hasText: 'not among the program’s domains' });
  await problem.getByRole('link', { name: 'Go to domains' }).click();
  await expect(page.getByText('No domains yet')).toBeVisible();
});

test('a preview link is shown once, and works until it is revoked', async ({ cast }) => {
  const { owner, addVersion } = await seedProgram(cast);
  const page = await owner.open((await addVersion('1.0.0')).path);

  await button(await openDialog(page, 'Create link'), 'Create link').click();
  const link = await takeSecret(page);
  const { manifest } = await (await fetch(link)).json();
  expect(manifest).toMatchObject({ version: '1.0.0', status: 'preview' });
  await expect(page.getByRole('table', { name: 'Previews' })).toContainText(owner.name);
  await expectAccessible(page);

  await openDialog(page, 'Revoke');
  await confirm(page, 'Revoke');
  expect((await fetch(link)).status).toBe(404);
});

test('the lists follow a decision without a reload', async ({ cast }) => {
  const { admin, owner, team, superapp, path, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');
  const { requestId } = await addVersion('1.1.0', 'in_review');

  const pages = [
    await owner.open(`/teams/${team.id}`),
    await owner.open(`/teams/${team.id}/requests`),
    await owner.open(`${path}/versions`),
    await admin.open(`/superapps/${superapp.id}/programs`),
  ];
  const rows = pages.map((page) => page.getByRole('row', { name: '1.1.0' }));

  for (const row of rows) await expect(row).toContainText(/In review|Waiting/);
  await admin.api.requests.approve.mutate({ requestId });
  for (const row of rows) await expect(row).toContainText('Approved');
  for (const page of pages) await expectAccessible(page);
});

test("a version is not found under another program's address", async ({ cast }) => {
  const { owner, team, addVersion } = await seedProgram(cast);
  const { versionId } = await addVersion('1.0.0');
  const other = await owner.api.programs.create.mutate({ teamId: team.id, name: 'Other' });

  const page = await owner.open(`/programs/${other.appid}/versions/${versionId}`);
  await expect(page.getByText('Page not found')).toBeVisible();
});

test('an analyst sees everything, and each control says which role it needs', async ({ cast }) => {
  const { owner, team, path, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');
  const waiting = await addVersion('1.1.0', 'in_review');
  await addVersion('1.2.0');

  const builders = 'This needs the role Admin, Owner, or Developer.';
  const page = await (await cast.member(owner, team.id, 'analyst')).open(`/teams/${team.id}`);
  await expectUnavailable(page, 'Create program', builders);

  await visit(page, path);
  for (const name of ['Upload version', 'Submit for review', 'Roll back']) {
    await expectUnavailable(page, name, builders);
  }
  await expectUnavailable(page, 'Take down', 'This needs the role Owner or Developer.');
  await expectAccessible(page);

  await visit(page, waiting.path);
  await expectUnavailable(page, 'Withdraw', builders);
  await expectUnavailable(page, 'Create link', /Reviewer/);

  await page.getByRole('link', { name: 'View request' }).click();
  await expectUnavailable(page, 'Approve', 'This needs the role Admin or Reviewer.');

  await visit(page, `${path}/listing`);
  await expect(page.getByLabel('Name', { exact: true })).toBeDisabled();
  await expectUnavailable(page, 'Submit for review', builders);

  await visit(page, `${path}/development/tokens`);
  await expect(page.getByText('The team’s owners manage these tokens')).toBeVisible();
  await expectAccessible(page);
});
