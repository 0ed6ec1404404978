import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { teaList } from './fixtures/tea-list';
import { test } from './support/stage';

test('a bundle that release 0.1.0 built still runs', async ({ stage }) => {
  await stage.open(teaList);

  copyFileSync(
    new URL('fixtures/tea-list-0.1.0.zip', import.meta.url),
    join(stage.folder, `${stage.facts.packages[0].hash}.zip`),
  );

  await stage.launch();
  await expect(stage.front.getByText('Teas: 1')).toHaveCSS('width', '150px');
  await stage.tap('More');
  await expect(stage.front.locator('wx-card')).toHaveText('GREENBLACKMore');
  await expect(stage.front.getByText('Teas: 2')).toBeVisible();
  expect(await stage.events('error')).toEqual([]);
});
