import { expect, test } from 'vitest';
import { getProgram, listPrograms } from '@/server/admin/overviews/read-programs';
import { SECOND } from '@/server/core/clock';
import { sendTestPush } from '@/server/devices/push/configure-push';
import { pushEvent, withChannel } from '@/server/devices/push/testing/channel';
import { startWorker } from '@/server/entry/jobs/worker';
import { attemptWaiting } from '@/server/testing/deliveries';
import { addTeam, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { attemptDelivery } from './attempt-delivery';
import { listProgramDeliveries, replayDelivery } from './manage-deliveries';

const { platform } = await startTestPlatform();

test('a push is tried three times with each attempt logged, and can be replayed', async () => {
  const tenant = await withChannel(platform, { mode: 'plain' });
  tenant.peer.answer = (_, response) => void response.writeHead(503).end('Down for repairs');
  const deliveryId = await pushEvent(platform, tenant);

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
  const tenant = await withChannel(platform);
  const { appid, developer } = tenant;
  const failing = async () =>
    (await listProgramDeliveries(platform, developer, { appid, status: 'failing' })).items;
  tenant.peer.answer = () => 'no';
  const id = await pushEvent(platform, tenant);
  await sendTestPush(platform, developer, tenant);
  expect(await failing()).toEqual([]);

  await attemptWaiting(platform, tenant);
  expect(await failing()).toMatchObject([{ id }]);

  tenant.peer.answer = () => '';
  await attemptWaiting(platform, tenant);
  expect(await failing()).toEqual([]);
});

test('a program counts its own failing deliveries, by itself and in both lists', async () => {
  const tenant = await withChannel(platform);
  const { appid, admin, superappId, teamId } = tenant;
  const other = await addTeam(platform, superappId);

  async function expectFailing(count) {
    const countsIn = async (placeId) => {
      const { items } = await listPrograms(platform, admin, { placeId });
      return Object.fromEntries(items.map((row) => [row.appid, row.failingDeliveries]));
    };

    expect((await getProgram(platform, admin, { appid })).failingDeliveries).toBe(count);
    expect(await countsIn(teamId)).toEqual({ [appid]: count });
    expect(await countsIn(superappId)).toEqual({ [appid]: count, [other.appid]: 0 });
  }

  tenant.peer.answer = () => 'no';
  const deliveryId = await pushEvent(platform, tenant);
  await sendTestPush(platform, tenant.developer, tenant);
  await expectFailing(0);

  // While it is retried, and once it has run out of retries.
  while ((await attemptWaiting(platform, tenant)).length > 0) await expectFailing(1);
  expect((await tenant.read(deliveryId)).status).toBe('failed');

  tenant.peer.answer = () => '';
  await replayDelivery(platform, tenant.developer, { deliveryId });
  await attemptWaiting(platform, tenant);
  await expectFailing(0);
});

test("a partner that hangs does not hold up another's deliveries", async () => {
  const [slow, healthy] = [await withChannel(platform), await withChannel(platform)];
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
