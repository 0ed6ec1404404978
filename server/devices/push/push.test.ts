import { decrypt, encrypt, getSignature } from '@wecom/crypto';
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { attemptWaiting } from '@/server/testing/deliveries';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { getPushChannel, sendTestPush, switchPushChannel } from './configure-push';
import { formatPush } from './push-format';
import { aesKey, pushEvent, token, withChannel, withdrawConsent } from './testing/channel';

const { platform } = await startTestPlatform();

const readXml = (text) => new XMLParser({ parseTagValue: false }).parse(text, true).xml;

async function pushTest(tenant, answer) {
  tenant.peer.answer = answer;
  const { deliveryId } = await sendTestPush(platform, tenant.developer, tenant);
  await attemptWaiting(platform, tenant);
  return tenant.read(deliveryId);
}

test('a channel is saved only if its address passes the handshake', async () => {
  const tenant = await withChannel(platform, { mode: 'plain' });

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
      const tenant = await withChannel(platform, { mode, format });
      const { status, attempts } = await pushTest(tenant, () => 'success');
      expect(status).toBe('delivered');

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
      expect(attempts[0].request.plainBody).toBe(mode === 'safe' ? message : undefined);
      expect(query.msg_signature).toBe(getSignature(token, query.timestamp, query.nonce, Encrypt));
      expect([id, read(message)]).toMatchObject([
        tenant.appid,
        { ...event, FromUserName: query.openid },
      ]);
    },
  );

  test('a reply acknowledges only if it says so, and an encrypted one only if it is signed', async () => {
    const tenant = await withChannel(platform, { format });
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

test('while the channel is off, an ordinary event is dropped and a withdrawal of consent waits', async () => {
  const tenant = await withChannel(platform);
  await switchPushChannel(platform, tenant.owner, { ...tenant, enabled: false });

  expect(await pushEvent(platform, tenant)).toBeUndefined();

  const deliveryId = await withdrawConsent(platform, tenant);
  await attemptWaiting(platform, tenant);
  expect(await tenant.read(deliveryId)).toMatchObject({
    status: 'retrying',
    attempts: [{ request: null }],
  });

  await switchPushChannel(platform, tenant.owner, { ...tenant, enabled: true });
  expect((await tenant.read(deliveryId)).status).toBe('pending');
});
