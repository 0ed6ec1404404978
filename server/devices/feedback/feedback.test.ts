import { expect, test } from 'vitest';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { getRequest, listRequests } from '@/server/admin/overviews/read-requests';
import { DAY } from '@/server/core/clock';
import { addStagedTenant } from '@/server/publishing/releases/testing/staged-tenant';
import { listQueue } from '@/server/publishing/submissions/read-queue';
import { rotateSuperappKey } from '@/server/tenancy/keys/superapp-keys';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { send } from '@/server/testing/http';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { withdrawRequest } from '@/server/workflow/review/settle-request';
import { decideCase } from './feedback-case';
import { getFeedbackSummary, listComplaints, listRatings } from './read-feedback';
import { complaints } from './tables';

const { platform, url } = await startTestPlatform();

async function addShop() {
  const tenant = await addConnectedTenant(platform);
  const { appid, superappId, reviewer } = tenant;
  await addVersion(platform, tenant, '1.0.0', 'live');

  const program = `${url}/device/v1/programs/${appid}`;
  const waiting = { placeId: superappId, type: 'feedback', status: 'pending' };

  return {
    ...tenant,
    as: async (user, path, body) =>
      (await send(program + path, { token: mintUserToken(tenant.config, user), body })).json,
    cases: async () => (await listRequests(platform, reviewer, waiting)).items,
    rating: async () =>
      (await send(`${url}/device/v1/superapps/${superappId}/catalog`)).json.items[0].rating,
    manifest: async () => (await send(`${program}/manifest`)).json.manifest,
  };
}

test('a user has one rating, and a run of poor ones reaches the inbox once', async () => {
  const shop = await addShop();
  const rate = (user, stars, text) => shop.as(user, '/rating', { stars, text });
  expect(await shop.rating()).toBeNull();

  await Promise.all([rate('a', 1), rate('a', 1), rate('b', 4), rate('c', 3)]);
  await rate('a', 5, '<i>Good</i> 100%');
  await rate('c', null);
  expect(await shop.rating()).toEqual({ average: 4.5, count: 2 });
  expect(await shop.as('a', '/rating')).toEqual({ rating: { stars: 5, text: '<i>Good</i> 100%' } });
  expect((await rate('a', 6)).error.message).toContain('stars');

  const { items } = await listRatings(platform, shop.analyst, { appid: shop.appid, search: '0%' });
  expect(items).toEqual([
    {
      id: expect.any(String),
      stars: 5,
      text: '<i>Good</i> 100%',
      version: '1.0.0',
      createdAt: expect.any(Date),
    },
  ]);

  for (let n = 0; n < 17; n++) await rate(`poor ${n}`, 1);
  expect(await shop.cases()).toEqual([]);
  await Promise.all([rate('x', 1), rate('y', 1)]);
  const [opened, ...others] = await shop.cases();
  expect([opened.title, others]).toEqual(['Test shop', []]);

  await decideCase(platform, shop.reviewer, {
    requestId: opened.id,
    outcome: 'dismiss',
    reason: 'A campaign.',
  });
  await rate('z', 1);
  expect(await shop.cases()).toEqual([]);
  expect(await getFeedbackSummary(platform, shop.developer, shop)).toMatchObject({
    count: 22,
    latestCase: { status: 'rejected' },
  });
});

test('complaints make one case, reach the team, and can lead to a takedown', async () => {
  const shop = await addShop();
  const { appid, developer, reviewer, admin } = shop;
  const complain = (user, text) => shop.as(user, '/complaints', { category: 'fraud', text });
  const refusalOf = (attempt) => attempt.catch(({ code }) => code);

  await Promise.all([complain('a', 'One'), complain('b', 'Two')]);
  await complain('a', 'One, again');
  const [{ id: requestId }, ...others] = await shop.cases();

  expect(others).toEqual([]);
  expect((await listQueue(platform, reviewer, shop)).waiting.others).toEqual([
    { type: 'feedback', count: 1 },
  ]);
  expect(
    (await listComplaints(platform, developer, { appid })).items.map(({ text }) => text).sort(),
  ).toEqual(['One', 'One, again', 'Two']);
  expect((await listNotifications(platform, developer, {})).items[0]).toMatchObject({
    params: { type: 'feedback' },
  });
  expect((await getRequest(platform, reviewer, { requestId })).requestedBy).toBeNull();

  const takeDown = { requestId, outcome: 'take_down', reason: 'Fraud.' };
  expect(await refusalOf(withdrawRequest(platform, developer, { requestId }))).toBe(
    'not_yours_to_withdraw',
  );
  expect(await refusalOf(decideCase(platform, reviewer, takeDown))).toBe('role_too_weak');
  expect((await shop.manifest()).status).toBe('live');

  await decideCase(platform, admin, takeDown);
  expect((await shop.manifest()).status).toBe('taken_down');
  expect((await complain('a', 'Three')).error.code).toBe('complained_lately');

  await platform.db.update(complaints).set({ createdAt: new Date(Date.now() - 8 * DAY) });
  await complain('a', 'Three');
  expect(await shop.cases()).toHaveLength(1);
});

test('a complaint that is sent twice is kept once, and one user has at most ten in a case', async () => {
  const shop = await addShop();
  const complain = (text) => shop.as('a', '/complaints', { category: 'payment', text });

  const [first, repeated] = await Promise.all([
    complain('Charged twice'),
    complain('Charged twice'),
  ]);
  expect(repeated.id).toBe(first.id);

  for (let n = 2; n <= 10; n++) await complain(`Complaint ${n}`);
  expect((await complain('One more')).error.code).toBe('too_many_complaints');
  expect((await listComplaints(platform, shop.developer, shop)).items).toHaveLength(10);
});

test('feedback is filed under the version that ran', async () => {
  const tenant = await addStagedTenant(platform);
  const { appid, superappId, admin, developer } = tenant;
  await tenant.play('1.1.0', 1);

  const key = await rotateSuperappKey(platform, admin, { superappId, purpose: 'user_token' });
  const cases = [
    ['named', '1.1.0', '1.1.0'],
    ['1.1.0-0', undefined, '1.1.0'],
    ['unseen', undefined, '1.0.0'],
    ['invented', '<b>9</b>', '1.0.0'],
  ];

  for (const [user, version] of cases) {
    const token = mintUserToken({ superappId, userTokenSecret: key.secret }, user);
    const body = { stars: 3, category: 'broken', text: user, version };

    for (const path of ['rating', 'complaints']) {
      await send(`${url}/device/v1/programs/${appid}/${path}`, { token, body });
    }
  }

  for (const list of [listRatings, listComplaints]) {
    const { items } = await list(platform, developer, { appid });
    expect(Object.fromEntries(items.map(({ text, version }) => [text, version]))).toEqual(
      Object.fromEntries(cases.map(([user, , filed]) => [user, filed])),
    );
  }
});
