import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { test } from './support/cast';
import { openHost, screenOf, sharedDemo, showing } from './support/container';
import { expectAccessible } from './support/pages';
import { button, seedProgram } from './support/programs';
import { makeDataDir, sharedAtrium, startAtrium } from './support/server';

function atrium(...args: string[]) {
  const env = { PATH: process.env.PATH, ATRIUM_ENV_FILE: '' };
  return promisify(execFile)(process.execPath, ['bin/atrium.mjs', ...args], { env });
}

test("a device that ran a later release accepts a restored server's takedown, and no replay", async ({
  cast,
}) => {
  test.slow();
  const program = await seedProgram(cast);
  const { appid } = program;
  await program.addVersion('1.0.0', 'live', showing('Backed up'));

  const backup = join(makeDataDir(), 'backup');
  await atrium('backup', backup, '--data', sharedAtrium().dataDir, '--with-master-key');

  await program.addVersion('1.1.0', 'live', showing('Lost'));
  await program.addVersion('1.2.0', 'live', showing('Lost too'));
  const { page, context, open, restart, update } = await openHost(cast, program);
  const lost = await (await context.request.get(`/device/v1${program.path}/manifest`)).json();
  expect(await open()).toBe('opened');
  await expect(screenOf(page).getByText('Lost too')).toBeVisible();

  const dataDir = makeDataDir();
  await atrium('restore', backup, '--data', dataDir);
  const restored = await startAtrium({ dataDir });

  try {
    // The restored server takes over the address that the device knows.
    await page.route('**/device/v1/**', async (route) => {
      const url = route.request().url().replace(sharedAtrium().url, restored.url);
      await route.fulfill({ response: await route.fetch({ url }) });
    });
    const { email, password } = program.owner;
    const owner = await cast.signedIn({ email, password }, { baseURL: restored.url });

    await owner.api.programs.takeDown.mutate({ appid });
    await update();
    await expect(page.getByRole('alert')).toHaveText(/no longer available/);

    const replay = (route) =>
      route.fulfill({ json: lost, headers: { 'access-control-allow-origin': '*' } });
    await page.route('**/manifest?*', replay);
    await restart();
    expect(await open()).toBe('stale_manifest');
    await page.unroute('**/manifest?*', replay);

    await owner.api.programs.restore.mutate({ appid });
    await restart();
    expect(await open()).toBe('opened');
    await expect(screenOf(page).getByText('Backed up')).toBeVisible();
    await page.unrouteAll({ behavior: 'ignoreErrors' });

    await test.step('the console says that it is a copy, until a platform admin confirms it', async () => {
      const theirs = await owner.open(program.path);
      await expect(theirs.getByText('This copy was restored')).toBeVisible();
      await expect(button(theirs, 'Confirm as live')).toBeHidden();

      const admin = await cast.signedIn((await sharedDemo()).people.admin, {
        baseURL: restored.url,
      });
      const home = await admin.open('/platform');
      await expectAccessible(home);
      await button(home, 'Confirm as live').click();
      await button(home.getByRole('dialog'), 'Confirm as live').click();
      await expect(home.getByText('This copy was restored')).toBeHidden();
    });
  } finally {
    await restored.stop();
  }
});
