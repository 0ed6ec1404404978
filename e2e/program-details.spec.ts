import { expect } from '@playwright/test';
import { test } from './support/cast';
import { expectAccessible, takeSecret, visit } from './support/pages';
import { button, chooseFiles, openDialog, seedProgram } from './support/programs';

const name = '<img src=x onerror=alert(1)> {茶}';
const description = '</p><script>alert(1)</script>\n=SUM(A1) & "more"';

test('a listing keeps its icon and unsaved input, and shows markup as text', async ({ cast }) => {
  const { admin, owner, superapp, appid, path, addVersion } = await seedProgram(cast);
  const page = await owner.open(`${path}/listing`);
  const picture = await page.screenshot({ clip: { x: 0, y: 0, width: 64, height: 64 } });
  const icon = { name: 'icon.png', mimeType: 'image/png' };

  await chooseFiles(page, 'Choose icon', { ...icon, buffer: Buffer.from('<svg></svg>') });
  await expect(page.getByText('This file is not a PNG, JPEG or WebP image.')).toBeVisible();
  await chooseFiles(page, 'Choose icon', { ...icon, buffer: picture });

  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByLabel('Description').fill(description);
  await page.getByLabel('Age rating').selectOption('12+');
  await page.getByLabel('Languages').fill('en, !');
  await button(page, 'Save').click();
  await expect(page.getByLabel('Languages')).toHaveAccessibleDescription(/Use language tags/);

  const question = page.getByRole('dialog', { name: 'Leave without saving?' });
  const follow = (tab) => page.getByRole('link', { name: tab, exact: true }).click();

  async function search(text) {
    await page.keyboard.press('Control+k');
    await page.getByPlaceholder('Find a page').fill(text);
    await page.keyboard.press('Enter');
  }

  await page.getByLabel('Languages').fill('EN；fr_ca');
  await expect(page.getByText('English · Canadian French')).toBeVisible();
  await button(page, 'Save').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  await expectAccessible(page);

  await test.step('after a save that the server tidied, leaving takes no question', async () => {
    await expect(page.getByText('Listing saved')).toBeVisible();
    await follow('Versions');
    await expect(page).toHaveURL(`${path}/versions`);
    await follow('Listing');
  });

  await test.step('a link, Back and the palette each ask before a change is lost', async () => {
    const field = page.getByLabel('Description');
    const back = () => page.evaluate(() => history.back());
    await field.fill('Not saved');

    for (const leave of [() => follow('Crashes'), back, () => search('AppSecret')]) {
      await leave();
      await button(question, 'Keep editing').click();
      await expect(question).toHaveCount(0);
      await expect(field).toHaveValue('Not saved');
      await expect(page).toHaveURL(`${path}/listing`);
    }

    await back();
    await expectAccessible(page);
    await button(question, 'Discard changes').click();
    await expect(page).toHaveURL(`${path}/versions`);

    await follow('Listing');
    await field.fill('Not saved');
    await search('AppSecret');
    await button(question, 'Discard changes').click();
    await expect(page).toHaveURL(`${path}/development/keys`);

    await follow('Listing');
    await field.fill('Typed and taken back');
    await field.fill(description);
    await follow('Versions');
    await expect(page).toHaveURL(`${path}/versions`);
  });

  const { requestId } = await addVersion('1.0.0', 'live');

  await visit(page, `${path}/listing`);
  await page.getByLabel('Description').fill('Changed after the review');
  await button(page, 'Submit for review').click();
  await expect(page.getByText('This change is waiting for review')).toBeVisible();

  const catalog = await page.request.get(`/device/v1/superapps/${superapp.id}/catalog`);
  const [entry] = (await catalog.json()).items;
  expect(entry).toMatchObject({ name, description, ageRating: '12+', languages: ['en', 'fr-CA'] });
  expect(await (await page.request.get(entry.iconUrl)).body()).toEqual(picture);

  const shownIcon = page.locator('main img').first();
  await expect(shownIcon).toHaveJSProperty('naturalWidth', 64);

  await page.route('**/icons/*', (route) => route.abort());
  await visit(page, `${path}/listing`);
  await expect(page.locator('main [data-initial="<"]').first()).toBeVisible();
  await expect(shownIcon).toHaveCount(0);

  const request = await admin.open(`/requests/${requestId}`);
  await expect(request.getByRole('heading', { level: 1 })).toHaveText(`${name} 1.0.0`);
  await expect(request.getByText(description)).toBeVisible();

  await test.step('a later change joins the one that waits, and a reviewer puts both live', async () => {
    const read = () => owner.api.programs.get.query({ appid });
    await button(page, 'Remove').click();
    await button(page, 'Submit for review').click();
    await expect(page.getByText('Change submitted for review')).toBeVisible();

    await visit(request, `/requests/${(await read()).pendingListing.requestId}`);
    await expect(request.getByText('Changed: Icon and Description')).toBeVisible();
    await expect(request.getByText(description)).toBeVisible();
    await expect(request.getByText('Changed after the review')).toBeVisible();
    await expectAccessible(request);

    await button(request, 'Approve').click();
    await button(request.getByRole('dialog'), 'Approve').click();
    await expect.poll(read).toMatchObject({ icon: null, description: 'Changed after the review' });
  });
});

test("the Development pages give a working manifest address and an owner's token", async ({
  cast,
}) => {
  const { owner, appid, path, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');

  const page = await owner.open(`${path}/development`);
  await expectAccessible(page);
  const address = await page.getByText(/^http.*\/manifest$/).innerText();
  expect((await (await fetch(address)).json()).manifest.id).toBe(appid);

  await page.getByRole('link', { name: 'Manage tokens' }).click();
  const dialog = await openDialog(page, 'Create token');
  await dialog.getByLabel('Name').fill('CI');
  await button(dialog, 'Create token').click();
  const headers = { authorization: `Bearer ${await takeSecret(page)}` };

  expect((await fetch(new URL(`/api/v1${path}`, address), { headers })).status).toBe(200);
  await expect(page.getByRole('row', { name: 'CI' })).toContainText(owner.name);
  await expectAccessible(page);
});
