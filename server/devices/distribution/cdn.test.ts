import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { setProgramPrice } from '@/server/commerce/items/paid-programs';
import { sampleIcon } from '@/server/entry/demo/sample-archive';
import { versions } from '@/server/publishing/versions/tables';
import { send } from '@/server/testing/http';
import { changeListing } from '@/server/testing/listings';
import { startS3 } from '@/server/testing/s3';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { grantPreview } from './preview-grants';

const cdn = 'https://cdn.example.com';
const { platform, url } = await startTestPlatform({ ...(await startS3()), ATRIUM_CDN_URL: cdn });

const seller = await addSeller(platform);
const { appid, superappId, owner } = seller;
const versionId = await addVersion(platform, seller, '1.0.0', 'live');

const manifestOf = async (query = '') =>
  (await send(`${url}/device/v1/programs/${appid}/manifest${query}`)).json.manifest;

/** What a CDN would be told by its origin. */
const pull = (address, options) => send(url + new URL(address).pathname, options);

test('a free release comes from the bucket, under the address of the CDN', async () => {
  const { bundleUrl, bundleHash } = await manifestOf();
  const { headers, bytes } = await pull(bundleUrl);
  const part = await pull(bundleUrl, { headers: { range: 'bytes=10-19' } });

  expect(new URL(bundleUrl).origin).toBe(cdn);
  expect(headers.get('cache-control')).toContain('public');
  expect(`sha256:${createHash('sha256').update(bytes).digest('hex')}`).toBe(bundleHash);
  expect([part.status, part.bytes]).toEqual([206, bytes.subarray(10, 20)]);
  expect(existsSync(join(platform.settings.dataDir, 'blobs'))).toBe(false);
});

test("the catalog's icons do too", async () => {
  const iconData = await sampleIcon('shop');
  await changeListing(platform, seller, { iconData });
  const [{ iconUrl }] = (await send(`${url}/device/v1/superapps/${superappId}/catalog`)).json.items;

  expect(new URL(iconUrl).origin).toBe(cdn);
  expect((await pull(iconUrl)).bytes.toString('base64')).toBe(iconData);
});

test('a CDN is never given a source', async () => {
  const [{ sourceHash }] = await platform.db
    .select()
    .from(versions)
    .where(eq(versions.id, versionId));

  expect((await pull(`${cdn}/bundles/${appid}/${sourceHash}.zip`)).status).toBe(404);
  expect((await pull(`${cdn}/device/v1/icons/${sourceHash}`)).status).toBe(404);
});

test('a preview goes round the CDN, and may not be cached', async () => {
  const draft = await addVersion(platform, seller, '1.1.0');
  const { token } = await grantPreview(platform, owner, { versionId: draft });
  const { bundleUrl } = await manifestOf(`?preview=${token}`);

  expect(new URL(bundleUrl).origin).toBe(url);
  expect((await send(bundleUrl)).headers.get('cache-control')).toBe('private, no-store');
  expect((await pull(bundleUrl)).status).toBe(404);
});

test('so does a paid program', async () => {
  await setProgramPrice(platform, owner, { appid, price: { amount: 500, currency: 'JPY' } });
  const { bundleUrl } = await manifestOf();

  expect(new URL(bundleUrl).origin).toBe(url);
  expect((await pull(bundleUrl)).status).toBe(401);
});
