import { describe, expect, test } from 'vitest';
import { listFailedCalls } from '@/server/devices/openserver/call-failures';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { operator, startPeer } from '@/server/testing/peer';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { allowHost } from '@/server/workflow/outbound/allowed-hosts';
import { getBackend, updateBackend } from './backend-settings';
import { testConnection } from './test-connection';

const { platform } = await startTestPlatform();

async function withBackend(answer, options) {
  const tenant = await addConnectedTenant(platform);
  const peer = await startPeer(platform, answer, options);
  await updateBackend(platform, tenant.admin, {
    superappId: tenant.superappId,
    url: `${peer.url}/inner/`,
  });
  return { ...tenant, peer };
}

async function failedStep(tenant) {
  const { steps } = await testConnection(platform, tenant.admin, tenant);
  return steps.find((one) => one.state === 'failed')?.step;
}

const respond = (status, headers) => (_, response) =>
  void response.writeHead(status, headers).end();

describe('a backend that', () => {
  test.for([
    ['answers with a page', () => '<html>', 502, 'backend_bad_reply', 'http'],
    ['answers null', () => 'null', 502, 'backend_bad_reply', 'http'],
    [
      'says "true" as text',
      () => ({ returnCode: '0', data: 'true' }),
      502,
      'backend_bad_reply',
      'reply',
    ],
    ['sends megabytes', () => 'x'.repeat(2 ** 21), 502, 'backend_bad_reply', 'http'],
    [
      'has a fault',
      () => ({ returnCode: '50000', data: true }),
      502,
      'backend_unavailable',
      'reply',
    ],
    ['has another key', () => ({ returnCode: '40101' }), 502, 'backend_unavailable', 'signature'],
    ['gives HTTP 500', respond(500), 502, 'backend_unavailable', 'http'],
    ['redirects', respond(307, { location: '/other' }), 502, 'backend_unavailable', 'http'],
    ['hangs up', (_, response) => void response.destroy(), 502, 'backend_unavailable', 'http'],
  ])('%s fails the login, and the test names the step', async ([, answer, status, code, step]) => {
    const tenant = await withBackend(answer);

    const reply = await tenant.device('/login', {});

    expect([reply.status, reply.json.error.code]).toEqual([status, code]);
    expect(tenant.peer.requests.map((request) => request.path)).toEqual(['/inner/user/checkUser']);
    expect(await failedStep(tenant)).toBe(step);
  });

  test('is dead is explained in the console, and not to the device', async () => {
    const tenant = await withBackend(() => '');
    await tenant.peer.close();

    const { json } = await tenant.device('/login', {});

    expect(json.error).toEqual({
      code: 'backend_unavailable',
      message: expect.not.stringContaining('127.0.0.1'),
    });
    expect((await listFailedCalls(platform, tenant.developer, tenant))[0].cause.en).toContain(
      'ECONNREFUSED',
    );
    expect(await failedStep(tenant)).toBe('connect');
  });

  test("names the user in its refusal does not tell the program's team", async () => {
    const tenant = await withBackend(({ body }) => ({
      returnCode: '50000',
      returnMessage: `No row for ${JSON.parse(body).userId}`,
    }));

    await tenant.device('/login', {});

    const [{ cause }] = await listFailedCalls(platform, tenant.developer, tenant);
    expect(cause.en.trim()).toBe('The other side answered with code 50000.');
  });

  test('hangs or drips times out, and holds up nobody else meanwhile', async () => {
    let calls = 0;
    const slow = await withBackend((_, response) => void (calls++ % 2 && response.write('{')));
    const healthy = await addConnectedTenant(platform);

    let ended = 0;
    const stuck = Array.from({ length: 40 }, () =>
      slow.device('/login', {}).finally(() => ended++),
    );
    await expect.poll(() => calls, { timeout: 10_000 }).toBe(40);

    expect(await healthy.logIn()).toHaveProperty('openid');
    expect(await slow.stableToken()).toHaveProperty('access_token');
    expect(ended).toBe(0);

    const outcomes = (await Promise.all(stuck)).map(
      ({ status, json }) => `${status} ${json.error.code}`,
    );
    expect(new Set(outcomes)).toEqual(new Set(['504 backend_timeout']));
    expect((await listFailedCalls(platform, slow.developer, slow))[0].cause.en).toContain(
      'within 4 s',
    );
  });
});

describe('the connection test', () => {
  test('passes on the example backend, until the address changes', async () => {
    const tenant = await addConnectedTenant(platform);
    const testedAt = async () => (await getBackend(platform, tenant.admin, tenant)).testedAt;

    expect(await testConnection(platform, tenant.admin, tenant)).toMatchObject({
      ok: true,
      problem: null,
    });
    expect(await testedAt()).toBeInstanceOf(Date);

    await updateBackend(platform, tenant.admin, { superappId: tenant.superappId, url: ' ' });
    expect(await testedAt()).toBeNull();
    expect((await tenant.device('/login', {})).json.error.code).toBe('backend_not_configured');
  });

  test('catches a backend that checks no signature', async () => {
    expect(await failedStep(await withBackend(() => ({ returnCode: '0', data: false })))).toBe(
      'forgery',
    );
  });

  test('stops at missing settings, a private address and a wrong certificate', async () => {
    expect(await failedStep(await addTenant(platform))).toBe('settings');
    expect(await failedStep(await withBackend(() => '', { use: null }))).toBe('address');

    const tenant = await withBackend(() => '', { tls: true });
    const otherName = `https://other.localhost:${tenant.peer.port}`;
    await allowHost(platform, operator, { host: otherName, use: 'backend' });
    await updateBackend(platform, tenant.admin, { superappId: tenant.superappId, url: otherName });
    expect(await failedStep(tenant)).toBe('tls');
  });
});
