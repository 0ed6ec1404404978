import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { readDemoFile } from '@/server/tenancy/accounts/demo-file';
import { test } from './support/cast';
import { devicesOf } from './support/devices';
import { expectAccessible, visit } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';
import { sharedAtrium } from './support/server';

const chart = (page: Page, name: string) =>
  page.getByRole('figure', { name, exact: true }).getByRole('application');

test('events become figures, an export and a crash that can be resolved', async ({ cast }) => {
  const program = await seedProgram(cast);
  const { owner, path, addVersion } = program;

  const page = await owner.open(`${path}/analytics`);
  await expect(page.getByText('Nothing has been released yet')).toBeVisible();

  await addVersion('1.0.0', 'live');
  await visit(page, `${path}/analytics`);
  await expect(page.getByText('No launches in this period')).toBeVisible();

  await (await devicesOf(program, 40)).launchAll((_, index) => index < 2);
  await page.getByLabel('Period').selectOption('7d');

  await expect(page.getByRole('table', { name: 'Versions' }).getByRole('cell')).toContainText([
    '1.0.0',
    '40',
    '40',
    '5%',
    '95%',
  ]);
  await expect(page.getByText('40 launches, 2 crashes.')).toBeVisible();

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export CSV' }).click(),
  ]);
  expect(await readFile(await download.path(), 'utf8')).toContain('date,launches,active_devices');

  await page.getByLabel('Platform', { exact: true }).selectOption('android');
  await expect(page.getByText('Nothing matches these filters')).toBeVisible();
  await expect(page).toHaveURL(/range=7d&platform=android/);

  await visit(page, path);
  await expect(page.getByText('Unresolved failures in 1.0.0')).toBeVisible();
  await page.getByRole('link', { name: 'Crash rate' }).click();
  await expect(page.getByRole('table', { name: 'Crashes' })).toContainText('total is undefined');

  await visit(page, path);
  await page.getByRole('link', { name: 'Show all' }).click();
  await expect(page.getByRole('table', { name: 'Crashes' })).toContainText('total is undefined');
  await expectAccessible(page);
  await page.getByRole('link', { name: 'total is undefined' }).click();
  await expect(page.getByText('Page({});')).toBeVisible({ timeout: 30_000 });
  await expect(page.getByText('frame.js:9:4210')).toBeHidden();
  await page.getByText('with 1 frame outside the program’s code').click();
  await expect(page.getByText('frame.js:9:4210')).toBeVisible();
  await expectAccessible(page);

  await openDialog(page, 'Resolve');
  await confirm(page, 'Resolve');
  await expect(button(page, 'Reopen')).toBeVisible();
  await visit(page, `${path}/crashes`);
  await expect(page.getByText('No unresolved crashes')).toBeVisible();
});

test("the demo's labelled traffic fills a program's and the superapp's charts", async ({
  cast,
}) => {
  const { people, programs, superapp } = await readDemoFile(sharedAtrium().dataDir);
  const admin = await cast.signedIn(people.admin);

  const page = await admin.open(`/programs/${programs.shop.appid}/analytics?range=90d`);
  await expect(page.getByText('Sample data: this demo’s traffic is generated')).toBeVisible();
  await expect(page.getByRole('table', { name: 'Side by side' })).toContainText(/1\.1\.1.*1\.0\.0/);

  await chart(page, 'Launches').focus();
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('figure', { name: 'Launches' }).getByRole('status')).toContainText(
    'Launches',
  );
  await expectAccessible(page);

  await visit(page, `/superapps/${superapp.id}/analytics?rank=slowness`);
  await expect(page.getByRole('table', { name: 'Programs' }).getByRole('row').nth(1)).toContainText(
    'Sample Catch Game',
  );
  await expect(chart(page, 'Crash rate')).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('link', { name: /^Peak/ }).click();
  await expect(page.getByLabel('Rank by')).toHaveValue('crashes');
  await expect(page.getByLabel('Period')).toHaveValue('custom');
  await expect(page.getByRole('table', { name: 'Programs' })).toBeInViewport();

  const { items } = await admin.api.programs.list.query({ placeId: superapp.id });
  const stateOf = (name: string) => items.find((item) => item.name === name).rollout?.state;
  expect(['Sample Tea Shop', 'Sample Tea Club', 'Sample Tea Delivery'].map(stateOf)).toEqual([
    undefined,
    'running',
    'halted',
  ]);
});
