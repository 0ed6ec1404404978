import { createHash } from 'node:crypto';
import { compactVerify, createLocalJWKSet } from 'jose';
import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '@/server/core/clock';
import { rollBackProgram } from '@/server/publishing/releases/roll-back-program';
import { takeDownProgram } from '@/server/publishing/releases/take-down-program';
import { getVersion } from '@/server/publishing/versions/read-versions';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { send } from '@/server/testing/http';
import { changeListing } from '@/server/testing/listings';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { grantPreview, revokePreview } from './preview-grants';

const { platform, url, clock, startReplica } = await startTestPlatform();
const device = `${url}/device/v1`;

const ask = ({ appid }, query = '', headers = {}) =>
  send(`${device}/programs/${appid}/manifest?deviceId=d1&${query}`, { headers });

const needing = (minContainerVersion) => ({ 'manifest.json': { minContainerVersion } });
const hashOf = (bytes) => `sha256:${createHash('sha256').update(bytes).digest('hex')}`;

async function liveTenant(files) {
  const tenant = await addTenant(platform);
  await addVersion(platform, tenant, '1.0.0', 'live', files);
  return tenant;
}

async function verified({ superappId }, jws) {
  const keys = createLocalJWKSet((await send(`${device}/superapps/${superappId}/keys`)).json);
  const { payload } = await compactVerify(jws, keys, { algorithms: ['ES256'] });
  return JSON.parse(Buffer.from(payload).toString());
}

describe('a manifest', () => {
  test("is signed with its own superapp's key, and gives the hash of every package", async () => {
    const tenant = await liveTenant({
      'app.json': { pages: ['pages/home/home'], subpackages: [{ root: 'more', pages: ['a'] }] },
      'more/a.js': 'Page({});',
      'more/a.wxml': '<view />',
    });
    const { manifest, jws } = (await ask(tenant)).json;

    expect(await verified(tenant, jws)).toEqual(manifest);
    await expect(verified(await addTenant(platform), jws)).rejects.toThrow('no applicable key');

    expect(manifest.subpackages).toHaveLength(1);
    for (const { bundleUrl, bundleHash, size } of [manifest, ...manifest.subpackages]) {
      const { bytes } = await send(bundleUrl);
      expect([hashOf(bytes), bytes.length]).toEqual([bundleHash, size]);
    }

    const { keys } = (await send(`${device}/superapps/${tenant.superappId}/keys`)).json;
    expect(Object.keys(keys[0]).sort()).toEqual(['alg', 'crv', 'kid', 'kty', 'use', 'x', 'y']);
    expect((await ask(tenant, `kid=${keys[0].kid}`)).status).toBe(200);
    expect((await ask(tenant, 'kid=other')).json.error.code).toBe('unknown_key');
  });

  test('keeps its ETag until it changes or is renewed', async () => {
    const tenant = await liveTenant();
    const first = await ask(tenant);
    const known = { 'if-none-match': first.headers.get('etag') };
    expect((await ask(tenant, '', known)).status).toBe(304);

    await changeListing(platform, tenant, { name: 'Renamed' });
    const second = await ask(tenant, '', known);
    expect(second.json.manifest.revision).toBe(first.json.manifest.revision + 1);

    clock.advance(DAY);
    const third = await ask(tenant, '', { 'if-none-match': second.headers.get('etag') });
    expect(
      Date.parse(third.json.manifest.expiresAt) - Date.parse(second.json.manifest.expiresAt),
    ).toBe(DAY);
  });

  test('tells of a takedown under signature, on every replica', async () => {
    const tenant = await liveTenant();
    const copy = await startReplica();
    const askCopy = async () =>
      (await send(`${copy.url}/device/v1/programs/${tenant.appid}/manifest`)).json;
    const before = (await askCopy()).manifest;

    await takeDownProgram(platform, tenant.developer, tenant);

    await expect
      .poll(async () => (await askCopy()).manifest.status, { timeout: 5000 })
      .toBe('taken_down');
    expect((await verified(tenant, (await ask(tenant)).json.jws)).revision).toBeGreaterThan(
      before.revision,
    );
    expect((await send(before.bundleUrl)).status).toBe(410);
  });
});

describe('an old container', () => {
  const offered = async (tenant, container) => {
    const { manifest } = (await ask(tenant, `containerVersion=${container}`)).json;
    return [manifest.version, manifest.releaseNumber];
  };

  test('gets the newest release that it can run, or is told to update', async () => {
    const tenant = await liveTenant(needing('2.0'));
    await addVersion(platform, tenant, '1.1.0', 'live', needing('2.0'));
    await addVersion(platform, tenant, '2.0.0', 'live', needing('2.10'));

    expect(await offered(tenant, '2.9')).toEqual(['1.1.0', 2]);
    expect(await offered(tenant, '2.10.0')).toEqual(['2.0.0', 3]);
    expect(await offered(tenant, '')).toEqual(['2.0.0', 3]);

    const { status, json } = await ask(tenant, 'containerVersion=1.9.9');
    expect([status, json.error]).toMatchObject([
      426,
      { code: 'container_too_old', minContainerVersion: '2.0.0' },
    ]);
    expect((await ask(tenant, 'containerVersion=new')).status).toBe(400);
  });

  test('never gets a version that was rolled back, nor a lower number', async () => {
    const tenant = await liveTenant(needing('1.0'));
    await addVersion(platform, tenant, '2.0.0', 'live', needing('5.0'));
    await addVersion(platform, tenant, '3.0.0', 'live', needing('1.0'));
    expect(await offered(tenant, '1.0')).toEqual(['3.0.0', 3]);

    await rollBackProgram(platform, tenant.developer, tenant);

    expect(await offered(tenant, '5.0')).toEqual(['2.0.0', 4]);
    expect(await offered(tenant, '1.0')).toEqual(['1.0.0', 4]);
  });
});

describe('a bundle', () => {
  test('is cached for ever and served in ranges', async () => {
    const { bundleUrl, size } = (await ask(await liveTenant())).json.manifest;
    const whole = await send(bundleUrl);
    const part = (range, more) => send(bundleUrl, { headers: { range, ...more } });
    expect(whole.headers.get('cache-control')).toBe('public, max-age=31536000, immutable');

    const middle = await part('bytes=10-19');
    expect([middle.status, middle.headers.get('content-range')]).toEqual([
      206,
      `bytes 10-19/${size}`,
    ]);
    expect(middle.bytes).toEqual(whole.bytes.subarray(10, 20));

    expect((await part('bytes=-5')).bytes).toEqual(whole.bytes.subarray(-5));
    expect((await part('bytes=-999999')).bytes).toEqual(whole.bytes);
    expect((await part('bytes=20-999999')).bytes).toEqual(whole.bytes.subarray(20));
    expect((await part('bytes=0-1', { 'if-range': '"other"' })).status).toBe(200);

    const beyond = await part(`bytes=${size}-`);
    expect([beyond.status, beyond.headers.get('content-range')]).toEqual([416, `bytes */${size}`]);

    const head = await send(bundleUrl, { method: 'HEAD' });
    expect(head.headers.get('content-length')).toBe(String(size));
    expect(
      (await send(bundleUrl, { headers: { 'if-none-match': head.headers.get('etag') } })).status,
    ).toBe(304);
  });

  test('that is unreleased needs a preview grant for its own version', async () => {
    const tenant = await addTenant(platform);
    const { developer, appid } = tenant;
    const versionId = await addVersion(platform, tenant, '1.0.0', 'approved');
    const otherId = await addVersion(platform, tenant, '1.1.0');

    const { facts, sourceHash } = await getVersion(platform, developer, { versionId });
    const address = `${url}/bundles/${appid}/${facts.packages[0].hash}.zip`;
    expect((await ask(tenant)).status).toBe(404);
    expect((await send(address)).status).toBe(404);
    expect((await send(`${device}/icons/${sourceHash}.png`)).status).toBe(404);

    const other = await grantPreview(platform, developer, { versionId: otherId });
    expect((await send(`${address}?preview=${other.token}`)).status).toBe(404);
    await revokePreview(platform, developer, { versionId: otherId, previewId: other.id });
    expect((await send(other.manifestUrl)).json.error.code).toBe('preview_spent');

    const grant = await grantPreview(platform, developer, { versionId });
    const { manifest } = (await send(grant.manifestUrl)).json;
    const bundle = await send(manifest.bundleUrl);
    expect(manifest).toMatchObject({
      status: 'preview',
      releaseNumber: 0,
      bundleHash: hashOf(bundle.bytes),
    });
    expect(bundle.headers.get('cache-control')).toBe('private, no-store');

    clock.advance(HOUR);
    expect((await send(manifest.bundleUrl)).status).toBe(404);
  });
});

test('the update check returns what changed, and names what it cannot serve', async () => {
  const tenant = await liveTenant();
  const foreign = await liveTenant();
  const held = (await ask(tenant)).json.manifest;
  const check = async (...programs) =>
    (await send(`${device}/superapps/${tenant.superappId}/updates`, { body: { programs } })).json;

  expect(await check(held, { id: foreign.appid })).toMatchObject({
    updates: [],
    unavailable: [{ id: foreign.appid, code: 'not_found' }],
  });

  clock.advance(5 * DAY);
  const [renewed] = (await check(held)).updates;
  expect(renewed.manifest.expiresAt > held.expiresAt).toBe(true);

  await addVersion(platform, tenant, '1.1.0', 'live');
  const [update] = (await check(renewed.manifest)).updates;
  expect(await verified(tenant, update.jws)).toMatchObject({ version: '1.1.0', releaseNumber: 2 });

  await takeDownProgram(platform, tenant.developer, tenant);
  const { updates } = await check({ id: tenant.appid, releaseNumber: 2 });
  expect(updates[0].manifest.status).toBe('taken_down');
});

test('the catalog lists live programs by name, with search, category and paging', async () => {
  const tenant = await addTenant(platform);
  const { developer, teamId } = tenant;
  const png = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');

  for (const [name, category] of [
    ['Bus 100%', 'travel'],
    ['Café', 'food'],
    ['Down', 'food'],
  ]) {
    const listing = { teamId, name, category, iconData: png.toString('base64') };
    const { appid } = await createProgram(platform, developer, listing);
    await addVersion(platform, { ...tenant, appid }, '1.0.0', 'live');
    if (name === 'Down') await takeDownProgram(platform, developer, { appid });
  }

  const list = async (query) =>
    (await send(`${device}/superapps/${tenant.superappId}/catalog?${query}`)).json;
  const names = async (query) => (await list(query)).items.map((item) => item.name);

  expect(await names('')).toEqual(['Bus 100%', 'Café']);
  expect(await names('category=food')).toEqual(['Café']);
  expect(await names('search=%25')).toEqual(['Bus 100%']);
  expect(await names('search=CAFÉ')).toEqual(['Café']);

  const first = await list('limit=1');
  expect(await list(`limit=1&cursor=${first.nextCursor}`)).toMatchObject({
    items: [{ name: 'Café', version: '1.0.0' }],
    nextCursor: null,
  });
  expect((await send(first.items[0].iconUrl)).bytes).toEqual(png);
  expect((await list('cursor=nonsense')).error.code).toBe('bad_cursor');
});
