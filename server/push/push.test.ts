import { decrypt, encrypt, getSignature } from '@wecom/crypto';
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { SECOND } from '@/server/clock';
import { attemptDelivery } from '@/server/deliveries/attempt-delivery';
import {
  getDelivery,
  listProgramDeliveries,
  replayDelivery,
} from '@/server/deliveries/manage-deliveries';
import { startWorker } from '@/server/jobs/worker';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { startPeer } from '@/server/testing/peer';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { getPushChannel, savePushChannel, sendTestPush, switchPushChannel } from './configure-push';
import { formatPush } from './push-format';

const { platform } = await startTestPlatform();

const token = 'PartnerToken';
const aesKey = 'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFG';
const readXml = (text) => new XMLParser({ parseTagValue: false }).parse(text, true).xml;

async function withChannel(settings = {}) {
  const tenant = await addConnectedTenant(platform);
  const peer = await startPeer(platform, ({ query }) =>
    query.signature === getSignature(token, query.timestamp, query.nonce, '')
      ? query.echostr
      : 'forged',
  );
  const save = (more) =>
    savePushChannel(platform, tenant.owner, {
      ...tenant,
      url: `${peer.url}/push?site=1`,
      token,
      aesKey,
      ...more,
    });

  await save(settings);
  return {
    ...tenant,
    peer,
    save,
    read: (deliveryId) => getDelivery(platform, tenant.developer, { deliveryId }),
  };
}

async function pushTest(tenant, answer) {
  tenant.peer.answer = answer;
  const { deliveryId } = await sendTestPush(platform, tenant.developer, tenant);
  await attemptWaiting(platform, tenant);
  return tenant.read(deliveryId);
}

async function withdrawConsent(tenant) {
  for (const granted of [true, false])
    await tenant.device('/consents', { scope: 'phone', granted });
  return (await listProgramDeliveries(platform, tenant.developer, tenant)).items[0]?.id;
}

test('a channel is saved only if its address passes the handshake', async () => {
  const tenant = await withChannel({ mode: 'plain' });

  await expect(tenant.save({ token: 'Other', mode: 'safe' })).rejects.toThrow('not the echostr');
  expect((await getPushChannel(platform, tenant.owner, tenant)).mode).toBe('plain');

  await tenant.save({ token: '', aesKey: '', mode: 'safe' });
  expect((await auditOf(platform, tenant.appid))[0]).toMatchObject({
    before: { mode: 'plain' },
    after: { mode: 'safe', secretsChanged: false },
  });
});

describe.for(['json', 'xml'])('in %s', (format) => {
  const read = format === 'json' ? JSON.parse : readXml;
  const event = { MsgType: 'event', Event: 'debug_demo', debug_str: 'hello world' };

  test.for(['plain', 'compatible', 'safe'])(
    '@wecom/crypto accepts a push in %s mode',
    async (mode) => {
      const tenant = await withChannel({ mode, format });
      expect((await pushTest(tenant, () => 'success')).status).toBe('delivered');

      const { query, body } = tenant.peer.requests.at(-1);
      const { Encrypt, ...visible } = read(body);
      expect(query).toMatchObject({
        site: '1',
        signature: getSignature(token, query.timestamp, query.nonce, ''),
      });

      if (mode === 'safe') expect(Object.keys(visible)).toEqual(['ToUserName']);
      else expect(visible).toMatchObject(event);
      if (mode === 'plain') return expect(Encrypt).toBeUndefined();

      const { message, id } = decrypt(aesKey, Encrypt);
      expect(query.msg_signature).toBe(getSignature(token, query.timestamp, query.nonce, Encrypt));
      expect([id, read(message)]).toMatchObject([
        tenant.appid,
        { ...event, FromUserName: query.openid },
      ]);
    },
  );

  test('a reply acknowledges only if it says so, and an encrypted one only if it is signed', async () => {
    const tenant = await withChannel({ format });
    const plain = (ErrCode) => formatPush(format, { ErrCode, ErrMsg: 'Said' });
    function sealed(ErrCode, signingToken = token) {
      const Encrypt = encrypt(aesKey, plain(ErrCode), tenant.appid);
      return formatPush(format, {
        Encrypt,
        MsgSignature: getSignature(signingToken, 1, 2, Encrypt),
        TimeStamp: 1,
        Nonce: '2',
      });
    }
    const statusFor = async (reply) => (await pushTest(tenant, () => reply)).status;

    for (const reply of ['', plain(0), sealed(0)]) expect(await statusFor(reply)).toBe('delivered');
    for (const reply of [
      plain(9),
      sealed(9),
      sealed(0, 'Other'),
      '<html>Sign in</html>',
      '{}',
      '\0',
    ]) {
      expect(await statusFor(reply), reply).toBe('failed');
    }
  });
});

test('text stays text in XML', () => {
  const text = 'a]]><Event>forged</Event><![CDATA[&b';

  expect(readXml(formatPush('xml', { Note: text }))).toEqual({ Note: text });
});

test('a push is tried three times with each attempt logged, and can be replayed', async () => {
  const tenant = await withChannel({ mode: 'plain' });
  tenant.peer.answer = (_, response) => void response.writeHead(503).end('Down for repairs');
  const deliveryId = await withdrawConsent(tenant);

  const gaps = [];
  while ((await attemptWaiting(platform, tenant)).length > 0) {
    const { nextAttemptAt, attempts } = await tenant.read(deliveryId);
    gaps.push(nextAttemptAt && (nextAttemptAt - attempts[0].at) / SECOND);
  }
  expect(gaps).toEqual([15, 60, null]);

  const { status, attempts } = await tenant.read(deliveryId);
  expect([status, attempts.length]).toEqual(['failed', 3]);
  expect(attempts[0]).toMatchObject({
    request: {
      url: expect.stringContaining('signature=hidden'),
      body: tenant.peer.requests.at(-1).body,
    },
    reply: { status: 503, body: 'Down for repairs' },
    problem: { en: 'The reply has HTTP status 503.' },
  });

  tenant.peer.answer = () => '';
  await replayDelivery(platform, tenant.developer, { deliveryId });
  await attemptDelivery(platform, { deliveryId, turn: 1 });
  expect((await tenant.read(deliveryId)).status).toBe('pending');

  await attemptWaiting(platform, tenant);
  expect((await tenant.read(deliveryId)).status).toBe('delivered');
  expect(new Set(tenant.peer.requests.slice(1).map((request) => request.body)).size).toBe(1);
  expect((await auditOf(platform, deliveryId))[0].action).toBe('delivery.replay');
});

test('a push counts as failing from its first failure until it arrives, and a test never does', async () => {
  const tenant = await withChannel();
  const { appid, developer } = tenant;
  const failing = async () =>
    (await listProgramDeliveries(platform, developer, { appid, status: 'failing' })).items;
  tenant.peer.answer = () => 'no';
  const id = await withdrawConsent(tenant);
  await sendTestPush(platform, developer, tenant);
  expect(await failing()).toEqual([]);

  await attemptWaiting(platform, tenant);
  expect(await failing()).toMatchObject([{ id }]);

  tenant.peer.answer = () => '';
  await attemptWaiting(platform, tenant);
  expect(await failing()).toEqual([]);
});

test('nothing is queued while the channel is off', async () => {
  const tenant = await withChannel();
  await switchPushChannel(platform, tenant.owner, { ...tenant, enabled: false });

  expect(await withdrawConsent(tenant)).toBeUndefined();
});

test("a partner that hangs does not hold up another's deliveries", async () => {
  const [slow, healthy] = [await withChannel(), await withChannel()];
  slow.peer.answer = () => undefined;
  healthy.peer.answer = () => 'success';
  for (let n = 0; n < 30; n++) await sendTestPush(platform, slow.developer, slow);
  const { deliveryId } = await sendTestPush(platform, healthy.developer, healthy);

  const worker = await startWorker(platform);
  try {
    await expect
      .poll(async () => (await healthy.read(deliveryId)).status, { timeout: 20_000 })
      .toBe('delivered');
    const ended = await listProgramDeliveries(platform, slow.developer, {
      ...slow,
      status: 'failed',
    });
    expect(ended.items).toEqual([]);
  } finally {
    await slow.peer.close();
    await worker.stop();
  }
});
