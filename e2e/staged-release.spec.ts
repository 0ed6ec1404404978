import { expect } from '@playwright/test';
import { test } from './support/cast';
import { devicesOf } from './support/devices';
import { expectAccessible, visit } from './support/pages';
import { button, confirm, expectUnavailable, openDialog, seedProgram } from './support/programs';

test('a bad version is staged, halts by itself, and its devices are sent back', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  const { superapp, admin, owner, path, addVersion } = program;
  await addVersion('1.0.0', 'live');
  const bad = await addVersion('1.1.0', 'approved');

  const page = await owner.open(bad.path);
  const dialog = await openDialog(page, 'Release');
  await dialog.getByText('Some devices first').click();
  await dialog.getByLabel('Share of devices').fill('25');
  await expectAccessible(page);
  await confirm(page, 'Release');

  await page.getByRole('link', { name: 'View staged release' }).click();
  await expect(page.getByText('Not enough data yet')).toBeVisible();

  const devices = await devicesOf(program, 200);
  const launched = await devices.launchAll((version) => version === '1.1.0');
  const staged = launched.filter(({ version }) => version === '1.1.0');

  await expect(
    page.getByText(/^Halted because \d+ of \d+ users crashed on 1\.1\.0 \(100%\)/),
  ).toBeVisible({ timeout: 30_000 });
  await expect(page.getByRole('row', { name: 'after a halt' })).toContainText(/1\.0\.0.*Live/);
  await expectAccessible(page);

  expect(staged.length).toBeGreaterThan(5);
  for (const { deviceId, releaseNumber } of staged) {
    expect(await devices.manifestOf(deviceId)).toMatchObject({
      version: '1.0.0',
      releaseNumber: releaseNumber + 1,
    });
  }

  await visit(page, path);
  await page.getByRole('button', { name: /^Notifications/ }).click();
  await expect(
    page.getByText('Test program 1.1.0 was halted: 100% of its users crashed'),
  ).toBeVisible();

  const home = await admin.open(`/superapps/${superapp.id}`);
  await expect(
    home.getByRole('link', { name: /Test program 1\.1\.0.*Halted because/ }),
  ).toBeVisible();
  await expectAccessible(home);

  await page.keyboard.press('Escape');
  await button(page, 'Dismiss').click();
  await expect(page.getByRole('heading', { name: 'Staged release of 1.1.0' })).toBeHidden();
  await visit(page, bad.path);
  await expect(page.getByText('Its staged release was halted')).toBeVisible();
  await expect(await openDialog(page, 'Release')).toContainText('release of 1.1.0 was halted');
});

test('a team raises, pauses, schedules and halts a release, then finishes it', async ({ cast }) => {
  const program = await seedProgram(cast);
  const { owner, path, addVersion, manifest } = program;
  await addVersion('1.0.0', 'live');
  const { versionId } = await addVersion('1.1.0', 'approved');
  await owner.api.releases.release.mutate({ versionId, percent: 10 });

  const page = await owner.open(path);
  const heading = page.getByRole('heading', { name: 'Staged release of 1.1.0' });

  await (await openDialog(page, 'Raise')).getByLabel('New share of devices').fill('50');
  await confirm(page, 'Raise');
  await button(page, 'Pause').click();
  await expect(heading).toContainText('Paused at 50%');

  const schedule = await openDialog(page, 'Schedule');
  await schedule.getByLabel('Raise the share on a schedule').check();
  await schedule.getByLabel('Steps, in percent').fill('25, 50');
  await button(schedule, 'Save').click();
  await expect(schedule).toContainText('Give at least one step above 50%');
  await schedule.getByLabel('Steps, in percent').fill('75, most');
  await button(schedule, 'Save').click();
  await expect(schedule).toContainText('Give percentages above 0');
  await schedule.getByLabel('Steps, in percent').fill('75%，100%');
  await confirm(page, 'Save');
  await button(page, 'Resume').click();
  await expect(page.getByText(/^75% from .*, if healthy/)).toBeVisible();

  const launched = await (await devicesOf(program, 60)).launchAll(() => false);
  const staged = launched.filter(({ version }) => version === '1.1.0').length;

  await expect(await openDialog(page, 'Halt')).toContainText(
    `About ${staged} devices return to 1.0.0`,
  );
  await confirm(page, 'Halt');
  await expect(page.getByText(`${owner.name} halted it`)).toBeVisible();

  await openDialog(page, 'Release again');
  await confirm(page, 'Release');
  await expect(await openDialog(page, 'Finish')).toContainText(
    `About ${60 - staged} devices move to 1.1.0`,
  );
  await confirm(page, 'Finish');

  await expect(heading).toBeHidden();
  await expect.poll(manifest).toMatchObject({ version: '1.1.0', releaseNumber: 5 });
  await expect(await openDialog(page, 'Take down')).toContainText('About 60 devices lose');
});

test('the dialogs say when a raise finishes, and that a takedown keeps it from devices', async ({
  cast,
}) => {
  const { owner, appid, path, addVersion } = await seedProgram(cast);
  const neverLive = await addVersion('0.9.0', 'approved');
  await addVersion('1.0.0', 'live');
  const { versionId } = await addVersion('1.1.0', 'approved');
  await owner.api.releases.release.mutate({ versionId, percent: 50 });

  const page = await owner.open(neverLive.path);
  await expect(await openDialog(page, 'Release')).toContainText('0.9.0 is older than 1.1.0');
  await visit(page, path);
  await expectUnavailable(page, 'Roll back', /No earlier version has been live/);

  const raise = await openDialog(page, 'Raise');
  await expect(raise.getByLabel('New share of devices')).toHaveValue('75');
  await expect(raise).not.toContainText('finishes');
  await raise.getByLabel('New share of devices').fill('100');
  await expect(raise).toContainText('100% finishes the staged release');
  await expectAccessible(page);

  await owner.api.programs.takeDown.mutate({ appid });
  await visit(page, path);
  await expect(await openDialog(page, 'Finish')).toContainText('The program is taken down');
  await confirm(page, 'Finish');
  await expect(
    page.getByText('1.1.0 is released, but the program is still taken down'),
  ).toBeVisible();
});
