import { expect } from '@playwright/test';
import { test } from './support/cast';
import { expectAccessible, visit } from './support/pages';
import { button, confirm, expectUnavailable, openDialog, seedProgram } from './support/programs';

test('a rollback goes to any version that was live, under a new release number', async ({
  cast,
}) => {
  const { owner, path, addVersion, manifest } = await seedProgram(cast);
  await addVersion('0.9.0', 'approved');
  await addVersion('1.0.0', 'live');
  const middle = await addVersion('1.1.0', 'live');
  await addVersion('1.2.0', 'live');

  const page = await owner.open(path);
  await expectAccessible(page);
  const dialog = await openDialog(page, 'Roll back');
  await expect(dialog).toContainText('Devices on 1.2.0 return to 1.1.0');
  await expect(dialog).not.toContainText('release no.');

  await expect(dialog.getByRole('option')).toHaveText(['1.1.0 (previously live)', '1.0.0']);
  await dialog.getByLabel('Version to return to').selectOption('1.0.0');
  await expect(dialog).toContainText('Devices on 1.2.0 return to 1.0.0');
  await expectAccessible(page);
  await confirm(page, 'Roll back');

  await expect.poll(manifest).toMatchObject({ version: '1.0.0', releaseNumber: 4 });
  await expect(page.getByRole('row')).toContainText([
    'Version',
    /1\.0\.0.*a rollback.*Live/,
    /1\.2\.0.*Rolled back/,
    /1\.1\.0.*Rolled back/,
    /1\.0\.0.*Replaced/,
  ]);
  await expectUnavailable(page, 'Roll back', /No earlier version has been live/);

  await visit(page, middle.path);
  await expect(await openDialog(page, 'Release')).toContainText(
    /1\.1\.0 was live and has been rolled back.*move from 1\.0\.0 to 1\.1\.0/,
  );
  await confirm(page, 'Release');
  await expect.poll(manifest).toMatchObject({ version: '1.1.0', releaseNumber: 5 });
});

test('a rollback does not undo a release that its author has not seen', async ({ cast }) => {
  const { owner, addVersion, manifest } = await seedProgram(cast);
  const first = await addVersion('1.0.0', 'live');
  await addVersion('1.1.0', 'live');
  const { versionId } = await addVersion('1.2.0', 'approved');

  const page = await owner.open(first.path);
  const dialog = await openDialog(page, 'Roll back to 1.0.0');
  await owner.api.releases.release.mutate({ versionId });
  await button(dialog, 'Roll back').click();

  await expect(dialog.getByRole('alert')).toContainText('Someone has just released');
  await expect(dialog).toContainText('Devices on 1.2.0 return to 1.0.0');
  await expect.poll(manifest).toMatchObject({ version: '1.2.0' });

  await confirm(page, 'Roll back');
  await expect.poll(manifest).toMatchObject({ version: '1.0.0', releaseNumber: 4 });
});

test("an overview that follows a review also shows another person's release", async ({ cast }) => {
  const { admin, owner, path, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');
  const { versionId } = await addVersion('1.1.0', 'approved');
  await addVersion('1.2.0', 'in_review');

  const page = await owner.open(path);
  await admin.api.releases.release.mutate({ versionId });

  await expect(page.getByRole('row', { name: '1.1.0' })).toContainText(`Live${admin.name}`);
});

test('the team takes its program down and restores it', async ({ cast }) => {
  const { owner, path, addVersion, manifest } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');

  const page = await owner.open(path);
  await expect(await openDialog(page, 'Take down')).toContainText('Devices stop opening 1.0.0');
  await confirm(page, 'Take down');

  await expect(page.getByText('The team took this program down')).toBeVisible();
  await expect.poll(manifest).toMatchObject({ status: 'taken_down' });
  await expectAccessible(page);

  await openDialog(page, 'Restore');
  await confirm(page, 'Restore');
  await expect.poll(manifest).toMatchObject({ version: '1.0.0', status: 'live' });
});

test("the team sees an admin's takedown and its reason, but cannot lift it", async ({ cast }) => {
  const { admin, owner, path, addVersion, manifest } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');

  const page = await admin.open(path);
  const dialog = await openDialog(page, 'Take down as admin');
  await dialog.getByLabel('Reason').fill('The licence has expired.');
  await confirm(page, 'Take down');
  await expect.poll(manifest).toMatchObject({ status: 'taken_down' });

  const teamPage = await owner.open(path);
  await expect(teamPage.getByText('The licence has expired.')).toBeVisible();
  await expectUnavailable(teamPage, 'Restore', /only an admin can lift that/);
  await expect(button(teamPage, 'Lift takedown')).toBeHidden();
  await expectAccessible(teamPage);

  await expect(await openDialog(page, 'Lift takedown')).toContainText('1.0.0 is live again');
  await confirm(page, 'Lift takedown');
  await expect.poll(manifest).toMatchObject({ version: '1.0.0', status: 'live' });
});
