import WechatApi from 'co-wechat-api';
import jsQR from 'jsqr';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { HOUR } from '@/server/core/clock';
import { addProgramTemplate } from '@/server/devices/messages/program-templates';
import { createLibraryTemplate } from '@/server/devices/messages/template-library';
import { addConnectedTenant, userOne } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { send } from '@/server/testing/http';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { updateBackend } from '@/server/workflow/backend/backend-settings';

const { platform, url, clock } = await startTestPlatform();
const tenant = await addConnectedTenant(platform);
const { appid, superappId, admin, developer } = tenant;

await addVersion(platform, tenant, '1.0.0', 'live');
await updateBackend(platform, admin, { superappId, launchLink: 'sample://open?from=qr' });

const library = await createLibraryTemplate(platform, admin, {
  superappId,
  title: 'Ready',
  kind: 'one_time',
  fields: [{ label: 'Order', type: 'thing' }],
});
const template = { appid, libraryId: library.id, keys: ['thing1'], purpose: 'Pick-up' };
const { id: templateId } = await addProgramTemplate(platform, developer, template);

/** The library as published. Each of its addresses is moved to our server before the first call. */
function clientAt(mount, secret = tenant.secret) {
  const client = new WechatApi(appid, secret);

  for (const field of Object.keys(client).filter((name) => /prefix$/i.test(name))) {
    client[field] = url + mount + new URL(client[field]).pathname;
  }
  return client;
}

async function scan(image) {
  const { data, info } = await sharp(image)
    .flatten({ background: 'white' })
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return jsQR(new Uint8ClampedArray(data), info.width, info.height).data;
}

test.for(['', '/openserver'])(
  'co-wechat-api logs a user in and sends a message at "%s/"',
  async (mount) => {
    const client = clientAt(mount);
    const code = await tenant.loginCode();

    const { openid, session_key } = await client.code2Session(code);
    expect(Buffer.from(session_key, 'base64')).toHaveLength(16);
    await expect(client.code2Session(code)).rejects.toMatchObject({ code: 40163 });
    await expect(clientAt(mount, 'wrong').getAccessToken()).rejects.toMatchObject({ code: 40125 });

    await tenant.device('/subscriptions', { answers: [{ templateId, answer: 'accept' }] });
    const sendMessage = () =>
      client.sendSubscribeMessage(openid, templateId, 'pages/home/home', {
        thing1: { value: '乌龙茶' },
      });
    const { msgid } = await sendMessage();
    await expect(sendMessage()).rejects.toMatchObject({ code: 43101 });

    await attemptWaiting(platform, tenant);
    expect(tenant.backend.messages.get(String(msgid))).toMatchObject({
      userId: userOne,
      miniAppId: appid,
      fields: [{ key: 'thing1', label: 'Order', value: '乌龙茶' }],
    });
  },
);

test('co-wechat-api gets a code that scans, and renews a dead token by itself', async () => {
  const client = clientAt('');

  const image = await client.getWXACodeUnlimit('id=7&a=#', 'pages/home/home', 300);
  expect(await sharp(image).metadata()).toMatchObject({ format: 'jpeg', width: 300 });
  expect(await scan(image)).toBe(
    `sample://open?from=qr&appid=${appid}&scene=id%3D7%26a%3D%23&page=pages%2Fhome%2Fhome`,
  );

  clock.advance(2 * HOUR);
  const clear = await client.getWXACodeUnlimit(
    'x',
    undefined,
    9999,
    false,
    { r: '0', g: 0, b: 90 },
    true,
  );
  expect(await sharp(clear).metadata()).toMatchObject({
    format: 'png',
    width: 1280,
    hasAlpha: true,
  });
  expect((await sharp(clear).stats()).isOpaque).toBe(false);
  expect(await scan(clear)).toContain('scene=x');
});

test.for([
  [{}, 40169],
  [{ scene: 'x'.repeat(33) }, 40169],
  [{ scene: '50%' }, 40129],
  [{ scene: 'scancode_time=1' }, 85096],
  [{ scene: 'x', page: '/pages/home/home' }, 41030],
  [{ scene: 'x', page: 'pages/none' }, 41030],
  [{ scene: 'x', env_version: 'beta' }, 40097],
])('a code for %j is refused with %d', async ([body, errcode]) => {
  expect((await tenant.withToken('/wxa/getwxacodeunlimit', body)).errcode).toBe(errcode);
});

test('a code whose options are empty texts has their defaults', async () => {
  const token = await clientAt('').ensureAccessToken();
  const body = {
    scene: 'x',
    page: '',
    env_version: '',
    width: '',
    line_color: { r: '', g: '', b: '' },
  };
  const { bytes } = await send(`${url}/wxa/getwxacodeunlimit?access_token=${token.accessToken}`, {
    body,
  });

  expect(await sharp(bytes).metadata()).toMatchObject({ format: 'jpeg', width: 430 });
  expect(await scan(bytes)).toBe(`sample://open?from=qr&appid=${appid}&scene=x`);
});
