import { eq, sql } from 'drizzle-orm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Formatter, Rsa } from 'wechatpay-axios-plugin';
import { z } from 'zod';
import { addMerchant } from '@/server/commerce/standard-pay/testing/merchant';
import { appRouter } from '@/server/entry/trpc/router';
import { programDomains } from '@/server/publishing/domains/tables';
import { systemActor } from '@/server/tenancy/access/actor';
import { idMakers, sampleInput } from '@/server/tenancy/access/testing/sample-input';
import { transact } from '@/server/tenancy/access/transact';
import { addMember } from '@/server/tenancy/members/add-member';
import { addConnectedTenant, userTokenFor } from '@/server/testing/connected-tenant';
import { serveTrpc, signInAs } from '@/server/testing/console-client';
import { launch } from '@/server/testing/events';
import { addPerson, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { signCall } from '@/server/workflow/backend/signature';
import { anyBadValue, edgesOf, fieldsOf, nested, withValue } from './testing/bad-values';

/*
 * Walks the real router and the real route table, as someone who may use all of it, and spoils one
 * field of a valid input at a time. `BAD_INPUT_SEED` and `BAD_INPUT_RUNS` search further.
 */

const seed = Number(process.env.BAD_INPUT_SEED ?? 1);
const runs = Number(process.env.BAD_INPUT_RUNS ?? 6);

/** Processor time, which a busy machine does not stretch. Hashing a password takes a tenth of it. */
const stallMicroseconds = 3_000_000;

const { platform, gateway, url, logLines } = await startTestPlatform();
const { endpoint } = await serveTrpc(platform);

const home = await addConnectedTenant(platform);
const usualMakers = await idMakers(platform, home);
const makers = {
  ...usualMakers,
  sessionId: () => 'ses_1',
  deviceId: () => 'device',

  /** Verifying a domain calls it, so it must be on loopback. */
  async domainId() {
    const id = await usualMakers.domainId();
    const onLoopback = { pattern: sql`${programDomains.pattern} || '.localhost'` };
    await platform.db.update(programDomains).set(onLoopback).where(eq(programDomains.id, id));
    return id;
  },
};
const merchant = await addMerchant(platform, url);

const person = await addPerson(platform, 'Everything', { platformAdmin: true });
await transact(platform, systemActor, async (write) => {
  await addMember(write, { superappId: home.superappId, teamId: null }, person, 'admin');
  await addMember(write, { superappId: home.superappId, teamId: home.teamId }, person, 'owner');
});
const { cookie } = await signInAs(platform, person);
const apiToken = await tokenFor(platform, person);
const userToken = await userTokenFor(home.config);

/** Resolves with the status. It fails on a fault, a cut connection or a stall. */
async function request(address, { method = 'POST', headers, body }) {
  const label = `${method} ${address.slice(0, 300)} ${body?.slice(0, 300) ?? ''}`;
  const before = process.cpuUsage();
  logLines.length = 0;

  // Node itself refuses an address of over 16 KB.
  const response = await fetch(address.slice(0, 15_000), {
    method,
    body,
    headers: { 'content-type': 'application/json', ...headers },
  });
  await response.arrayBuffer().catch(() => expect.soft(label).toBe('not cut off'));

  // The partners' APIs answer a fault with 200, so the log is asked too.
  const faults = logLines.filter((line) => line.includes('A request failed'));
  expect.soft(faults, label).toEqual([]);
  expect.soft(response.status, label).not.toBe(500);
  expect.soft(process.cpuUsage(before).user, label).toBeLessThan(stallMicroseconds);
  return response.status;
}

/** What a path or a query holds for each field. */
function textsOf(input, { paths, value }) {
  const text = /^"/.test(value) ? JSON.parse(value).toWellFormed() : value;
  const spoilt = paths.filter((path) => path.length === 1).map(([name]) => [name, text]);
  return { ...input, ...Object.fromEntries(spoilt) };
}

const pathOf = (pattern, texts) =>
  pattern.replace(/:(\w+)/g, (_, name) => encodeURIComponent(texts[name] ?? 'x'));

const schemaOf = ({ input }) => z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' });

function ofOperation(operation) {
  return {
    needsEntry: !['nothing', 'sign-in', 'user-token'].includes(operation.needs),
    fields: fieldsOf(schemaOf(operation)),
    sample: () => sampleInput(operation, makers),
  };
}

/** For a route that declares no schema. */
function ofSample(input) {
  const names = Object.entries(input).flatMap(([name, value]) => [
    [name],
    ...(typeof value === 'object' ? Object.keys(value).map((inner) => [name, inner]) : []),
  ]);
  const schema = (name) => (/time|At$/.test(name) ? { format: 'date-time' } : {});

  return {
    fields: names.map((path) => ({ path, schema: schema(path[0]) })),
    sample: () => input,
  };
}

const procedures = Object.entries(appRouter._def.procedures).map(([name, { _def }]) => ({
  name,
  ...ofOperation(_def.meta.operation),
  send(input, { paths, value }) {
    const body = `{"json":${withValue(input, paths, value)}}`;
    const headers = { cookie };

    return _def.type === 'query'
      ? request(`${endpoint}/${name}?input=${encodeURIComponent(body)}`, { method: 'GET', headers })
      : request(`${endpoint}/${name}`, { headers, body });
  },
}));

const { appid, secret, openid, keys, config: hostKeys } = merchant;
const { access_token } = await merchant.stableToken();
const { orderId } = await merchant.order();

const partnerInput = {
  ...{ appid, secret, access_token, openid, grant_type: 'client_credential', js_code: 'x' },
  ...{ code: 'x', signature: 'x', sig_method: 'hmac_sha256', scene: 'x', width: 280, page: '' },
  ...{ touser: openid, template_id: 'x', data: { thing1: {} }, env: 0, order_id: 'x' },
};
const hostInput = {
  ...{ orderId, transactionId: 'x', total: 199, currency: 'USD', paidAt: '2027-01-01T00:00:00Z' },
  ...{ refundId: 'x', state: 'succeeded', userId: 'nobody' },
};
const merchantInput = merchant.transaction('order-1', {
  ...{ time_expire: '2027-01-01T00:00:00Z', transaction_id: 'x', out_refund_no: 'refund-1' },
});

function signedAsHost({ method, target, body }) {
  const [applicationId, timestamp] = [hostKeys.superappId, String(Date.now())];
  const call = { direction: 'S2P', method, target, applicationId, timestamp, body };

  return {
    'tc-applicationid': applicationId,
    'tc-timestamp': timestamp,
    'tc-signature': signCall(hostKeys.signingKey, call),
  };
}

function signedAsMerchant({ method, target, body = '' }) {
  const [timestamp, nonce] = [Formatter.timestamp(), Formatter.nonce()];
  const signed = Formatter.request(method, target, timestamp, nonce, body);
  const signature = Rsa.sign(signed, keys.privateKey);

  return {
    authorization: Formatter.authorization(keys.mchid, nonce, signature, timestamp, keys.serialNo),
  };
}

function describeRoute({ method, url: pattern, config = {} }) {
  if (config.openCall) return { ...ofSample(partnerInput), method: config.openCall.method };
  if (config.hostCall) return { ...ofSample(hostInput), method, sign: signedAsHost };
  if (config.merchantCall) return { ...ofSample(merchantInput), method, sign: signedAsMerchant };
  if (!config.operation) return { ...ofSample({ appid, hash: 'x', lang: 'en' }), method };

  const token = pattern.startsWith('/device/') ? userToken : apiToken;
  const takesToken = config.operation.needs !== 'platform-admin';
  const sign = () => (takesToken ? { authorization: `Bearer ${token}` } : { cookie });
  return { ...ofOperation(config.operation), method, sign };
}

const routes = gateway.routeTable
  .filter(({ method }) => method !== 'HEAD' && method !== 'OPTIONS')
  .map((route) => {
    const { method, sign, ...described } = describeRoute(route);

    return {
      name: `${method} ${route.url}`,
      ...described,
      send(input, spoil) {
        const texts = textsOf(input, spoil);
        const isRead = method === 'GET';
        const query = isRead ? `?${new URLSearchParams(texts)}` : '';
        const target = pathOf(route.url, texts) + query;
        const body = isRead ? undefined : withValue(input, spoil.paths, spoil.value);

        return request(url + target, { method, body, headers: sign?.({ method, target, body }) });
      },
    };
  });

/** Each field's own edges, the same edge at both ends of a range, and then seeded picks. */
function spoilsOf({ name, fields }) {
  const range = fields.filter((field) => field.name === 'from' || field.name === 'to');
  const edges = [...fields.map((field) => [field]), ...(range.length > 0 ? [range] : [])].flatMap(
    (group) => edgesOf(group[0]).map((value) => ({ paths: group.map(({ path }) => path), value })),
  );

  const path = fc.constantFrom(...fields.map((field) => field.path), ['unknown']);
  const picks = fc.record({ paths: fc.tuple(path), value: anyBadValue });
  const ownSeed = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) | 0, seed);

  return [...edges, ...fc.sample(picks, { seed: ownSeed, numRuns: runs })];
}

test.for([...procedures, ...routes])(
  '$name takes bad input with no fault or stall',
  async (entryPoint) => {
    const input = await entryPoint.sample();
    for (const spoil of spoilsOf(entryPoint)) await entryPoint.send(input, spoil);

    // Without this, an entry point that turned every call away unread would pass.
    const status = await entryPoint.send(await entryPoint.sample(), { paths: [], value: '' });
    if (entryPoint.needsEntry) expect([401, 403, 404]).not.toContain(status);
  },
);

test('a bad event of any shape is rejected without a fault', async () => {
  const names = ['id', 'type', 'at', 'version', 'start', 'durationMs', 'path', 'message', 'stack'];
  const type = fc.constantFrom('launch', 'page', 'crash');
  const picks = fc.tuple(type, fc.constantFrom(...names), anyBadValue);

  for (const [kind, name, value] of fc.sample(picks, { seed, numRuns: 20 * runs })) {
    const input = { deviceId: 'device', events: [launch({ type: kind, path: 'home' })] };
    const body = withValue(input, [['events', 0, name]], value);

    const status = await request(`${url}/device/v1/programs/${appid}/events`, { body });
    expect([200, 400, 413]).toContain(status);
  }
});

async function post(address, body, headers) {
  const sent = { 'content-type': 'application/json', ...headers };
  const response = await fetch(address, { method: 'POST', body, headers: sent });
  return { status: response.status, ...(await response.json()) };
}

test.for([
  [nested(31), 401, 'user_token_required'],
  [nested(32), 400, 'json_too_deep'],
  [nested(500_000), 400, 'json_too_deep'],
  [JSON.stringify(`\\"${nested(100)}`), 401, 'user_token_required'],
  [JSON.stringify(Array(49_990).fill(0)), 401, 'user_token_required'],
  [JSON.stringify(Array(50_000).fill(0)), 413, 'json_too_large'],
])('depth and size are refused before the caller is known (%#)', async ([value, status, code]) => {
  const body = `{"method":"requestVirtualPayment","signData":${value}}`;

  expect(await post(`${url}/device/v1/programs/${appid}/virtual-payments`, body)).toMatchObject({
    status,
    error: { code },
  });
});

test.for([
  [`{"json":${nested(8000)}}`, 'json_too_deep'],
  [JSON.stringify({ json: { email: 'x'.repeat(5 * 2 ** 20) } }), 'body_too_large'],
  [
    JSON.stringify({
      json: { a: 2 ** 31 },
      meta: { values: { a: [['typed-array', 'Int8Array']] } },
    }),
    'bad_request',
  ],
])('the console refuses what a stranger must not make it build (%#)', async ([body, reason]) => {
  const { error } = await post(`${endpoint}/mail.requestReset`, body);

  expect(error.json.data.reason).toBe(reason);
});

test.for(['0000', '0001', '9999'])('the year %s is refused by name', async (year) => {
  const address = `${url}/api/v1/programs/${home.appid}/analytics/summary?to=${year}-01-01T00:00:00Z`;
  const response = await fetch(address, { headers: { authorization: `Bearer ${apiToken}` } });

  expect((await response.json()).error.fields).toEqual({ to: 'Use a year from 1000 to 9998.' });
});
