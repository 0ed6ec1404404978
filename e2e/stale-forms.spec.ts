import { expect } from '@playwright/test';
import { test } from './support/cast';
import { chooseAction, expectAccessible } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';

test("a form that was left open keeps a colleague's change, or shows it before replacing it", async ({
  cast,
}) => {
  const { id: superappId, admin } = await cast.superapp();
  const finance = await cast.member(admin, superappId, 'finance');
  const colleagueSaves = (edit) =>
    finance.api.payments.updateSettings.mutate({ superappId, ...edit });
  const stored = () => finance.api.payments.settings.query({ superappId });
  await colleagueSaves({ currencies: ['USD'], virtualRate: 1500, standardRate: 60 });

  const page = await admin.open(`/superapps/${superappId}/payments/settings`);
  const [virtual, standard] = ['Commission, virtual', 'Commission, standard'].map((label) =>
    page.getByLabel(label),
  );

  await standard.fill('0.7');
  await colleagueSaves({ virtualRate: 2000 });
  await button(page, 'Save').click();
  await expect(virtual).toHaveValue('20');
  expect(await stored()).toMatchObject({ virtualRate: 2000, standardRate: 70 });

  await virtual.fill('18');
  await colleagueSaves({ virtualRate: 2500 });
  await button(page, 'Save').click();
  await expect(virtual).toHaveAccessibleDescription(/Someone else changed this to “25 %”/);
  await expect(virtual).toHaveValue('18');
  await expect(virtual).toBeFocused();
  await expectAccessible(page);
  expect((await stored()).virtualRate).toBe(2500);

  await button(page, 'Save').click();
  await expect.poll(stored).toMatchObject({ virtualRate: 1800, standardRate: 70 });

  await test.step('being told of one field is no leave to replace another', async () => {
    await expect(button(page, 'Save')).not.toHaveAttribute('aria-busy', 'true');
    await virtual.fill('10');
    await standard.fill('0.8');
    await colleagueSaves({ virtualRate: 1100 });
    await button(page, 'Save').click();
    await expect(virtual).toHaveAccessibleDescription(/“11 %”/);

    // Any write refreshes the page, and so brings the second change in under the form.
    await colleagueSaves({ standardRate: 90 });
    await page.getByRole('switch', { name: 'Virtual payment' }).click();
    await expect(page.getByRole('switch', { name: 'Virtual payment' })).toHaveAttribute(
      'aria-busy',
      'false',
    );

    await button(page, 'Save').click();
    await expect(standard).toHaveAccessibleDescription(/“0.9 %”/);
    expect(await stored()).toMatchObject({ virtualRate: 1100, standardRate: 90 });
  });
});

test('a Release dialog does not put on sale a price that changed after it opened', async ({
  cast,
}) => {
  const { admin, owner, superapp, appid, path } = await seedProgram(cast);
  const { team } = await owner.api.programs.get.query({ appid });
  await admin.api.payments.updateSettings.mutate({
    superappId: superapp.id,
    currencies: ['USD', 'JPY'],
  });
  await admin.api.payments.updateTeamTerms.mutate({ teamId: team.id, itemsExempt: true });

  const gem = { appid, productId: 'gem', name: 'Gem', price: 199, currency: 'USD' };
  const { id: itemId } = await owner.api.items.create.mutate(gem);
  await owner.api.items.submit.mutate({ appid });
  const onSale = async () => (await owner.api.items.list.query({ appid })).items[0].released;

  const page = await owner.open(`${path}/payments/items`);
  await button(page, 'Actions for gem').click();
  await page.getByRole('menuitem', { name: 'Release' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('$1.99');

  await owner.api.items.update.mutate({ appid, itemId, price: 19900 });
  await owner.api.items.submit.mutate({ appid });

  await button(dialog, 'Release').click();
  await expect(dialog.getByRole('alert')).toContainText('Someone changed this');
  await expect(dialog).toContainText('$199.00');
  expect(await onSale()).toBeNull();

  await button(dialog, 'Release').click();
  await expect.poll(onSale).toMatchObject({ price: 19900 });

  await test.step('a price stays in the currency that it was typed in', async () => {
    await button(page, 'Actions for gem').click();
    await page.getByRole('menuitem', { name: 'Edit' }).click();
    await dialog.getByLabel('Price').fill('25');
    await owner.api.items.update.mutate({ appid, itemId, price: 3000, currency: 'JPY' });

    await button(dialog, 'Save as draft').click();
    await expect(dialog.getByLabel('Price')).toHaveAccessibleDescription(/“3000 JPY”/);
    await expect(dialog.getByLabel('Currency')).toHaveValue('USD');

    await button(dialog, 'Save as draft').click();
    await expect(dialog).toHaveCount(0);
    const [{ latest }] = (await owner.api.items.list.query({ appid })).items;
    expect(latest).toMatchObject({ price: 2500, currency: 'USD' });
  });
});

test('an API that a colleague took from plug-ins is not put back by an open dialog', async ({
  cast,
}) => {
  const { id: superappId, admin } = await cast.superapp();
  const allowed = () => admin.api.plugins.apis.query({ placeId: superappId });
  const others = (await allowed()).filter((api) => api !== 'clearStorageSync');

  const page = await admin.open(`/superapps/${superappId}/plugins`);
  await button(page, 'Edit the list').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('getStorage', { exact: true }).uncheck();
  await admin.api.plugins.saveApis.mutate({ superappId, apis: others });

  await button(dialog, 'Save').click();
  await expect(dialog.getByRole('alert')).toContainText('Someone changed this');
  await expect(dialog.getByLabel('clearStorageSync', { exact: true })).not.toBeChecked();

  await button(dialog, 'Save').click();
  await expect.poll(allowed).toEqual(others.filter((api) => api !== 'getStorage').sort());
});

test("a Release dialog does not undo a colleague's newer release unseen", async ({ cast }) => {
  const { owner, admin, addVersion, manifest } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');
  const fix = await addVersion('1.1.1', 'approved');
  const { versionId } = await addVersion('1.2.0', 'approved');

  const page = await owner.open(fix.path);
  const dialog = await openDialog(page, 'Release');
  await admin.api.releases.release.mutate({ versionId });
  await button(dialog, 'Release').click();

  await expect(dialog.getByRole('alert')).toContainText('Someone changed this');
  await expect(dialog).toContainText('from 1.2.0 to 1.1.1');
  expect(await manifest()).toMatchObject({ version: '1.2.0' });

  await confirm(page, 'Release');
  await expect.poll(manifest).toMatchObject({ version: '1.1.1' });
});

test("a Raise dialog does not end a colleague's pause unseen", async ({ cast }) => {
  const { owner, admin, appid, path, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');
  const { versionId } = await addVersion('1.1.0', 'approved');
  await owner.api.releases.release.mutate({ versionId, percent: 40 });
  const rollout = () => owner.api.rollouts.get.query({ appid });

  const page = await owner.open(path);
  const dialog = await openDialog(page, 'Raise');
  await admin.api.rollouts.pause.mutate({ appid });
  await button(dialog, 'Raise').click();

  await expect(dialog.getByRole('alert')).toContainText('Someone changed this');
  await expect(dialog).toContainText('This also ends the pause');
  expect(await rollout()).toMatchObject({ state: 'paused', percent: 40 });

  await confirm(page, 'Raise');
  expect(await rollout()).toMatchObject({ state: 'running', percent: 50 });
});

test('a Remove dialog does not end a token that was made after it opened', async ({ cast }) => {
  const { owner, appid } = await seedProgram(cast);
  const { team } = await owner.api.programs.get.query({ appid });
  const leaver = await cast.member(owner, team.id, 'owner');

  const page = await owner.open(`/teams/${team.id}/members`);
  const dialog = await chooseAction(page, leaver.name, 'Remove');
  await expect(dialog).toContainText('They have no program tokens');
  await leaver.api.programs.createToken.mutate({ appid, name: 'CI', scopes: ['develop'] });
  await button(dialog, 'Remove').click();

  await expect(dialog.getByRole('alert')).toContainText('Someone changed this');
  await expect(button(dialog, 'Reissue CI')).toBeVisible();

  await confirm(page, 'Remove');
  await expect(page.getByRole('row', { name: leaver.name })).toBeHidden();
});
