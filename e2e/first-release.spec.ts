import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { compactVerify, createLocalJWKSet } from 'jose';
import { packageRoot } from '@/server/package-root';
import { type Account, newAccount, test } from './support/cast';
import { expectAccessible, hydrated, takeSecret } from './support/pages';
import { button, chooseFiles, confirm, openDialog } from './support/programs';
import { startAtrium } from './support/server';

async function acceptInvitation(page: Page, { name, password }: Account) {
  await page.getByLabel('Your name').fill(name);
  await page.getByLabel('Password', { exact: true }).fill(password);
  await button(page, 'Create account and join').click();
}

async function expectPage(page: Page, title: string) {
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
  await hydrated(page);
  await expectAccessible(page);
}

async function download(address: string) {
  const reply = await fetch(address);
  expect(reply.status, address).toBe(200);
  return reply;
}

test('from first run to a release that a device verifies, with three people', async ({ cast }) => {
  test.slow();

  const atrium = await startAtrium();
  const open = async (link: string) => (await cast.visitor({ baseURL: atrium.url })).open(link);
  const [admin, reviewer, developer] = ['admin', 'reviewer', 'developer'].map(newAccount);

  try {
    const adminPage = await open(atrium.setupLink);

    const superappId = await test.step('the admin sets Atrium up', async () => {
      await adminPage.getByLabel('Your name').fill(admin.name);
      await adminPage.getByLabel('E-mail address').fill(admin.email);
      await adminPage.getByLabel('Password', { exact: true }).fill(admin.password);
      await adminPage.getByLabel('Superapp name').fill('Test superapp');
      await button(adminPage, 'Finish set-up').click();

      await expectPage(adminPage, 'Test superapp');
      return adminPage.url().split('/').at(-1);
    });

    const navigation = adminPage.getByRole('navigation', { name: 'Main navigation' });

    const reviewerPage = await test.step('the admin invites a reviewer', async () => {
      await navigation.getByRole('link', { name: 'Members' }).click();
      const dialog = await openDialog(adminPage, 'Invite member');
      await dialog.getByLabel('E-mail address').fill(reviewer.email);
      await dialog.getByRole('radio', { name: 'Reviewer' }).check();
      await button(dialog, 'Create invitation').click();

      const page = await open(await takeSecret(adminPage));
      await acceptInvitation(page, reviewer);
      await expectPage(page, 'Reviews');
      return page;
    });

    const page = await test.step("the admin invites a team's owner", async () => {
      await navigation.getByRole('link', { name: 'Teams' }).click();
      const dialog = await openDialog(adminPage, 'Create team');
      await dialog.getByLabel('Team name').fill('Test team');
      await dialog.getByLabel('Owner’s e-mail address').fill(developer.email);
      await button(dialog, 'Create team').click();

      const page = await open(await takeSecret(adminPage));
      await acceptInvitation(page, developer);
      await expectPage(page, 'Programs');
      return page;
    });

    const appid = await test.step('the developer creates a program', async () => {
      const dialog = await openDialog(page, 'Create program');
      await dialog.getByLabel('Name', { exact: true }).fill('Tea shop');
      await dialog.getByLabel('Category').selectOption('Shopping');
      await expectAccessible(page);
      await confirm(page, 'Create program');

      await expectPage(page, 'Tea shop');
      return page.url().split('/').at(-1);
    });

    const manifestAddress = `${atrium.url}/device/v1/programs/${appid}/manifest`;

    await test.step('the developer uploads and submits the sample shop', async () => {
      const dialog = await openDialog(page, 'Upload version');
      await chooseFiles(page, 'Choose folder', join(packageRoot, 'examples/programs/shop'));
      await expect(dialog.getByLabel('Version number')).toHaveValue('1.0.0');
      await expectAccessible(page);
      await confirm(page, 'Upload');

      await expect(
        page.getByRole('heading', { name: 'Version 1.0.0 Ready to submit' }),
      ).toBeVisible();
      await expectAccessible(page);

      await openDialog(page, 'Submit for review');
      await page.getByLabel('Notes for the reviewer').fill('Order any tea.');
      await confirm(page, 'Submit for review');
      await expect(page.getByText('Waiting for a reviewer')).toBeVisible();
    });

    const loads = [];
    page.on('load', () => loads.push(page.url()));

    await test.step('the reviewer follows the notification and approves', async () => {
      await reviewerPage.getByRole('button', { name: 'Notifications' }).click();
      await reviewerPage
        .getByRole('link', { name: `${developer.name} submitted Tea shop` })
        .click();

      await expectPage(reviewerPage, 'Tea shop 1.0.0');
      await expect(reviewerPage.getByText('Order any tea.')).toBeVisible();
      await expect(reviewerPage.getByText('Shopping')).toBeVisible();

      await openDialog(reviewerPage, 'Approve');
      await confirm(reviewerPage, 'Approve');
    });

    await test.step('the developer sees the decision without reloading, and releases', async () => {
      await expect(page.getByText(`Approved by ${reviewer.name}`)).toBeVisible();
      expect(loads).toEqual([]);
      expect((await fetch(manifestAddress)).status).toBe(404);

      await openDialog(page, 'Release');
      await confirm(page, 'Release');

      await expect(page.getByText('This version is live')).toBeVisible();
      await expect(
        page.getByRole('list', { name: 'From upload to release' }).getByRole('listitem'),
      ).toContainText([
        developer.name,
        'Checks passed',
        developer.name,
        reviewer.name,
        developer.name,
      ]);
      await expectAccessible(page);
    });

    await test.step('a device verifies the manifest and every package', async () => {
      const keys = await download(`${atrium.url}/device/v1/superapps/${superappId}/keys`);
      const keySet = createLocalJWKSet(await keys.json());
      const { manifest, jws } = await (await download(manifestAddress)).json();

      const { payload } = await compactVerify(jws, keySet, { algorithms: ['ES256'] });
      const signed = JSON.parse(Buffer.from(payload).toString());
      expect(signed).toEqual(manifest);
      expect(signed).toMatchObject({
        id: appid,
        version: '1.0.0',
        releaseNumber: 1,
        status: 'live',
      });

      const paths = [];
      for (const { bundleUrl, bundleHash, size } of [signed, ...signed.subpackages]) {
        const bytes = Buffer.from(await (await download(bundleUrl)).arrayBuffer());

        expect(`sha256:${createHash('sha256').update(bytes).digest('hex')}`).toBe(bundleHash);
        expect(bytes.length).toBe(size);
        paths.push(...Object.keys(unzipSync(bytes)));
      }
      expect(paths).toEqual(
        expect.arrayContaining(['files/app.js', 'files/orders/pages/list/list.js']),
      );
    });
  } finally {
    await atrium.stop();
  }
});
