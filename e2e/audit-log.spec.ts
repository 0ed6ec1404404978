import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { test } from './support/cast';
import { expectAccessible, visit } from './support/pages';

async function exportedRows(page) {
  const downloading = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Export CSV' }).click();

  const csv = await readFile(await (await downloading).path(), 'utf8');
  return csv.trim().split('\n').slice(1);
}

test('a changed setting is logged with before and after, filtered and exported', async ({
  cast,
}) => {
  const { id, admin } = await cast.superapp();

  const page = await admin.open(`/superapps/${id}/settings`);
  const mainPackage = page.getByLabel('Main package', { exact: true });
  await mainPackage.fill('30');
  await page.getByRole('button', { name: 'Save limits' }).click();
  await expect(page.getByLabel('All packages')).toHaveAttribute('aria-invalid', 'true');
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Audit log' }).click();
  await page.getByRole('button', { name: 'Keep editing' }).click();

  await mainPackage.fill('2.5');
  await expect(page.getByLabel('All packages')).not.toHaveAttribute('aria-invalid');
  await page.getByRole('button', { name: 'Save limits' }).click();
  await expect(page.getByText('Limits saved')).toBeVisible();

  await page.getByRole('link', { name: 'Audit log' }).click();
  const rows = page.getByRole('table', { name: 'Audit log' }).locator('tbody tr');
  await expect(rows).toHaveCount(4);
  await expectAccessible(page);

  await page.getByLabel('Action', { exact: true }).selectOption('Changed the superapp’s settings');
  await expect(rows).toHaveCount(1);
  expect(await exportedRows(page)).toEqual([expect.stringContaining('superapp.update')]);

  await rows.getByRole('button', { name: 'Details' }).click();
  await expect(page.getByRole('dialog')).toContainText(admin.name);
  await expect(page.getByRole('dialog').getByRole('cell')).toHaveText([
    'Main package limit',
    '2 MB',
    '2.5 MB',
  ]);
  await expectAccessible(page);
});

// At any moment, at least one of these is on another date than UTC.
for (const timezoneId of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
  test(`a day in the filter is the viewer's day in ${timezoneId}`, async ({ cast }) => {
    const { id, admin } = await cast.superapp();
    const [created] = (await admin.api.audit.list.query({ placeId: id, action: 'superapp.create' }))
      .items;

    const dayAfter = (days) =>
      new Date(created.at.getTime() + days * 86_400_000).toLocaleDateString('sv', {
        timeZone: timezoneId,
      });

    const log = `/superapps/${id}/audit?action=superapp.create`;
    const viewer = await cast.signedIn(admin, { timezoneId });
    const page = await viewer.open(`${log}&since=${dayAfter(0)}&until=${dayAfter(0)}`);
    await expect(page.getByRole('row', { name: 'Created the superapp' })).toBeVisible();
    expect(await exportedRows(page)).toHaveLength(1);

    for (const filter of [`since=${dayAfter(1)}`, `until=${dayAfter(-1)}`]) {
      await visit(page, `${log}&${filter}`);
      await expect(page.getByText('Nothing matches')).toBeVisible();
      expect(await exportedRows(page)).toEqual([]);
    }
  });
}
