import { expect, test } from 'vitest';
import { HOUR } from '@/server/core/clock';
import { simulateVersion } from '@/server/devices/distribution/preview-grants';
import { addProgramDomains } from '@/server/publishing/domains/program-domains';
import { send } from '@/server/testing/http';
import { startPeer } from '@/server/testing/peer';
import { addSeller, hmac, program } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';

const { platform, url, clock } = await startTestPlatform();
const seller = await addSeller(platform);
const versionId = await addVersion(platform, seller, '1.0.0');

async function testerFor(person, appid = seller.appid) {
  const { token } = await simulateVersion(platform, person, { versionId });
  return async (path, body = {}) =>
    (await send(`${url}/device/v1/programs/${appid}${path}`, { body, token: `preview.${token}` }))
      .json;
}

const tester = await testerFor(seller.developer);

test('the proxy passes bytes to listed domains only, for previews only, and never to a private host', async () => {
  const cookies = ['pair=a,b=c', 'sid=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT'];
  const site = await startPeer(
    platform,
    ({ body }, response) =>
      void response.writeHead(302, { location: '/next', 'set-cookie': cookies }).end(body),
    { tls: true },
  );
  const unallowed = await startPeer(platform, () => 'reached', { tls: true, use: null });
  const request = {
    kind: 'request',
    method: 'PUT',
    url: site.url,
    body: btoa('sent'),
    headers: { Host: 'other', 'X-Own': '1', Cookie: 'sid=0' },
  };

  expect((await tester('/proxy', request)).error.code).toBe('not_a_program_domain');
  await addProgramDomains(platform, seller.developer, {
    ...seller,
    kinds: ['request'],
    domains: `${site.url} ${unallowed.url}`,
  });

  expect(await tester('/proxy', request)).toMatchObject({
    status: 302,
    headers: { location: '/next' },
    cookies,
    body: btoa('sent'),
  });
  expect(site.requests).toMatchObject([
    { method: 'PUT', headers: { host: new URL(site.url).host, 'x-own': '1', cookie: 'sid=0' } },
  ]);

  expect((await tester('/proxy', { ...request, url: unallowed.url })).error.code).toBe(
    'private_address',
  );
  expect((await seller.device('/proxy', request)).json.error.code).toBe('previews_only');
});

test('a test user logs in without the superapp, and makes sandbox orders only', async () => {
  const live = await seller.order();
  await seller.backend.close();

  const { openid, session_key } = await seller.exchange((await tester('/login')).code);
  const reviewers = await seller.exchange(
    (await (await testerFor(seller.reviewer))('/login')).code,
  );
  expect(new Set([openid, reviewers.openid, seller.openid]).size).toBe(3);

  function order(env) {
    const body = seller.signed({ env }, program);
    return tester('/virtual-payments', { ...body, signature: hmac(session_key, body.signData) });
  }
  expect((await order(0)).errMsg).toContain('sandbox orders only');

  const sandbox = await order(1);
  expect((await tester(`/orders/${live.orderId}/pay`)).error.code).toBe('not_found');
  await tester(`/orders/${sandbox.orderId}/pay`);
  expect((await seller.read(sandbox)).status).toBe('paid');
});

test("a preview's token is good for its own program, for two hours", async () => {
  const elsewhere = await testerFor(seller.developer, (await addSeller(platform)).appid);
  expect((await elsewhere('/login')).error.code).toBe('preview_spent');

  clock.advance(2 * HOUR);
  expect((await tester('/login')).error.code).toBe('preview_spent');
});
