import { buffer } from 'node:stream/consumers';
import { expect } from '@playwright/test';
import { sampleArchive, usingPlugin } from '@/server/entry/demo/sample-archive';
import { test } from './support/cast';
import { openHost, screenOf } from './support/container';
import { expectAccessible, visit } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';

const sample = async (edits = {}) => buffer(await sampleArchive('stamp-card', edits));

test('a plug-in is published, asked for, pinned, used on a device and taken down', async ({
  cast,
}) => {
  const plugin = await seedProgram(cast, 'Stamp card', { kind: 'plugin' });
  const { superapp, admin } = plugin;
  const host = await seedProgram(cast, 'Tea counter', { superapp });
  const released = await plugin.addVersion('1.2.0', 'live', await sample());

  const desk = await admin.open(released.path);
  await test.step('the simulator runs it without a host', async () => {
    await button(desk, 'Run').click();
    await screenOf(desk).getByText('history ›').click();
    await expect(screenOf(desk).getByText('No stamps yet.')).toBeVisible();
  });

  await test.step('it has no pages for payment or login', async () => {
    const link = (name) => desk.getByRole('main').getByRole('link', { name, exact: true });

    await link('Development').click();
    await expect(link('Domains')).toHaveAttribute('aria-current', 'page');
    await expect(link('Payments').or(link('Keys')).or(link('Feedback'))).toHaveCount(0);
  });

  const page = await host.owner.open(`/teams/${host.team.id}/plugins`);
  await test.step('another team finds it and asks, and the admin grants', async () => {
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Stamp card' }).click();
    await expect(page.getByText('"version": "^1.2.0"')).toBeVisible();

    const dialog = await openDialog(page, 'Ask to use this plug-in');
    await dialog.getByLabel('Program', { exact: true }).selectOption('Tea counter');
    await dialog.getByLabel('What the program needs it for').fill('Rewards');
    await confirm(page, 'Send request');
    await expectAccessible(page);

    await visit(desk, `/superapps/${superapp.id}/inbox`);
    await desk.getByRole('link', { name: 'Tea counter: Stamp card' }).click();
    await expect(desk.getByText('getStorageSync, setStorageSync')).toBeVisible();
    await openDialog(desk, 'Approve');
    await confirm(desk, 'Approve');
  });

  const pinned = await host.addVersion('1.0.0', 'live', await sample(usingPlugin(plugin.appid)));
  await test.step('the simulator runs the host with it', async () => {
    await visit(page, pinned.path);
    await expect(page.getByRole('row', { name: /Stamp card.*1\.2\.0/ })).toBeVisible();
    await button(page, 'Run').click();
    await expect(screenOf(page).getByText('Tea card')).toBeVisible();
  });

  const device = await openHost(cast, host);
  const screen = screenOf(device.page);
  const tap = (text) => screen.getByText(text, { exact: true }).click();
  const absence = screen.getByText('This plug-in is not available.');

  await test.step('a device refuses other bytes, and runs the pinned ones', async () => {
    await device.page.route(`**/bundles/${plugin.appid}/**`, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: Buffer.concat([await response.body(), Buffer.of(0)]) });
    });
    expect(await device.open()).toBe('opened');
    await expect(absence).toBeVisible();
    await device.page.unrouteAll();

    await device.restart();
    await device.open();
    for (const count of [1, 2, 3]) {
      await tap('Buy a tea');
      await expect(screen.getByText(`Tea bought. Stamps: ${count}`)).toBeVisible();
    }
    await tap('Stamp history');
    await expect(screen.getByText('A cup of sencha')).toHaveCount(3);
    await device.page.evaluate(() => window.container.goBack());
    await tap('Redeem');
    await expect(screen.getByText('A free tea for 3 stamps.')).toBeVisible();

    const hours = (count) => new Date((Math.floor(Date.now() / 36e5) + count) * 36e5).toISOString();
    const summary = () =>
      plugin.owner.context.request
        .get(`/api/v1${plugin.path}/analytics/summary?from=${hours(-1)}&to=${hours(1)}`)
        .then((reply) => reply.json());
    await expect.poll(summary).toMatchObject({ launches: 1, crashes: 0 });
  });

  await test.step('the admin narrows the API list while it runs', async () => {
    await visit(desk, `/superapps/${superapp.id}/plugins`);
    const dialog = await openDialog(desk, 'Edit the list');
    await dialog.getByLabel('navigateTo', { exact: true }).uncheck();
    await expectAccessible(desk);
    await confirm(desk, 'Save');

    await device.update();
    await tap('Stamp history');
    await expect
      .poll(() => device.page.evaluate(() => window.events.findLast(({ reason }) => reason)))
      .toMatchObject({ name: 'navigateTo', plugin: { id: plugin.appid, version: '1.2.0' } });
  });

  await test.step('a takedown ends it at once, also for a later start offline', async () => {
    await visit(desk, `${plugin.path}/plugins`);
    await expect(desk.getByRole('row', { name: /Tea counter 1\.0\.0.*\^1\.0\.0/ })).toBeVisible();
    await expectAccessible(desk);

    const dialog = await openDialog(desk, 'Take down 1.2.0');
    await expect(dialog).toContainText('1 live or staged program loses the plug-in');
    await dialog.getByLabel('Reason').fill('Miscounts');
    await confirm(desk, 'Take down');

    await device.update();
    await expect(absence).toBeVisible();
    await tap('Buy a tea');
    await expect(screen.getByText('Tea bought, without a stamp.')).toBeVisible();

    await device.restart();
    await device.context.setOffline(true);
    expect(await device.open()).toBe('opened');
    await expect(absence).toBeVisible();
    await tap('Menu');
    await expect(screen.getByText('Oolong')).toBeVisible();

    await visit(page, `${host.path}/plugins`);
    await expect(page.getByRole('row', { name: /Stamp card.*1\.2\.0.*Taken down/ })).toBeVisible();
  });

  await test.step('a takedown of all of it counts the host, whose way back is warned of', async () => {
    await visit(desk, plugin.path);
    await expect(await openDialog(desk, 'Take down as admin')).toContainText(
      '1 live or staged program loses the plug-in, and its team is told',
    );

    await host.addVersion('2.0.0', 'live');
    await visit(page, host.path);
    await expect(await openDialog(page, 'Roll back to 1.0.0')).toContainText(
      'Stamp card 1.2.0 has been taken down',
    );
    await expectAccessible(page);
  });
});
