import { expect, test } from 'vitest';
import { rotateSuperappKey } from '@/server/tenancy/keys/superapp-keys';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { startPeer } from '@/server/testing/peer';
import { startTestPlatform } from '@/server/testing/test-platform';
import { updateBackend } from './backend-settings';

const { platform } = await startTestPlatform();

test('a backend that answers 40101 when it cannot decrypt is tried with the older data key', async () => {
  const tenant = await addConnectedTenant(platform);
  const { superappId, admin, backend, config } = tenant;

  // The example backend, with the code that Tencent's sample has for it.
  const relay = await startPeer(platform, async ({ path, headers, body }) => {
    const signed = Object.entries(headers).filter(([name]) => name.startsWith('tc-'));
    const reply = await (
      await fetch(backend.url + path, { method: 'POST', headers: signed, body })
    ).json();
    return reply.returnCode === '40001' ? { ...reply, returnCode: '40101' } : reply;
  });
  await updateBackend(platform, admin, { superappId, url: relay.url });

  const rotate = (purpose) =>
    rotateSuperappKey(platform, admin, { superappId, purpose, overlapHours: 1 });
  const logIn = async () => (await tenant.device('/login', {})).status;

  await rotate('backend_data');
  expect(await logIn()).toBe(200);

  const { secret } = await rotate('backend_signing');
  expect(await logIn()).toBe(200);
  config.signingKey = secret;
  expect(await logIn()).toBe(200);

  config.dataKey = 'x'.repeat(32);
  expect(await logIn()).toBe(502);
});
