import { expect } from '@playwright/test';
import { test } from '../support/cast';
import { seedProgram } from '../support/programs';
import { channels, openShell, secret } from './support/native-side';
import { pinnedKeys, runStep, shellUrl, stepsPage } from './support/program';

const steps = {
  echo: async () => {
    const { nested } = await wx.echo({ nested: [Uint8Array.of(0, 255).buffer, '</script>\u2028'] });

    return [nested[0] instanceof ArrayBuffer && [...new Uint8Array(nested[0])], nested[1]];
  },
  pose: () => wx.echo({ text: { $bytes: '!' } }),
  abilities: async () => ['echo', 'makePhoneCall', 'requestPayment'].map(wx.canIUse),
};

test('the shell speaks over each channel, and names what is wrong with a message', async ({
  cast,
}) => {
  const { superapp, appid, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live', stepsPage(steps));

  const { context } = await cast.visitor({ viewport: { width: 390, height: 700 } });
  const settings = {
    superappId: superapp.id,
    keys: await pinnedKeys(superapp),
    customApis: ['echo'],
  };

  for (const [name, setUp] of Object.entries(channels)) {
    await test.step(name, async () => {
      const { page, heard, call } = await openShell(context, setUp);

      expect((await call('start', settings)).result.deviceId).toMatch(/^[\w-]{32,}$/);
      await page.getByRole('button', { name: 'Test program' }).first().click();
      expect(await runStep(page, 'echo')).toEqual([[0, 255], '</script>\u2028']);
      expect(heard.find(({ method }) => method === 'call').params).toMatchObject({
        appid,
        options: { nested: [{ $bytes: 'AP8=' }, expect.anything()] },
      });
      expect((await call('back')).result).toEqual({ handled: true });
      expect((await call('back')).result).toEqual({ handled: false });
      expect(heard.filter((one) => one.secret !== secret || one.atrium !== 1)).toEqual([]);
      await page.close();
    });
  }

  const { page, heard, deliver, send, call } = await openShell(context, channels.WebKit);
  const refusal = async (...given) => Object.values((await call(...given)).error).join(': ');

  expect(await refusal('back')).toMatch(/^not_started/);
  expect(await refusal('start', settings, { atrium: 2 })).toMatch(/^unsupported_version.*1.*is 2/);
  await expect(page.getByRole('status')).toContainText('version 1');
  expect(await refusal('start', settings, { secret: 'short' })).toMatch(/^bad_message.*secret/);
  expect(await refusal('start', { ...settings, keys: [] })).toMatch(/^bad_message.*keys/);

  await call('start', settings);
  await expect(page.getByText('version 1')).toBeHidden();
  expect(await refusal('toString')).toMatch(/^unknown_method/);
  expect(await refusal('update', { safeArea: { top: '47' } })).toMatch(/safeArea\.top/);
  expect(await refusal('openLink', { link: 'app://open' })).toMatch(/^bad_link/);

  heard.length = 0;
  await send({ id: 90, method: 'back', secret: `another-${secret}` });
  await send({ id: 91, method: 'start', params: settings, secret: `another-${secret}` });
  await deliver('{"atrium":');
  await expect
    .poll(() => heard)
    .toMatchObject([{ secret, method: 'error', params: { code: 'bad_message' } }]);

  await call('open', { appid });
  expect(await runStep(page, 'pose')).toBe('echo:fail $bytes is a reserved name');
  expect(await runStep(page, 'abilities')).toEqual([true, false, false]);

  await test.step('only the keys that the app gave are trusted', async () => {
    const other = await openShell(context, channels.WebKit);
    const [key] = settings.keys;
    const [{ x, y }] = await pinnedKeys(await cast.superapp());

    await other.call('start', { ...settings, keys: [{ ...key, x, y }] });
    expect((await other.call('open', { appid })).error.code).toBe('bad_signature');
  });

  await test.step('an old WebView asks for an update, and tells the app', async () => {
    await context.addInitScript(() => delete window.OffscreenCanvas);
    const old = await openShell(context, channels.Android);

    await expect(old.page.getByRole('status')).toContainText('Update your phone');
    const { error } = await old.call('start', { ...settings, language: 'zh-CN' });
    expect(error.code).toBe('device_too_old');
    await expect(old.page.getByRole('status')).toContainText('请更新');
  });

  expect((await context.request.get(shellUrl())).headers()['x-frame-options']).toBe('DENY');
});
