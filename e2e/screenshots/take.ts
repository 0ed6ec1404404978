import { join } from 'node:path';
import { expect } from '@playwright/test';
import sharp from 'sharp';
import { packageRoot } from '@/server/package-root';
import { readDemoFile } from '@/server/tenancy/accounts/demo-file';
import { test } from '../support/cast';
import { visit } from '../support/pages';
import { sharedAtrium } from '../support/server';

async function save(page, name) {
  await page.waitForLoadState('networkidle');
  await page.mouse.move(0, 0);

  await sharp(await page.screenshot())
    .png({ palette: true })
    .toFile(join(packageRoot, 'docs', 'images', `${name}.png`));
}

test("the README's screenshots, from a new demo", async ({ cast }) => {
  const { people, programs, superapp } = await readDemoFile(sharedAtrium().dataDir);
  const admin = await cast.signedIn(people.admin, { viewport: { width: 1440, height: 960 } });

  const page = await admin.open(`/programs/${programs.shop.appid}/analytics`);
  await expect(page.locator('.recharts-line').first()).toBeVisible();
  await save(page, 'console');

  await visit(page, `/superapps/${superapp.id}/reviews`);
  await page.getByRole('link', { name: /Sample Tea Shop/ }).click();
  await expect(page.getByText('Passed', { exact: true })).toHaveCount(5, { timeout: 90_000 });
  await save(page, 'workbench');
});
